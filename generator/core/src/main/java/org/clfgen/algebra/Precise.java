package org.clfgen.algebra;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;
import org.apfloat.ApfloatRuntimeException;
import org.apfloat.Apint;
import org.apfloat.FixedPrecisionApfloatHelper;
import org.hipparchus.fraction.BigFraction;

/** Evaluates formulas at one point with many digits, and remembers the value of every part. */
public final class Precise {
  /** Arguments of exp or sin with more digits before the point than this would take too long. */
  private static final int MAX_SCALE = 400;

  private final int digits;
  final FixedPrecisionApfloatHelper math;
  private final Map<Expr, Optional<Apfloat>> values = new HashMap<>();

  /** At the point that gives each variable exactly the value of its finite double. */
  public Precise(int digits, Map<Expr, Double> point) {
    this.digits = digits;
    this.math = new FixedPrecisionApfloatHelper(digits);
    point.forEach(
        (variable, x) -> values.put(variable, Optional.of(new Apfloat(new BigDecimal(x), digits))));
  }

  /** At the exact sum of a point and an offset, which doubles may be too coarse to hold. */
  public Precise(int digits, Map<Expr, Double> point, Map<Expr, Double> offset) {
    this(digits, point);
    offset.forEach(
        (variable, dx) ->
            values.put(
                variable,
                known(variable).map(x -> math.add(x, new Apfloat(new BigDecimal(dx), digits)))));
  }

  /** For the constants of a graph, whose common parts are then worked out only once. */
  public static Precise ofConstants(Graph graph, int digits) {
    return graph.preciseConstants.computeIfAbsent(digits, key -> new Precise(digits, Map.of()));
  }

  /** The value, or nothing where the formula has no real one. */
  public Optional<Apfloat> value(Expr formula) {
    return values(List.of(formula)).get(0);
  }

  public List<Optional<Apfloat>> values(List<Expr> formulas) {
    List<Expr> fresh = formulas.stream().filter(f -> !values.containsKey(f)).toList();
    for (Expr node : Graph.reachable(fresh)) {
      if (!values.containsKey(node)) {
        values.put(node, evaluate(node));
      }
    }
    return formulas.stream().map(this::known).toList();
  }

  /** The nearest double, or NaN where the formula has no real value. */
  public double doubleValue(Expr formula) {
    return value(formula).map(Precise::toDouble).orElse(Double.NaN);
  }

  /** The nearest double; {@link Apfloat#doubleValue} can be an ulp off. */
  public static double toDouble(Apfloat value) {
    if (value.signum() != 0 && Math.abs(value.scale()) > MAX_SCALE) {
      return value.signum() * (value.scale() > 0 ? Double.POSITIVE_INFINITY : 0);
    }
    return Double.parseDouble(value.precision(40).toString());
  }

  private Optional<Apfloat> known(Expr node) {
    return values.getOrDefault(node, Optional.empty());
  }

  private Optional<Apfloat> evaluate(Expr node) {
    if (node.op().isChoice()) {
      return known(node.operand(0))
          .map(test -> node.op() == Op.IF_ZERO ? test.signum() == 0 : test.signum() > 0)
          .flatMap(taken -> known(node.operand(taken ? 1 : 2)));
    }
    List<Apfloat> operands = new ArrayList<>();
    node.operands().forEach(operand -> known(operand).ifPresent(operands::add));
    if (operands.size() < node.op().arity()) {
      return Optional.empty();
    }
    try {
      return Optional.of(operands.isEmpty() ? leaf(node) : operation(node, operands));
    } catch (ArithmeticException | ApfloatRuntimeException outsideTheDomain) {
      return Optional.empty();
    }
  }

  private Apfloat leaf(Expr node) {
    if (node.op() == Op.VARIABLE) {
      throw new IllegalArgumentException("no value is given for " + node);
    }
    return node.isNumber() ? rational(node.number()) : math.pi();
  }

  private Apfloat rational(BigFraction value) {
    return math.divide(new Apint(value.getNumerator()), new Apint(value.getDenominator()));
  }

