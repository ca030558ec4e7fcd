package org.clfgen.algebra;

import java.util.List;
import org.hipparchus.fraction.BigFraction;

/** What the structure of a formula tells of its sign, wherever it has a value. */
enum Sign {
  POSITIVE,
  NON_NEGATIVE,
  ANY;

  static Sign of(BigFraction number) {
    int signum = number.getNumerator().signum();
    return signum > 0 ? POSITIVE : signum == 0 ? NON_NEGATIVE : ANY;
  }

  static Sign of(Op op, List<Expr> operands) {
    return switch (OpKind.of(op)) {
      case PI -> POSITIVE;
      case ABS -> NON_NEGATIVE;
      case FUNCTION -> {
        double least = Descriptor.of(op).range().lower();
        yield least > 0 ? POSITIVE : least == 0 ? NON_NEGATIVE : ANY;
      }
      case ADD ->
          weaker(operands.get(0), operands.get(1)) == ANY
              ? ANY
              : stronger(operands.get(0), operands.get(1));
      case MULTIPLY, DIVIDE, MIN -> weaker(operands.get(0), operands.get(1));
      case MAX -> stronger(operands.get(0), operands.get(1));
      case POWER -> ofPower(operands.get(0), operands.get(1));
      case IF_POSITIVE, IF_ZERO -> weaker(operands.get(1), operands.get(2));
      case NUMBER, VARIABLE, SUBTRACT, NEGATE, CBRT, ATAN2, SIGN, ROUND -> ANY;
    };
  }

  private static Sign ofPower(Expr base, Expr exponent) {
    boolean even = exponent.isInteger() && !exponent.number().getNumerator().testBit(0);
    return base.isNonNegative() ? known(base) : even ? NON_NEGATIVE : ANY;
  }

  private static Sign known(Expr e) {
    return e.isPositive() ? POSITIVE : e.isNonNegative() ? NON_NEGATIVE : ANY;
  }

  private static Sign weaker(Expr a, Expr b) {
    return known(a).compareTo(known(b)) > 0 ? known(a) : known(b);
  }

  private static Sign stronger(Expr a, Expr b) {
    return known(a).compareTo(known(b)) < 0 ? known(a) : known(b);
  }
}
