package org.clfgen.accuracy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.clfgen.algebra.Constants;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Precise;
import org.clfgen.algebra.Rounded;
import org.clfgen.algebra.Tape;
import org.clfgen.model.Plant;
import org.clfgen.optimize.Formulas;
import org.clfgen.optimize.Optimizer;

/** True values at one point, and how close doubles must come to them. */
final class Reference {
  private final Map<Expr, Double> point = new HashMap<>();
  private final double size;
  private final int digits;
  private final Precise precise;

  /** At a point that gives the states and then the unknowns. */
  Reference(Plant plant, double[] coordinates) {
    variables(plant).forEach(variable -> point.put(variable, coordinates[point.size()]));
    size = plant.x().stream().mapToDouble(point::get).map(Math::abs).max().orElseThrow();
    digits = 80 + (int) Math.max(0, -4.5 * Math.log10(size));
    precise = new Precise(digits, point);
  }

  /** The formulas as generated code has them: rewritten, optimized, and with rounded constants. */
  static Tape code(List<Expr> formulas, Plant plant) {
    Formulas accurate = new Formulas(NearOrigin.rewrite(formulas, plant), Map.of());
    List<Expr> cheap = Optimizer.simplify(accurate).roots();
    Constants constants = new Constants();
    Map<Expr, Expr> rounded = new HashMap<>();
    for (Expr node : Graph.reachable(cheap)) {
      double value = node.isConstant() ? constants.round(node) : Double.NaN;
      if (Double.isFinite(value)) {
        rounded.put(node, node.graph().decimal(value));
      }
    }
    return new Tape(Graph.substitute(cheap, rounded), variables(plant));
  }

  private static List<Expr> variables(Plant plant) {
    return Stream.concat(plant.x().stream(), plant.theta().stream()).toList();
  }

  /**
   * Near the origin a vector must be good to 1e-8 of its largest element. Further out it must be
   * good to 1e-12, unless the formula as written is hardly better.
   */
  void check(List<Expr> formulas, double... got) {
    double[] want = formulas.stream().mapToDouble(precise::doubleValue).toArray();
    double largest = Arrays.stream(want).map(Math::abs).max().orElseThrow();
    double asWritten =
        formulas.stream()
            .mapToDouble(f -> Rounded.at(v -> point.getOrDefault(v, 0.0)).of(f).error())
            .max()
            .orElseThrow();
    double tolerance = size < 0.1 ? 1e-8 * largest : Math.max(1e-12 * largest, 30 * asWritten);
    double floor = Math.max(1e-305, Math.pow(10, 10 - digits));
    assertThat(got)
        .as("%s at %s", formulas, point)
        .containsExactly(want, within(Math.max(tolerance, floor)));
  }
}
