package org.clfgen.calculus;

import java.util.List;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;
import org.hipparchus.fraction.BigFraction;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.expression.S;
import org.matheclipse.core.interfaces.IAST;
import org.matheclipse.core.interfaces.IExpr;
import org.matheclipse.core.interfaces.IRational;

/** Brings one of Symja's small results into the graph, with formulas for its dummy operands. */
final class FromSymja {

  private final Graph graph;
  private final List<Expr> operands;

  FromSymja(List<Expr> operands) {
    this.graph = operands.get(0).graph();
    this.operands = operands;
  }

  Expr convert(IExpr e) {
    if (e instanceof IRational rational) {
      return graph.number(new BigFraction(rational.toBigNumerator(), rational.toBigDenominator()));
    }
    if (Symja.OPERANDS.contains(e)) {
      return operands.get(Symja.OPERANDS.indexOf(e));
    }
    if (e.isPlus()) {
      return graph.sum(arguments((IAST) e).stream().map(this::convert).toList());
    }
    if (e.isTimes()) {
      return product(arguments((IAST) e));
    }
    if (e.isPower()) {
      return product(List.of(e));
    }
    if (e.isAST(S.Surd, 3) && e.second().equals(F.C3)) {
      return convert(e.first()).apply(Op.CBRT);
    }
    Op function = e.isAST1() ? Symja.functionOf(e.head()).orElse(null) : null;
    if (function == null) {
      throw new IllegalStateException("Symja gave a form that the graph lacks: " + e);
    }
    return convert(e.first()).apply(function);
  }

  /** Symja writes a quotient with negative powers. */
  private Expr product(List<IExpr> factors) {
    Expr above = graph.one();
    Expr below = graph.one();
    for (IExpr factor : factors) {
      if (!factor.isPower()) {
        above = above.times(convert(factor));
      } else if (factor.exponent().isRational() && factor.exponent().isNegative()) {
        below = below.times(power(factor.base(), convert(factor.exponent()).negated()));
      } else {
        above = above.times(power(factor.base(), convert(factor.exponent())));
      }
    }
    return above.over(below);
  }

  /** sec² and sech² reuse the tangent that is already there, and cannot overflow. */
  private Expr power(IExpr base, Expr exponent) {
    if (base.equals(S.E)) {
      return exponent.apply(Op.EXP);
    }
    Expr half = exponent.over(graph.number(2));
    if (base.isAST(S.Sec, 2)) {
      return graph.one().plus(convert(base.first()).apply(Op.TAN).pow(2)).pow(half);
    }
    if (base.isAST(S.Sech, 2)) {
      return graph.one().minus(convert(base.first()).apply(Op.TANH).pow(2)).pow(half);
    }
    return convert(base).pow(exponent);
  }

  private static List<IExpr> arguments(IAST call) {
    return call.stream().toList();
  }
}
