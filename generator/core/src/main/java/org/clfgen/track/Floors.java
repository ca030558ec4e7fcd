package org.clfgen.track;

import com.google.common.collect.Maps;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Valuation;
import org.clfgen.model.Formula;
import org.clfgen.model.Model;
import org.clfgen.model.Plant;
import org.clfgen.source.Numbers;

/**
 * The last resort where estimates that no real machine has would make the mass matrix singular. Its
 * determinant is kept at half the least that a real machine has, or more. That changes nothing at
 * the true values, and keeps the controller finite at all others.
 */
final class Floors {
  static final String REASON =
      "some estimates within the lumps' ranges make the mass matrix singular; its determinant has a floor, and the verdicts hold only for estimates that stay clear of that";

  private static final int POSITIONS = 32;

  private Floors() {}

  /** The model with a floor under the determinant of each group of coupled equations. */
  static Model under(Task task, Trims trims) {
    Model model = task.model();
    Plant plant = task.plant();
    Map<Expr, Expr> floored = Maps.toMap(model.determinants(), each -> floored(each, task, trims));
    List<Formula> dynamics =
        plant.dynamics().stream()
            .map(f -> new Formula(Graph.substitute(f.value(), floored), f.span()))
            .toList();
    return model.with(
        new Plant(
            plant.states(),
            plant.inputs(),
            plant.signals(),
            plant.unknowns(),
            plant.guesses(),
            dynamics));
  }

  private static Expr floored(Expr determinant, Task task, Trims trims) {
    Valuation value = new Valuation(List.of(determinant));
    Random random = new Random(1);
    double least = Double.POSITIVE_INFINITY;
    for (Map<Expr, Double> trim : trims.points()) {
      Map<Expr, Double> point = new HashMap<>(trim);
      for (int k = 0; k < POSITIONS; k++) {
        least = Math.min(least, Math.abs(value.at(point)[0]));
        task.plant()
            .states()
            .forEach(x -> point.put(x.symbol(), Task.draw(x.range(), random, false)));
      }
    }
    Expr floor = determinant.graph().decimal(Numbers.rounded(least / 2, 2));
    return value.at(trims.typical())[0] > 0
        ? determinant.max(floor)
        : determinant.min(floor.negated());
  }
}
