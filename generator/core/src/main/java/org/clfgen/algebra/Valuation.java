package org.clfgen.algebra;

import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A {@link Tape} that takes its point by variable rather than by place. */
public final class Valuation {
  private final List<Expr> variables;
  private final Tape tape;

  public Valuation(List<Expr> formulas) {
    variables = Graph.variablesIn(formulas);
    tape = new Tape(formulas, variables);
  }

  public static double of(Expr formula, Map<Expr, Double> point) {
    return new Valuation(List.of(formula)).at(point)[0];
  }

  /** The value of each formula, at a point that has all their variables. */
  public double[] at(Map<Expr, Double> point) {
    return tape.evaluate(
        variables.stream()
            .mapToDouble(v -> Objects.requireNonNull(point.get(v), v.name()))
            .toArray());
  }
}
