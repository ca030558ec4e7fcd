package org.clfgen.algebra;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.apfloat.ApfloatMath;

/**
 * Elementary functions by power series, for arguments of everyday size. Apfloat's own are built for
 * millions of digits, and take some fifty times as long at a few hundred.
 */
final class PowerSeries {
  /** Arguments have at most this many digits before the point, or zeros after it. */
  static final int MOST_WHOLE_DIGITS = 4;

  static final int MOST_ZEROS = 300;

  private static final int GUARD_DIGITS = 20;
  private static final BigDecimal TWO = BigDecimal.valueOf(2);

  private static final Map<Op, BiFunction<PowerSeries, BigDecimal, BigDecimal>> FUNCTIONS =
      Map.of(
          Op.SIN,
          (series, a) -> series.wave(a, 0),
          Op.COS,
          (series, a) -> series.wave(a, 1),
          Op.TAN,
          PowerSeries::tan,
          Op.ATAN,
          PowerSeries::atan,
          Op.SINH,
          PowerSeries::sinh,
          Op.COSH,
          PowerSeries::cosh,
          Op.TANH,
          (series, a) -> series.sinh(a).divide(series.cosh(a), series.context),
          Op.EXP,
          PowerSeries::exp,
          Op.LOG,
          PowerSeries::log);

  private final MathContext context;

  PowerSeries(int digits) {
    this.context = new MathContext(digits + GUARD_DIGITS);
  }

  /** The quick way to a function, where there is one. */
  static Optional<BiFunction<PowerSeries, BigDecimal, BigDecimal>> of(Op op) {
    return Optional.ofNullable(FUNCTIONS.get(op));
  }

  private BigDecimal tan(BigDecimal a) {
    return wave(a, 0).divide(wave(a, 1), context);
  }

  /** sin(a + quarters · π/2). */
  private BigDecimal wave(BigDecimal a, int quarters) {
    long turns = Math.round(a.doubleValue() / (Math.PI / 2));
    BigDecimal rest =
        turns == 0 ? a : a.subtract(halfPi().multiply(new BigDecimal(turns)), context);
    int quadrant = Math.floorMod(turns + quarters, 4);
    BigDecimal value = everyOtherTerm(rest, quadrant % 2 == 0, -1);
    return quadrant < 2 ? value : value.negate();
  }

  private BigDecimal halfPi() {
    return new BigDecimal(ApfloatMath.pi(context.getPrecision()).toString()).divide(TWO, context);
  }

  private BigDecimal sinh(BigDecimal a) {
    return a.abs().compareTo(BigDecimal.ONE) < 0
        ? everyOtherTerm(a, true, 1)
        : exp(a).subtract(exp(a.negate()), context).divide(TWO, context);
  }

  private BigDecimal cosh(BigDecimal a) {
    BigDecimal growing = exp(a);
    return growing.add(BigDecimal.ONE.divide(growing, context), context).divide(TWO, context);
  }

  private BigDecimal exp(BigDecimal a) {
    int halvings = Math.max(0, Math.getExponent(a.doubleValue()) + 6);
    BigDecimal small = a.divide(TWO.pow(halvings), context);
    BigDecimal value = everyOtherTerm(small, false, 1).add(everyOtherTerm(small, true, 1), context);
    for (int i = 0; i < halvings; i++) {
      value = value.multiply(value, context);
    }
    return value;
  }

  /** With y the logarithm in doubles, log(a) = y + 2 atanh((a − eʸ)/(a + eʸ)). */
  private BigDecimal log(BigDecimal a) {
    if (a.signum() <= 0) {
      throw new ArithmeticException("no real logarithm");
    }
    BigDecimal rough = BigDecimal.valueOf(StrictMath.log(a.doubleValue()));
    BigDecimal back = exp(rough);
    BigDecimal rest = a.subtract(back, context).divide(a.add(back, context), context);
    return rough.add(inverseTangent(rest, 1).multiply(TWO), context);
  }

  /** With y the angle in doubles, atan(a) = y + atan((a − tan y)/(1 + a tan y)). */
  private BigDecimal atan(BigDecimal a) {
    BigDecimal rough = BigDecimal.valueOf(StrictMath.atan(a.doubleValue()));
    BigDecimal back = tan(rough);
    BigDecimal rest =
        a.subtract(back, context).divide(BigDecimal.ONE.add(a.multiply(back), context), context);
    return rough.add(inverseTangent(rest, -1), context);
  }

  /** Σ signᵏ aⁿ/n! over the odd or the even n. */
  private BigDecimal everyOtherTerm(BigDecimal a, boolean odd, int sign) {
    BigDecimal factor = a.multiply(a, context).multiply(new BigDecimal(sign));
    BigDecimal term = odd ? a : BigDecimal.ONE;
    BigDecimal sum = term;
    for (long n = odd ? 3 : 2; matters(term, sum); n += 2) {
      BigDecimal product = term.multiply(factor, context);
      term = product.divide(new BigDecimal(n * (n - 1)), placesOf(sum), RoundingMode.DOWN);
      sum = sum.add(term);
    }
    return sum.round(context);
  }

  /** Σ signᵏ aⁿ/n over the odd n: atanh for 1, atan for −1. */
  private BigDecimal inverseTangent(BigDecimal a, int sign) {
    BigDecimal factor = a.multiply(a, context).multiply(new BigDecimal(sign));
    BigDecimal power = a;
    BigDecimal sum = a;
    for (long n = 3; matters(power, sum); n += 2) {
      power = power.multiply(factor, context);
      sum = sum.add(power.divide(new BigDecimal(n), context), context);
    }
    return sum;
  }

  private boolean matters(BigDecimal term, BigDecimal sum) {
    return term.signum() != 0 && term.scale() - term.precision() < placesOf(sum);
  }

  /** The decimal places that hold all wanted digits of a number. */
  private int placesOf(BigDecimal number) {
    return context.getPrecision() + number.scale() - number.precision();
  }
}