  private Apfloat operation(Expr node, List<Apfloat> operands) {
    Apfloat a = operands.get(0);
    Apfloat b = operands.get(operands.size() - 1);

    return switch (OpKind.of(node)) {
      case ADD -> math.add(a, b);
      case SUBTRACT -> math.subtract(a, b);
      case NEGATE -> a.negate();
      case MULTIPLY -> math.multiply(a, b);
      case DIVIDE -> math.divide(a, b);
      case POWER ->
          isRoot(node.operand(1)) && a.signum() > 0
              ? root(a, node.operand(1).number())
              : power(a, b);
      case CBRT -> math.cbrt(a);
      case FUNCTION -> function(node.op(), a);
      case ATAN2 -> atan2(a, b);
      case ROUND -> ApfloatMath.roundToInteger(modest(a), RoundingMode.HALF_EVEN);
      case ABS -> ApfloatMath.abs(a);
      case SIGN -> new Apint(a.signum());
      case MIN -> a.compareTo(b) <= 0 ? a : b;
      case MAX -> a.compareTo(b) >= 0 ? a : b;
      case NUMBER, PI, VARIABLE, IF_POSITIVE, IF_ZERO ->
          throw new IllegalArgumentException(node.op() + " is not a function");
    };
  }

  private static boolean isRoot(Expr exponent) {
    return exponent.isNumber() && !exponent.isInteger() && Rationals.bits(exponent.number()) <= 10;
  }

  /** Newton's method is far quicker than the logarithm. */
  private Apfloat root(Apfloat base, BigFraction exponent) {
    return math.pow(
        math.root(base, exponent.getDenominatorAsLong()), exponent.getNumeratorAsLong());
  }

  private Apfloat power(Apfloat base, Apfloat exponent) {
    if (exponent.signum() == 0) {
      return Apfloat.ONE;
    }
    if (base.signum() == 0 && exponent.signum() > 0) {
      return base;
    }
    if (exponent.isInteger() && exponent.scale() < 18) {
      return math.pow(base, exponent.longValue());
    }
    return function(Op.EXP, math.multiply(exponent, function(Op.LOG, base)));
  }

  private static boolean isEveryday(Apfloat a) {
    return a.signum() != 0
        && a.scale() <= PowerSeries.MOST_WHOLE_DIGITS
        && a.scale() > -PowerSeries.MOST_ZEROS;
  }

  private Apfloat function(Op op, Apfloat a) {
    return PowerSeries.of(op)
        .filter(series -> isEveryday(a))
        .map(series -> series.apply(new PowerSeries(digits), new BigDecimal(a.toString())))
        .map(value -> new Apfloat(value.round(new MathContext(digits)), digits))
        .orElseGet(() -> Descriptor.of(op).precise().apply(this, a));
  }

  /** By way of atan, which has a series here. */
  Apfloat atan2(Apfloat y, Apfloat x) {
    if (x.signum() == 0) {
      return math.multiply(math.pi(), rational(new BigFraction(y.signum(), 2)));
    }
    Apfloat angle = function(Op.ATAN, math.divide(y, x));
    return x.signum() > 0
        ? angle
        : math.add(angle, y.signum() < 0 ? math.pi().negate() : math.pi());
  }

  /** √(1 − a²), the other side of a right triangle. */
  Apfloat complement(Apfloat a) {
    return math.sqrt(math.multiply(math.subtract(Apfloat.ONE, a), math.add(Apfloat.ONE, a)));
  }

  Apfloat expm1(Apfloat a) {
    Precise wider = widerFor(a);
    return math.valueOf(
        wider.math.subtract(wider.function(Op.EXP, wider.math.valueOf(a)), Apfloat.ONE));
  }

  Apfloat log1p(Apfloat a) {
    Precise wider = widerFor(a);
    return math.valueOf(wider.function(Op.LOG, wider.math.add(a, Apfloat.ONE)));
  }

  /** With room for the digits that are lost when 1 is added to a small {@code a}. */
  private Precise widerFor(Apfloat a) {
    long lost = a.signum() == 0 ? 0 : Math.min(Math.max(0, -a.scale()), 10L * MAX_SCALE);
    return new Precise(digits + (int) lost, Map.of());
  }

  static Apfloat modest(Apfloat argument) {
    if (argument.signum() != 0 && argument.scale() > MAX_SCALE) {
      throw new ArithmeticException("the argument is far beyond a double");
    }
    return argument;
  }
}
