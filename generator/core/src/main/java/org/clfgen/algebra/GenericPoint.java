package org.clfgen.algebra;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * Values at a pseudo-random point, in exact arithmetic modulo a prime of 521 bits, with every
 * function taken as an arbitrary one. By the Schwartz–Zippel lemma, different formulas agree there
 * with a chance of their degree in 2⁵²¹. So what it shows to be equal is, though it misses
 * identities such as sin² + cos² = 1.
 */
public final class GenericPoint {
  static final BigInteger PRIME = BigInteger.TWO.pow(521).subtract(BigInteger.ONE);
  private static final int MAX_EXPONENT_BITS = 16;

  private record Application(Op op, List<BigInteger> arguments) {}

  private final Random random;
  private final Map<Application, BigInteger> functionValues = new HashMap<>();
  private final Fold<BigInteger> values = new Fold<>((node, x) -> evaluate(node, x).mod(PRIME));

  public GenericPoint(long seed) {
    random = new Random(seed);
  }

  /** Whether the formula is 0 whatever its variables are. */
  public static boolean isZero(Expr formula) {
    return new GenericPoint(1).vanishes(formula);
  }

  /** As {@link #isZero}, for many formulas that share parts. */
  public boolean vanishes(Expr formula) {
    try {
      return valueOf(formula).signum() == 0;
    } catch (ArithmeticException divisionByZero) {
      return false;
    }
  }

  /**
   * The residue of a formula.
   *
   * @throws ArithmeticException if it divides by a formula that is always 0
   */
  public BigInteger valueOf(Expr formula) {
    return values.of(formula);
  }

  private BigInteger evaluate(Expr node, List<BigInteger> x) {
    if (node.op() == Op.POWER
        && node.operand(1).isInteger()
        && Rationals.bits(node.operand(1).number()) <= MAX_EXPONENT_BITS) {
      return x.get(0).modPow(node.operand(1).number().getNumerator(), PRIME);
    }
    return switch (OpKind.of(node)) {
      case NUMBER ->
          node.number().getNumerator().multiply(node.number().getDenominator().modInverse(PRIME));
      case VARIABLE -> arbitrary();
      case ADD -> x.get(0).add(x.get(1));
      case SUBTRACT -> x.get(0).subtract(x.get(1));
      case NEGATE -> x.get(0).negate();
      case MULTIPLY -> x.get(0).multiply(x.get(1));
      case DIVIDE -> x.get(0).multiply(x.get(1).modInverse(PRIME));
      case PI, POWER, CBRT, FUNCTION, ATAN2, ABS, SIGN, ROUND, MIN, MAX, IF_POSITIVE, IF_ZERO ->
          functionValues.computeIfAbsent(new Application(node.op(), x), call -> arbitrary());
    };
  }

  private BigInteger arbitrary() {
    return new BigInteger(PRIME.bitLength(), random);
  }
}
