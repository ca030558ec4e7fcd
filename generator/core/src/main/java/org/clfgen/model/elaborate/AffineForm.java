package org.clfgen.model.elaborate;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.GenericPoint;
import org.clfgen.algebra.Graph;
import org.clfgen.calculus.Derivatives;

/**
 * Recovers a formula that is affine only because its other parts cancel, as in (a + x)² − a² or
 * (m·g + m·u)/m. Later stages need it to be affine in its structure too.
 *
 * <p>Such a formula equals its tangent at any point. The two are compared at a {@link
 * GenericPoint}.
 */
final class AffineForm {
  private AffineForm() {}

  /** The formula as a constant part plus slopes times the variables, if it is equal to that. */
  static Optional<Expr> of(Expr formula, List<Expr> variables) {
    Graph graph = formula.graph();
    List<Expr> parts = new ArrayList<>(Derivatives.gradient(formula, variables));
    parts.add(formula);
    // 0 gives the shortest form, and 1 serves where the formula divides by a variable.
    for (Expr point : List.of(graph.zero(), graph.one())) {
      List<Expr> there = Graph.substitute(parts, Maps.toMap(variables, variable -> point));
      List<Expr> offsets = variables.stream().map(variable -> variable.minus(point)).toList();
      Expr tangent = there.get(variables.size()).plus(graph.dot(offsets, there));
      if (GenericPoint.isZero(formula.minus(tangent))) {
        return Optional.of(tangent);
      }
    }
    return Optional.empty();
  }
}
