package org.clfgen.algebra;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;

/**
 * Bounds on a value, rounded outward wherever an operation is not exact. Either may be infinite.
 */
public record Interval(double lower, double upper) {
  public static final Interval ALL =
      new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  public static final Interval ONE = point(1);
  static final Interval UNIT = new Interval(-1, 1);
  private static final Interval NON_NEGATIVE = new Interval(0, Double.POSITIVE_INFINITY);

  /** Below this, the error of a product or a quotient may itself underflow. */
  private static final double TINY = 0x1p-960;

  public static Interval point(double value) {
    return new Interval(value, value);
  }

  /** Encloses any node but a variable, wherever it has a value. */
  public static Interval of(Expr node, List<Interval> operands) {
    Interval a = operands.isEmpty() ? ALL : operands.get(0);
    Interval b = operands.isEmpty() ? ALL : operands.get(operands.size() - 1);
    return switch (OpKind.of(node)) {
      case NUMBER ->
          rounded(
              Rationals.toDouble(node.number()),
              Rationals.isDouble(node.number()) ? 0 : Double.NaN);
      case PI -> rounded(Math.PI, 1);
      case VARIABLE -> ALL;
      case ADD -> a.plus(b);
      case SUBTRACT -> a.plus(b.negated());
      case NEGATE -> a.negated();
      case MULTIPLY -> a.times(b);
      case DIVIDE -> a.over(b);
      case POWER -> a.power(b);
      case CBRT -> a.through(x -> x == 0 ? point(0) : near(StrictMath.cbrt(x)));
      case FUNCTION -> Descriptor.of(node).image(a);
      case ATAN2 ->
          b.lower > 0
              ? Descriptor.of(Op.ATAN).image(a.over(b))
              : near(-Math.PI).hull(near(Math.PI));
      case ABS -> a.abs();
      case SIGN, ROUND, MIN, MAX ->
          new Interval(node.op().apply(a.lower, b.lower, 0), node.op().apply(a.upper, b.upper, 0));
      case IF_POSITIVE -> a.lower > 0 ? operands.get(1) : a.upper > 0 ? b.hull(operands.get(1)) : b;
      case IF_ZERO -> a.contains(0) ? b.hull(operands.get(1)) : b;
    };
  }

  /** Encloses formulas for all values of their variables in the given intervals. */
  public static Fold<Interval> on(Function<Expr, Interval> ranges) {
    return new Fold<>(
        (node, operands) -> node.op() == Op.VARIABLE ? ranges.apply(node) : of(node, operands));
  }

  /** Encloses a formula for all real values of its variables. */
  public static Interval overAllValues(Expr formula) {
    return on(variable -> ALL).of(formula);
  }

  /** Around the value of a library function, which is within 4 ulp of the truth. */
  public static Interval near(double value) {
    double slack = 4 * Math.ulp(value);
    return Double.isFinite(value)
        ? new Interval(value - slack, value + slack)
        : rounded(value, Double.NaN);
  }

  /** Around a rounded result, given what the truth has beyond it, or NaN if that is not known. */
  private static Interval rounded(double value, double error) {
    return Double.isNaN(value)
        ? ALL
        : new Interval(
            error >= 0 ? value : Math.nextDown(value), error <= 0 ? value : Math.nextUp(value));
  }

  private static Interval sum(double a, double b) {
    double sum = a + b;
    return rounded(sum, Math.abs(a) > Math.abs(b) ? b - (sum - a) : a - (sum - b));
  }

  private static Interval product(double a, double b) {
    double product = a * b;
    return a == 0 || b == 0
        ? point(0)
        : Math.abs(product) < TINY ? tiny(product) : rounded(product, Math.fma(a, b, -product));
  }

  private static Interval quotient(double a, double b) {
    double quotient = a / b;
    return a == 0
        ? point(0)
        : Math.abs(quotient) < TINY || Math.abs(a) < TINY
            ? tiny(quotient)
            : rounded(quotient, Math.fma(-quotient, b, a) * Math.signum(b));
  }

  /** An underflow keeps the sign. */
  private static Interval tiny(double value) {
    return rounded(value, value == 0 ? Math.copySign(1, value) : Double.NaN);
  }

  public boolean contains(double value) {
    return lower <= value && value <= upper;
  }

  /** Whether a value of this sign, 1 or −1, is enclosed. */
  public boolean canBe(int sign) {
    return sign > 0 ? upper > 0 : lower < 0;
  }

  public boolean isBounded() {
    return Double.isFinite(lower) && Double.isFinite(upper);
  }

  public double magnitude() {
    return Math.max(Math.abs(lower), Math.abs(upper));
  }

  public Interval negated() {
    return new Interval(-upper, -lower);
  }

  private Interval abs() {
    return new Interval(contains(0) ? 0 : Math.min(Math.abs(lower), Math.abs(upper)), magnitude());
  }

  public Interval plus(Interval other) {
    return new Interval(sum(lower, other.lower).lower, sum(upper, other.upper).upper);
  }

  public Interval times(Interval other) {
    return through(a -> other.through(b -> product(a, b)));
  }

  private Interval over(Interval other) {
    if (other.contains(0)) {
      return ALL;
    }
    return isBounded() ? through(a -> other.through(b -> quotient(a, b))) : times(ONE.over(other));
  }

  public Interval power(double exponent) {
    if (exponent < 0) {
      return ONE.over(power(-exponent));
    }
    Interval base = exponent % 2 == 0 ? abs() : exponent % 1 == 0 ? this : within(NON_NEGATIVE);
    return base.through(a -> a < 0 ? raised(-a, exponent).negated() : raised(a, exponent));
  }

  /** For a base that is not negative, the power is monotone in each operand. */
  private Interval power(Interval exponents) {
    if (exponents.lower == exponents.upper && exponents.lower % 1 == 0) {
      return power(exponents.lower);
    }
    return lower < 0 && Math.ceil(exponents.lower) <= exponents.upper
        ? ALL
        : exponents.through(within(NON_NEGATIVE)::power).within(NON_NEGATIVE);
  }

  private static Interval raised(double a, double exponent) {
    if (exponent == 0 || a == 0 || a == 1) {
      return point(exponent == 0 ? 1 : a);
    }
    return exponent == 2 ? product(a, a) : near(StrictMath.pow(a, exponent)).within(NON_NEGATIVE);
  }

  /** The image under a monotone function. */
  private Interval through(DoubleFunction<Interval> function) {
    return function.apply(lower).hull(function.apply(upper));
  }

  Interval within(Interval limits) {
    return new Interval(limits.clip(lower), limits.clip(upper));
  }

  public Interval hull(Interval other) {
    return new Interval(Math.min(lower, other.lower), Math.max(upper, other.upper));
  }

  private double clip(double value) {
    return Math.max(lower, Math.min(upper, value));
  }
}
