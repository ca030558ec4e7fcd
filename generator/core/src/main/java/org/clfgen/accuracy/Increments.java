package org.clfgen.accuracy;

import org.clfgen.algebra.Descriptor;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Op;
import org.clfgen.algebra.OpKind;
import org.clfgen.calculus.Elementary;
import org.hipparchus.fraction.BigFraction;

/** Closed forms of f(c + h) − f(c) that keep their digits however small h is. */
final class Increments {

  private Increments() {}

  /** With the argument a = c + h given as well. */
  static Expr of(Elementary f, Expr c, Expr h, Expr a) {
    if (OpKind.of(f.op()) == OpKind.FUNCTION) {
      Descriptor function = Descriptor.of(f.op());
      return c.isZero() && function.isZeroAtZero() ? f.at(h) : function.increment().of(c, h, a);
    }
    Expr plain = f.at(a).minus(f.at(c));
    Expr half = c.graph().number(BigFraction.ONE_HALF);
    if (f.op() == Op.CBRT) {
      return h.over(f.at(a).pow(2).plus(f.at(a).times(f.at(c))).plus(f.at(c).pow(2)));
    }
    if (f.exponent().equals(half)) {
      return h.over(f.at(a).plus(f.at(c)));
    }
    Expr near = f.at(c).times(f.exponent().times(h.over(c).apply(Op.LOG1P)).apply(Op.EXPM1));
    // Where the argument has fallen far below c, 1 + h/c has lost the digits that it had.
    return h.over(c).plus(half).ifPositive(near, plain);
  }
}
