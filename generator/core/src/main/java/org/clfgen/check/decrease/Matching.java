package org.clfgen.check.decrease;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.clfgen.algebra.Allowance;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.calculus.Flow;
import org.clfgen.check.numeric.ErrorTape;
import org.clfgen.check.numeric.Region;
import org.clfgen.check.numeric.Sampler;
import org.clfgen.check.numeric.SparseJacobian;
import org.clfgen.check.numeric.Vectors;
import org.clfgen.model.Plant;

/** Tests the matching condition: the effect of every unknown lies in the range of B = ∂F/∂u. */
public final class Matching {
  private static final int POINTS = 12;
  private static final double TOLERANCE = 1e-7;

  private Matching() {}

  public static boolean holds(Plant plant, Graph graph, Region region) {
    // One blend of the unknowns with unrelated weights stands for them all.
    Map<Expr, Expr> blend = new HashMap<>();
    plant.theta().forEach(theta -> blend.put(theta, graph.decimal(Math.sqrt(2.5 + blend.size()))));
    Flow flow = new Flow(blend);
    List<Expr> rates = plant.rates();
    List<Expr> effects = rates.stream().map(flow::rateOf).toList();
    List<Expr> terms = Actuation.inputTerms(plant);
    List<Expr> rows = new ArrayList<>();
    List<Expr> wanted = new ArrayList<>();
    for (int i = 0; i < rates.size(); i++) {
      if (!terms.get(i).isZero()) {
        rows.add(terms.get(i));
        wanted.add(effects.get(i));
      } else if (!effects.get(i).isZero()) {
        return false;
      }
    }
    return isInRange(wanted, rows, region, plant.u().size());
  }

  private static boolean isInRange(List<Expr> wanted, List<Expr> rows, Region region, int inputs) {
    Allowance unlimited = new Allowance();
    ErrorTape effects = new ErrorTape(wanted, region, unlimited);
    ErrorTape plant = new ErrorTape(rows, region, unlimited);
    SparseJacobian gains = new SparseJacobian(rows, plant, region.size(), unlimited);
    double[] onlyInputs = new double[region.size()];
    Arrays.fill(onlyInputs, region.size() - inputs, region.size(), 1);
    Sampler sampler = new Sampler(region.plain());
    double[] changes = new double[rows.size()];
    for (int k = 0; k < POINTS; k++) {
      double[] point = sampler.point(Sampler.Spread.UNIFORM);
      effects.at(point);
      Arrays.setAll(changes, effects::value);
      plant.at(point);
      gains.update();
      gains.scaleColumns(onlyInputs);
      double[] step = gains.stepFor(changes);
      double[] achieved = gains.changesIn(step);
      double size = Vectors.largest(step);
      for (int i = 0; i < changes.length && Double.isFinite(Vectors.largest(changes)); i++) {
        double slack = TOLERANCE * size * gains.steepness(i) + 2 * effects.noise(i);
        if (Math.abs(achieved[i] - changes[i]) > slack) {
          return false;
        }
      }
    }
    return true;
  }
}
