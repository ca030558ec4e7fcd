package org.clfgen.algebra;

import java.util.List;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * The exact, local simplifications that every new node goes through. They fold numbers, drop zeros
 * and ones, put a numeric factor first and move signs outward. Null means that none applies.
 */
final class Identities {
  private Identities() {}

  static @Nullable Expr simplify(Graph graph, Op op, List<Expr> operands) {
    Expr a = operands.get(0);
    return switch (OpKind.of(op)) {
      case ADD -> add(a, operands.get(1));
      case SUBTRACT -> subtract(a, operands.get(1));
      case NEGATE -> negate(a);
      case MULTIPLY -> multiply(a, operands.get(1));
      case DIVIDE -> divide(a, operands.get(1));
      case POWER -> power(a, operands.get(1));
      case MIN, MAX -> extreme(op, a, operands.get(1));
      case IF_POSITIVE, IF_ZERO -> choose(op, a, operands.get(1), operands.get(2));
      case ATAN2 -> a.isZero() && operands.get(1).isNonNegative() ? a : null;
      case FUNCTION -> {
        Descriptor.Exact exact = Descriptor.of(op).exact();
        yield a.isNumber() && a.number().equals(new BigFraction(exact.argument()))
            ? graph.number(exact.value())
            : null;
      }
      case ROUND -> a.isInteger() ? a : null;
      case CBRT ->
          a.isNumber() ? Rationals.root(a.number(), 3).map(graph::number).orElse(null) : null;
      case ABS -> a.isNumber() ? graph.number(a.number().abs()) : a.isNonNegative() ? a : null;
      case SIGN ->
          a.isNumber()
              ? graph.number(Rationals.signum(a.number()))
              : a.isPositive() ? graph.one() : null;
      case NUMBER, PI, VARIABLE -> null;
    };
  }

  private static boolean foldable(Expr a, Expr b) {
    return a.isNumber()
        && b.isNumber()
        && Rationals.bits(a.number()) + Rationals.bits(b.number()) <= Rationals.MAX_BITS;
  }

  private static @Nullable Expr add(Expr a, Expr b) {
    if (a.isZero() || b.isZero()) {
      return a.isZero() ? b : a;
    }
    if (foldable(a, b)) {
      return a.graph().number(a.number().add(b.number()));
    }
    if (b.op() == Op.NEGATE) {
      return a.minus(b.operand(0));
    }
    return a.op() == Op.NEGATE ? b.minus(a.operand(0)) : null;
  }

  private static @Nullable Expr subtract(Expr a, Expr b) {
    if (a.isZero() || b.isZero()) {
      return a.isZero() ? b.negated() : a;
    }
    if (a.equals(b)) {
      return a.graph().zero();
    }
    if (foldable(a, b)) {
      return a.graph().number(a.number().subtract(b.number()));
    }
    return b.op() == Op.NEGATE ? a.plus(b.operand(0)) : null;
  }

  private static @Nullable Expr negate(Expr a) {
    if (a.isNumber()) {
      return a.graph().number(a.number().negate());
    }
    if (a.op() == Op.MULTIPLY && a.operand(0).isNumber()) {
      return a.operand(0).negated().times(a.operand(1));
    }
    return a.op() == Op.NEGATE ? a.operand(0) : null;
  }

  private static @Nullable Expr multiply(Expr a, Expr b) {
    if (a.isZero() || b.isOne()) {
      return a;
    }
    if (b.isZero() || a.isOne()) {
      return b;
    }
    if (foldable(a, b)) {
      return a.graph().number(a.number().multiply(b.number()));
    }
    if (b.isNumber()) {
      return a.isNumber() ? null : b.times(a);
    }
    if (a.op() == Op.NEGATE) {
      return a.operand(0).times(b).negated();
    }
    if (b.op() == Op.NEGATE) {
      return a.times(b.operand(0)).negated();
    }
    if (a.isNumber() && a.number().equals(BigFraction.MINUS_ONE)) {
      return b.negated();
    }
    if (b.op() == Op.MULTIPLY && foldable(a, b.operand(0)) && !b.operand(1).isConstant()) {
      return a.times(b.operand(0)).times(b.operand(1));
    }
    return a.equals(b) ? a.pow(2) : null;
  }

  private static @Nullable Expr divide(Expr a, Expr b) {
    if (b.isNumber()) {
      return b.isZero() ? null : b.graph().number(b.number().reciprocal()).times(a);
    }
    if (b.isConstant()) {
      // It may be 0 in disguise, like sin(pi).
      return null;
    }
    return a.isZero() ? a : a.equals(b) ? a.graph().one() : null;
  }

  private static @Nullable Expr power(Expr base, Expr exponent) {
    Graph graph = base.graph();
    if (exponent.isZero() || base.isOne()) {
      return graph.one();
    }
    if (exponent.isOne()) {
      return base;
    }
    if (base.isNumber() && exponent.isNumber()) {
      return Rationals.power(base.number(), exponent.number()).map(graph::number).orElse(null);
    }
    if (!exponent.isInteger()) {
      return null;
    }
    boolean even = !exponent.number().getNumerator().testBit(0);
    if (even && (base.op() == Op.NEGATE || base.op() == Op.ABS)) {
      return base.operand(0).pow(exponent);
    }
    // sqrt(x)^2 is x only where x is not negative; elsewhere it must stay undefined.
    if (base.op() == Op.POWER
        && foldable(base.operand(1), exponent)
        && base.operand(0).op() != Op.POWER
        && (base.operand(1).isInteger() || base.operand(0).isNonNegative())) {
      return base.operand(0).pow(base.operand(1).times(exponent));
    }
    return null;
  }

  private static @Nullable Expr extreme(Op op, Expr a, Expr b) {
    if (a.isNumber() && b.isNumber()) {
      return (a.number().compareTo(b.number()) < 0) == (op == Op.MIN) ? a : b;
    }
    return a.equals(b) ? a : null;
  }

  private static @Nullable Expr choose(Op op, Expr test, Expr then, Expr otherwise) {
    if (then.equals(otherwise)) {
      return then;
    }
    if (test.isNumber() || test.isPositive()) {
      return (op == Op.IF_ZERO ? test.isZero() : test.isPositive()) ? then : otherwise;
    }
    return null;
  }
}
