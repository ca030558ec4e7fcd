package org.clfgen.algebra;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** A value as doubles give it, and a first-order bound on how far rounding has moved it. */
public record Rounded(double value, double error) {

  /** The double nearest to a number that it does not equal. */
  public static Rounded nearest(double value) {
    return new Rounded(value, Sensitivity.rounding(value));
  }

  /** Evaluates formulas at one point. */
  public static Fold<Rounded> at(ToDoubleFunction<Expr> point) {
    return new Fold<>(
        (node, operands) ->
            node.op() == Op.VARIABLE
                ? new Rounded(point.applyAsDouble(node), 0)
                : of(node, operands));
  }

  /** The value of any node but a variable. */
  public static Rounded of(Expr node, List<Rounded> operands) {
    if (operands.isEmpty()) {
      double value = node.isNumber() ? Rationals.toDouble(node.number()) : Math.PI;
      return node.isNumber() && Rationals.isDouble(node.number())
          ? new Rounded(value, 0)
          : nearest(value);
    }
    Op op = node.op();
    Rounded a = operands.get(0);
    Rounded b = operands.get(operands.size() - 1);
    if (op.isChoice()) {
      return operands.get((int) op.apply(a.value, 1, 2));
    }
    double value = op.apply(a.value, b.value, 0);
    double slopeA = a.error == 0 ? 0 : Sensitivity.toFirst(op, a.value, b.value, value);
    double slopeB = b.error == 0 ? 0 : Sensitivity.toSecond(op, a.value, b.value, value);
    return new Rounded(
        value, Sensitivity.error(op, a.value, b.value, value, a.error, b.error, slopeA, slopeB));
  }

  /** 1 or −1 where rounding cannot have made the sign, else 0. */
  public int sureSign() {
    double size = Math.abs(value);
    return size > 1e3 * error && size > 1e-290 && Double.isFinite(size)
        ? (int) Math.signum(value)
        : 0;
  }
}
