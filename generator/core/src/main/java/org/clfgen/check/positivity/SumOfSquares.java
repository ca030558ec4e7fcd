package org.clfgen.check.positivity;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.clfgen.algebra.Allowance;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;
import org.clfgen.algebra.Polynomial;
import org.clfgen.check.proof.Coordinates;
import org.clfgen.check.proof.PolynomialExpansion;

/** Reads a formula as a sum of squares. Its zeros are double, but those of the bases are simple. */
final class SumOfSquares {
  private static final int MOST_FACTORS = 8;

  private SumOfSquares() {}

  /** The bases of the squares and the sum of all other terms; nothing if there is no square. */
  static List<Expr> roots(Expr formula) {
    Graph graph = formula.graph();
    List<Expr> roots = new ArrayList<>();
    List<Expr> others = new ArrayList<>();
    try {
      PolynomialExpansion.terms(formula, new Allowance(Coordinates.MOST_WORK))
          .forEach(
              (term, weight) ->
                  root(term, MOST_FACTORS)
                      .filter(root -> graph.number(weight).isPositive())
                      .ifPresentOrElse(
                          roots::add, () -> others.add(graph.number(weight).times(term))));
    } catch (Polynomial.TooLarge tooLarge) {
      return List.of();
    }
    if (!roots.isEmpty() && !others.isEmpty()) {
      roots.add(graph.sum(others));
    }
    return roots;
  }

  /** A formula with the same zeros as a square, or as a product with a square in it. */
  private static Optional<Expr> root(Expr term, int depth) {
    if (term.op() == Op.POWER && term.operand(1).equals(term.graph().number(2))) {
      return Optional.of(term.operand(0));
    }
    if (term.op() != Op.MULTIPLY || depth == 0) {
      return Optional.empty();
    }
    Optional<Expr> left = root(term.operand(0), depth / 2);
    Optional<Expr> right = root(term.operand(1), depth / 2);
    return left.isEmpty() && right.isEmpty()
        ? Optional.empty()
        : Optional.of(left.orElse(term.operand(0)).times(right.orElse(term.operand(1))));
  }
}
