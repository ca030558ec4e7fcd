package org.clfgen.algebra;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Optional;
import org.hipparchus.fraction.BigFraction;

/** What {@link BigFraction} lacks. */
public final class Rationals {
  /** Numbers that would be longer than this stay formulas, so that none can fill the memory. */
  static final int MAX_BITS = 8192;

  private static final MathContext BEYOND_DOUBLE = new MathContext(40);

  private Rationals() {}

  public static BigFraction of(BigDecimal decimal) {
    BigInteger power = BigInteger.TEN.pow(Math.abs(decimal.scale()));
    return decimal.scale() >= 0
        ? new BigFraction(decimal.unscaledValue(), power)
        : new BigFraction(decimal.unscaledValue().multiply(power));
  }

  /** The nearest double; {@link BigFraction#doubleValue} rounds three times. */
  public static double toDouble(BigFraction value) {
    if (bits(value) <= 53) {
      return value.getNumerator().doubleValue() / value.getDenominator().doubleValue();
    }
    return new BigDecimal(value.getNumerator())
        .divide(new BigDecimal(value.getDenominator()), BEYOND_DOUBLE)
        .doubleValue();
  }

  public static boolean isInteger(BigFraction value) {
    return value.getDenominator().equals(BigInteger.ONE);
  }

  /** Whether a double holds it exactly, with room to spare in the exponent. */
  static boolean isDouble(BigFraction value) {
    return bits(value) <= 53 && value.getDenominator().bitCount() == 1;
  }

  public static int signum(BigFraction value) {
    return value.getNumerator().signum();
  }

  /** The length of the longer of numerator and denominator. */
  public static int bits(BigFraction value) {
    return Math.max(value.getNumerator().bitLength(), value.getDenominator().bitLength());
  }

  /** base^exponent, where that is a rational of modest length. */
  static Optional<BigFraction> power(BigFraction base, BigFraction exponent) {
    if (signum(base) == 0) {
      return signum(exponent) > 0 ? Optional.of(base) : Optional.empty();
    }
    if (bits(exponent) > 16
        || (long) bits(base) * Math.abs(exponent.getNumeratorAsInt()) > MAX_BITS) {
      return Optional.empty();
    }
    return root(base, exponent.getDenominatorAsInt())
        .map(root -> root.pow(exponent.getNumeratorAsInt()));
  }

  /** The n-th root, where that is rational and, for n above 1, the radicand not negative. */
  static Optional<BigFraction> root(BigFraction value, int n) {
    if (n == 1) {
      return Optional.of(value);
    }
    if (signum(value) < 0 || n > 64) {
      return Optional.empty();
    }
    BigFraction guess =
        new BigFraction(nearRoot(value.getNumerator(), n), nearRoot(value.getDenominator(), n));
    return guess.pow(n).equals(value) ? Optional.of(guess) : Optional.empty();
  }

  private static BigInteger nearRoot(BigInteger value, int n) {
    return n == 2
        ? value.sqrt()
        : BigInteger.valueOf(Math.round(StrictMath.pow(value.doubleValue(), 1.0 / n)));
  }
}
