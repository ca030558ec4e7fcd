package org.clfgen.check.positivity;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.clfgen.algebra.Allowance;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Polynomial;
import org.clfgen.algebra.Rationals;
import org.clfgen.calculus.Flow;
import org.clfgen.check.numeric.Bounds;
import org.clfgen.check.numeric.Region;
import org.clfgen.check.proof.Coordinates;
import org.clfgen.check.proof.PolynomialExpansion;
import org.clfgen.check.proof.QuadraticForm;
import org.hipparchus.fraction.BigFraction;

/**
 * The limit of V(t·x)/t² as t falls to 0: half the Hessian's form where V is smooth. It takes a few
 * times the room of V, where the Hessian would take n² entries.
 *
 * @param value exact for the smooth terms of V; those with kinks are taken at a tiny t
 * @param exact whether all of V is smooth, and V and its slope are plainly 0 at the origin
 */
record LeadingPart(Expr value, boolean exact) {
  private static final int TINY_EXPONENT = -100;

  static LeadingPart of(Expr v, Region region) {
    Graph graph = v.graph();
    List<Expr> x = region.variables().subList(0, region.states());
    Bounds atOrigin = new Bounds(region.atOrigin());
    if (atOrigin.isSmooth(v)) {
      List<Expr> taylor = taylor(v, x);
      return new LeadingPart(taylor.get(2), taylor.get(0).isZero() && taylor.get(1).isZero());
    }
    List<Expr> smooth = new ArrayList<>();
    List<Expr> kinked = new ArrayList<>();
    PolynomialExpansion.terms(v, new Allowance())
        .forEach(
            (term, weight) ->
                (atOrigin.isSmooth(term) ? smooth : kinked).add(graph.number(weight).times(term)));
    List<Expr> taylor = taylor(graph.sum(smooth), x);
    return new LeadingPart(
        taylor.get(0).isZero() && taylor.get(1).isZero()
            ? taylor.get(2).plus(magnified(graph.sum(kinked), x))
            : magnified(v, x),
        false);
  }

  /** The terms of order 0, 1 and 2. */
  private static List<Expr> taylor(Expr formula, List<Expr> x) {
    Graph graph = formula.graph();
    Map<Expr, Expr> directions = new HashMap<>();
    Map<Expr, Expr> atOrigin = new HashMap<>();
    for (Expr state : x) {
      Expr direction = graph.variable(state.name());
      directions.put(state, direction);
      atOrigin.put(state, graph.zero());
      atOrigin.put(direction, state);
    }
    Flow along = new Flow(directions);
    Expr first = along.rateOf(formula);
    Expr second = along.rateOf(first).over(graph.number(2));
    return Graph.substitute(List.of(formula, first, second), atOrigin);
  }

  /** The formula at a tiny multiple of the state. */
  static List<Expr> nearOrigin(List<Expr> formulas, List<Expr> x) {
    Map<Expr, Expr> shrunk = new HashMap<>();
    x.forEach(state -> shrunk.put(state, tiny(state.graph()).times(state)));
    return Graph.substitute(formulas, shrunk);
  }

  private static Expr tiny(Graph graph) {
    return graph.number(2).pow(TINY_EXPONENT);
  }

  private static Expr magnified(Expr formula, List<Expr> x) {
    return nearOrigin(List.of(formula), x).get(0).over(tiny(formula.graph()).pow(2));
  }

  /**
   * By exact arithmetic, a direction in which the part is at most 0 at the unknowns of this point.
   * There is none if the Hessian is positive definite there, or too large or irrational to decide.
   */
  Optional<double[]> flatDirection(Region region, double[] point) {
    Graph graph = value.graph();
    List<Expr> variables = region.variables();
    Map<Expr, Expr> unknowns = new HashMap<>();
    for (int i = region.states(); i < point.length; i++) {
      unknowns.put(variables.get(i), graph.decimal(point[i]));
    }
    Expr fixed = Graph.substitute(List.of(value), unknowns).get(0);
    Allowance budget = new Allowance(Coordinates.MOST_WORK);
    try {
      QuadraticForm form = new QuadraticForm(budget);
      variables.subList(0, region.states()).forEach(x -> form.add(x, x, BigFraction.ZERO));
      for (Map.Entry<List<Expr>, BigFraction> term :
          new PolynomialExpansion(node -> true, budget).of(fixed).terms().entrySet()) {
        List<Expr> pair = term.getKey();
        if (pair.size() != 2 || !form.atoms().containsAll(pair)) {
          return Optional.empty();
        }
        form.add(pair.get(0), pair.get(1), term.getValue());
      }
      QuadraticForm.Sign sign = form.sign();
      double[] direction = region.shrunk(point, 0);
      sign.witness()
          .forEach((x, value) -> direction[region.indexOf(x)] = Rationals.toDouble(value));
      return sign.isDefinite() ? Optional.empty() : Optional.of(direction);
    } catch (Polynomial.TooLarge tooLarge) {
      return Optional.empty();
    }
  }
}
