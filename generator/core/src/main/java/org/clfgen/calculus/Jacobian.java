package org.clfgen.calculus;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;

/** Sparse gradients with respect to one list of variables, each at the cost of its own formula. */
public final class Jacobian {
  private final Map<Expr, Integer> columns = new HashMap<>();

  public Jacobian(List<Expr> variables) {
    variables.forEach(variable -> columns.put(variable, columns.size()));
  }

  /** The partial derivatives that are not plainly 0, by the variable's place in the list. */
  public SortedMap<Integer, Expr> row(Expr formula) {
    List<Expr> present =
        Graph.variablesIn(List.of(formula)).stream().filter(columns::containsKey).toList();
    List<Expr> partials = Derivatives.gradient(formula, present);
    SortedMap<Integer, Expr> row = new TreeMap<>();
    for (int k = 0; k < present.size(); k++) {
      if (!partials.get(k).isZero()) {
        row.put(columns.get(present.get(k)), partials.get(k));
      }
    }
    return row;
  }
}
