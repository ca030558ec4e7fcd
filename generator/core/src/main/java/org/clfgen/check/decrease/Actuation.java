package org.clfgen.check.decrease;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;
import org.clfgen.calculus.Derivatives;
import org.clfgen.check.numeric.Bounds;
import org.clfgen.model.Plant;

/** How the inputs enter the equations of motion. */
final class Actuation {
  private Actuation() {}

  /**
   * Each rate without the terms that hold no input, which are most of its size; 0 if all do not.
   */
  static List<Expr> inputTerms(Plant plant) {
    List<Expr> rates = plant.rates();
    Set<Expr> driven = Graph.dependents(rates, plant.u());
    Map<Expr, Expr> images =
        Graph.rewrite(
            rates,
            (node, operands) -> {
              if (!driven.contains(node)) {
                return node;
              }
              boolean sum = node.op() == Op.ADD || node.op() == Op.SUBTRACT;
              List<Expr> kept = new ArrayList<>(operands);
              for (int k = 0; k < kept.size() && sum; k++) {
                kept.set(k, driven.contains(node.operand(k)) ? kept.get(k) : node.graph().zero());
              }
              return node.with(kept);
            });
    return rates.stream()
        .map(rate -> driven.contains(rate) ? images.getOrDefault(rate, rate) : rate.graph().zero())
        .toList();
  }

  /** For each input that drives just one state, with a gain that is never 0, that state's index. */
  static Map<Expr, Integer> direct(Plant plant, Bounds bounds) {
    List<Expr> terms = inputTerms(plant);
    Map<Expr, List<Integer>> rows = new HashMap<>();
    plant.u().forEach(input -> rows.put(input, new ArrayList<>()));
    for (int i = 0; i < terms.size(); i++) {
      for (Expr node : Graph.reachable(List.of(terms.get(i)))) {
        List<Integer> driven = rows.get(node);
        if (driven != null) {
          driven.add(i);
        }
      }
    }
    Map<Expr, Integer> direct = new HashMap<>();
    rows.forEach(
        (input, driven) -> {
          if (driven.size() == 1
              && !bounds.of(Derivatives.partial(terms.get(driven.get(0)), input)).contains(0)) {
            direct.put(input, driven.get(0));
          }
        });
    return direct;
  }
}
