package org.clfgen.model.formula;

import java.util.Optional;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Op;
import org.clfgen.algebra.Rationals;
import org.hipparchus.fraction.BigFraction;

/** The sine and cosine of multiples of π/2, so that a right angle gives an exact 0. */
final class QuarterTurns {
  private static final int MAX_FACTORS = 4;

  private QuarterTurns() {}

  static Optional<Expr> fold(Op function, Expr angle) {
    if ((function != Op.SIN && function != Op.COS) || !angle.isConstant()) {
      return Optional.empty();
    }
    BigFraction quarters = BigFraction.TWO;
    Expr rest = angle;
    for (int i = 0; i < MAX_FACTORS; i++) {
      if (rest.op() == Op.NEGATE) {
        quarters = quarters.negate();
        rest = rest.operand(0);
      } else if (rest.op() == Op.MULTIPLY && rest.operand(0).isNumber()) {
        quarters = quarters.multiply(rest.operand(0).number());
        rest = rest.operand(1);
      }
    }
    if (rest.op() != Op.PI || !Rationals.isInteger(quarters)) {
      return Optional.empty();
    }
    int quarter = (quarters.getNumerator().intValue() + (function == Op.COS ? 1 : 0)) & 3;
    return Optional.of(angle.graph().number(quarter % 2 == 0 ? 0 : 2 - quarter));
  }
}
