package org.clfgen.series;

import java.util.Optional;
import java.util.function.ToIntFunction;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Fold;
import org.clfgen.algebra.Op;
import org.clfgen.algebra.OpKind;

/** The operations that switch between two forms by the sign of a test. */
public final class Kinks {
  private Kinks() {}

  /** The test of such a node, unless it is constant. */
  public static Optional<Expr> testOf(Expr node) {
    Optional<Expr> test =
        switch (OpKind.of(node)) {
          case ABS, SIGN, IF_POSITIVE -> Optional.of(node.operand(0));
          case MIN, MAX -> Optional.of(node.operand(0).minus(node.operand(1)));
          case NUMBER,
              PI,
              VARIABLE,
              ADD,
              SUBTRACT,
              NEGATE,
              MULTIPLY,
              DIVIDE,
              POWER,
              CBRT,
              FUNCTION,
              ATAN2,
              ROUND,
              IF_ZERO ->
              Optional.empty();
        };
    return test.filter(formula -> !formula.isConstant());
  }

  /** Gives formulas the form that they have where tests have these signs; 0 leaves a test open. */
  public static Fold<Expr> resolving(ToIntFunction<Expr> signs) {
    return new Fold<>(
        (node, operands) -> {
          int sign = testOf(node).map(signs::applyAsInt).orElse(0);
          if (sign == 0) {
            return node.with(operands);
          }
          if (node.op() == Op.MIN || node.op() == Op.MAX) {
            return operands.get((sign > 0) == (node.op() == Op.MAX) ? 0 : 1);
          }
          if (node.op() == Op.IF_POSITIVE) {
            return operands.get(sign > 0 ? 1 : 2);
          }
          Expr unit = node.graph().number(sign);
          return node.op() == Op.ABS ? operands.get(0).times(unit) : unit;
        });
  }
}
