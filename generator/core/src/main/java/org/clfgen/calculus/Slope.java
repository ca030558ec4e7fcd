package org.clfgen.calculus;

import org.clfgen.algebra.Constants;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;
import org.clfgen.algebra.OpKind;
import org.hipparchus.fraction.BigFraction;

/**
 * How a node changes with one of its operands. Symja gives the slopes of smooth functions. At a
 * kink the slope is the mean of the two sides, and 0 where they are infinite.
 *
 * @param gate positive where the operand matters, and constant between the places where that
 *     changes. Elsewhere the operand may have no value, so its derivative must be left out rather
 *     than multiplied by 0.
 */
record Slope(Expr value, Expr gate) {
  static Slope of(Expr node, int operand) {
    Graph graph = node.graph();
    return switch (OpKind.of(node)) {
      case MIN, MAX -> {
        Expr lead = node.operand(0).minus(node.operand(1)).apply(Op.SIGN);
        boolean winsWhenLarger = (node.op() == Op.MAX) == (operand == 0);
        Expr twice = winsWhenLarger ? graph.one().plus(lead) : graph.one().minus(lead);
        yield new Slope(twice.times(graph.number(BigFraction.ONE_HALF)), twice);
      }
      case IF_POSITIVE, IF_ZERO -> {
        Expr first = graph.number(operand == 1 ? 1 : 0);
        Expr second = graph.number(operand == 2 ? 1 : 0);
        yield new Slope(first.plus(second), graph.apply(node.op(), node.operand(0), first, second));
      }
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
          ABS,
          SIGN,
          ROUND ->
          new Slope(everywhere(node, operand), graph.one());
    };
  }

  /** {@code value} where {@code gate} is positive, else 0. */
  static Expr gated(Expr gate, Expr value) {
    Graph graph = gate.graph();
    if (gate.op().isChoice() && gate.operand(1).isNumber() && gate.operand(2).isNumber()) {
      return graph.apply(
          gate.op(), gate.operand(0), gated(gate.operand(1), value), gated(gate.operand(2), value));
    }
    return gate.ifPositive(value, graph.zero());
  }

  private static Expr everywhere(Expr node, int operand) {
    Graph graph = node.graph();
    Expr a = node.operand(0);
    return switch (OpKind.of(node)) {
      case ADD -> graph.one();
      case SUBTRACT -> graph.number(operand == 0 ? 1 : -1);
      case NEGATE -> graph.number(-1);
      case MULTIPLY -> node.operand(1 - operand);
      case DIVIDE ->
          graph.one().over(node.operand(1)).times(operand == 0 ? graph.one() : node.negated());
      case ABS -> a.apply(Op.SIGN);
      case SIGN, ROUND -> graph.zero();
      case CBRT -> a.ifZero(graph.zero(), smooth(node, operand));
      case ATAN2 ->
          a.pow(2).plus(node.operand(1).pow(2)).ifZero(graph.zero(), smooth(node, operand));
      case POWER ->
          steepAtZero(node.operand(1), operand)
              ? a.ifZero(graph.zero(), smooth(node, operand))
              : smooth(node, operand);
      case FUNCTION -> smooth(node, operand);
      case NUMBER, PI, VARIABLE, MIN, MAX, IF_POSITIVE, IF_ZERO ->
          throw new IllegalArgumentException(node.op() + " has no slope that holds everywhere");
    };
  }

  private static boolean steepAtZero(Expr exponent, int operand) {
    if (operand == 1 || !exponent.isConstant()) {
      return true;
    }
    double p = Constants.valueOf(exponent);
    return p > 0 && p < 1;
  }

  private static Expr smooth(Expr node, int operand) {
    return new FromSymja(node.operands()).convert(Symja.partial(node.op(), operand));
  }
}
