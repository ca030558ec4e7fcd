package org.clfgen.check.numeric;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Op;
import org.clfgen.algebra.Rationals;

/** Interval arithmetic: bounds on formulas over a whole region, wherever they have a value. */
public final class Bounds {
  private record Known(Interval interval, boolean lipschitz, boolean smooth) {}

  private final Region region;
  private final Map<Expr, Known> known = new HashMap<>();

  public Bounds(Region region) {
    this.region = region;
  }

  public Interval of(Expr formula) {
    return visit(formula).interval();
  }

  /** Whether the formula certainly has a value and a bounded slope all over the region. */
  public boolean isLipschitz(Expr formula) {
    return visit(formula).lipschitz();
  }

  /** Whether it certainly has no kink there either. */
  public boolean isSmooth(Expr formula) {
    return visit(formula).smooth();
  }

  private Known visit(Expr formula) {
    Deque<Expr> pending = new ArrayDeque<>();
    pending.push(formula);
    while (!pending.isEmpty()) {
      Expr node = pending.peek();
      int before = pending.size();
      for (Expr operand : node.operands()) {
        if (!known.containsKey(operand)) {
          pending.push(operand);
        }
      }
      if (pending.size() == before) {
        known.computeIfAbsent(pending.pop(), this::derive);
      }
    }
    return known(formula);
  }

  private Known known(Expr node) {
    return Objects.requireNonNull(known.get(node));
  }

  private Known derive(Expr node) {
    if (node.operands().isEmpty()) {
      return new Known(leaf(node), true, true);
    }
    Interval a = known(node.operand(0)).interval();
    Interval b = known(node.operand(node.op().arity() - 1)).interval();
    Interval interval = operation(node, a, b);
    boolean smooth = node.isConstant() ? interval.isBounded() : isSmoothOn(node, a, b);
    boolean lipschitz = smooth || isMildKink(node, a, b);
    for (Expr operand : node.operands()) {
      smooth &= known(operand).smooth();
      lipschitz &= known(operand).lipschitz();
    }
    return new Known(interval, lipschitz, smooth);
  }

  private Interval leaf(Expr node) {
    if (node.op() == Op.VARIABLE) {
      int i = region.indexOf(node);
      Interval wide = Interval.around(region.lower(i), region.upper(i));
      return new Interval(
          isAsWritten(region.lower(i)) ? region.lower(i) : wide.lower(),
          isAsWritten(region.upper(i)) ? region.upper(i) : wide.upper());
    }
    double value = node.isNumber() ? Rationals.toDouble(node.number()) : Math.PI;
    return node.isInteger() && Math.abs(value) < 0x1p53
        ? new Interval(value, value)
        : Interval.around(value, value);
  }

  /** The end of a range may be the rounding of a number such as 0.1, which belongs to it. */
  private static boolean isAsWritten(double end) {
    return new BigDecimal(end).precision() <= 15;
  }

  private Interval operation(Expr node, Interval a, Interval b) {
    Op op = node.op();
    return switch (op) {
      case ADD -> a.plus(b);
      case SUBTRACT -> a.plus(b.negated());
      case NEGATE -> a.negated();
      case MULTIPLY -> a.times(b);
      case DIVIDE -> a.times(b.reciprocal());
      case POWER -> power(a, b, node.operand(1).isInteger());
      case SIN -> wave(op, a, Math.PI / 2);
      case COS -> wave(op, a, 0);
      case TAN -> a.meets(Math.PI / 2, Math.PI) ? Interval.ALL : increasing(op, a);
      case ASIN -> increasing(op, a.within(Interval.UNIT));
      case ACOS -> a.within(Interval.UNIT).negated().through(x -> StrictMath.acos(-x));
      case ATAN2 -> Interval.around(-Math.PI, Math.PI);
      case COSH -> increasing(op, a.abs()).within(new Interval(1, Double.POSITIVE_INFINITY));
      case TANH, SIGN -> increasing(op, a).within(Interval.UNIT);
      case CBRT, ATAN, SINH, EXP, EXPM1, LOG, LOG1P -> increasing(op, a);
      case ABS -> a.abs();
      case MIN, MAX ->
          new Interval(op.apply(a.lower(), b.lower(), 0), op.apply(a.upper(), b.upper(), 0));
      case IF_POSITIVE, IF_ZERO -> known(node.operand(1)).interval().hull(b);
      case NUMBER, PI, VARIABLE -> leaf(node);
    };
  }

  private static Interval increasing(Op op, Interval a) {
    return a.through(x -> op.apply(x, 0, 0));
  }

  private static Interval wave(Op op, Interval a, double crest) {
    double first = op.apply(a.lower(), 0, 0);
    double last = op.apply(a.upper(), 0, 0);
    return Interval.around(
            a.meets(crest + Math.PI, 2 * Math.PI) ? -1 : Math.min(first, last),
            a.meets(crest, 2 * Math.PI) ? 1 : Math.max(first, last))
        .within(Interval.UNIT);
  }

  private static Interval power(Interval a, Interval b, boolean whole) {
    if (whole) {
      return b.lower() == b.upper() ? a.power(b.lower()) : Interval.ALL;
    }
    if (a.lower() < 0 && Math.ceil(b.lower()) <= b.upper()) {
      return Interval.ALL;
    }
    // For a base that is not negative, the power is monotonic in each operand.
    Interval base = a.within(Interval.NON_NEGATIVE);
    return base.power(b.lower()).hull(base.power(b.upper())).within(Interval.NON_NEGATIVE);
  }

  private static boolean isSmoothOn(Expr node, Interval a, Interval b) {
    return switch (node.op()) {
      case DIVIDE -> !b.contains(0);
      case POWER -> node.operand(1).isInteger() ? b.lower() > 0 || !a.contains(0) : a.lower() > 0;
      case CBRT, ABS, SIGN, IF_POSITIVE, IF_ZERO -> !a.contains(0);
      case TAN -> !a.meets(Math.PI / 2, Math.PI);
      case ASIN, ACOS -> a.magnitude() < 1;
      case ATAN2 -> b.lower() > 0 || !a.contains(0);
      case LOG -> a.lower() > 0;
      case LOG1P -> a.lower() > -1;
      case MIN, MAX -> a.upper() < b.lower() || b.upper() < a.lower();
      default -> true;
    };
  }

  private static boolean isMildKink(Expr node, Interval a, Interval b) {
    return switch (node.op()) {
      case ABS, MIN, MAX -> true;
      case POWER -> node.operand(1).isConstant() && a.lower() >= 0 && b.lower() >= 1;
      default -> false;
    };
  }
}
