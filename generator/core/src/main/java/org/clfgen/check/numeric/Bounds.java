package org.clfgen.check.numeric;

import java.math.BigDecimal;
import java.util.List;
import org.clfgen.algebra.Descriptor;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Fold;
import org.clfgen.algebra.Interval;
import org.clfgen.algebra.Op;
import org.clfgen.algebra.OpKind;

/** Interval arithmetic: bounds on formulas over a whole region, wherever they have a value. */
public final class Bounds {
  private record Known(Interval interval, boolean lipschitz, boolean smooth) {}

  private final Region region;
  private final Fold<Known> known = new Fold<>(this::derive);

  public Bounds(Region region) {
    this.region = region;
  }

  public Interval of(Expr formula) {
    return known.of(formula).interval();
  }

  /** Whether the formula certainly has a value and a bounded slope all over the region. */
  public boolean isLipschitz(Expr formula) {
    return known.of(formula).lipschitz();
  }

  /** Whether it certainly has no kink there either. */
  public boolean isSmooth(Expr formula) {
    return known.of(formula).smooth();
  }

  private Known derive(Expr node, List<Known> operands) {
    Interval interval =
        node.op() == Op.VARIABLE
            ? range(node)
            : Interval.of(node, operands.stream().map(Known::interval).toList());
    if (operands.isEmpty()) {
      return new Known(interval, true, true);
    }
    Interval a = operands.get(0).interval();
    Interval b = operands.get(operands.size() - 1).interval();
    boolean smooth = node.isConstant() ? interval.isBounded() : isSmoothOn(node, a, b);
    boolean lipschitz = smooth || isMildKink(node, a, b);
    return new Known(
        interval,
        lipschitz && operands.stream().allMatch(Known::lipschitz),
        smooth && operands.stream().allMatch(Known::smooth));
  }

  private Interval range(Expr variable) {
    double lower = region.lower(region.indexOf(variable));
    double upper = region.upper(region.indexOf(variable));
    return new Interval(
        isAsWritten(lower) ? lower : Math.nextDown(lower),
        isAsWritten(upper) ? upper : Math.nextUp(upper));
  }

  /** The end of a range may be the rounding of a number such as 0.1, which belongs to it. */
  private static boolean isAsWritten(double end) {
    return new BigDecimal(end).precision() <= 15;
  }

  private static boolean isSmoothOn(Expr node, Interval a, Interval b) {
    return switch (OpKind.of(node)) {
      case DIVIDE -> !b.contains(0);
      case POWER -> node.operand(1).isInteger() ? b.lower() > 0 || !a.contains(0) : a.lower() > 0;
      case CBRT, ABS, SIGN, IF_POSITIVE, IF_ZERO -> !a.contains(0);
      case FUNCTION -> Descriptor.of(node).isAnalyticOn(a);
      case ROUND -> Math.rint(a.lower()) == Math.rint(a.upper());
      case ATAN2 -> b.lower() > 0 || !a.contains(0);

      case MIN, MAX -> a.upper() < b.lower() || b.upper() < a.lower();
      case NUMBER, PI, VARIABLE, ADD, SUBTRACT, NEGATE, MULTIPLY -> true;
    };
  }

  private static boolean isMildKink(Expr node, Interval a, Interval b) {
    return switch (OpKind.of(node)) {
      case ABS, MIN, MAX -> true;
      case POWER -> node.operand(1).isConstant() && a.lower() >= 0 && b.lower() >= 1;
      case NUMBER,
          PI,
          VARIABLE,
          ADD,
          SUBTRACT,
          NEGATE,
          MULTIPLY,
          DIVIDE,
          CBRT,
          FUNCTION,
          ATAN2,
          SIGN,
          ROUND,
          IF_POSITIVE,
          IF_ZERO ->
          false;
    };
  }
}
