package org.clfgen.track;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Valuation;
import org.clfgen.check.Verdict;
import org.clfgen.model.Plant;
import org.clfgen.model.Tracking;
import org.clfgen.model.Variable;
import org.clfgen.source.Code;
import org.clfgen.source.Numbers;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * Finds how far from the target a local V falls at the rate, by seeded points on its level sets at
 * every trim.
 *
 * @param p V as a form in the states' errors, each in units of half its range
 */
record LocalValidity(Task task, Trims trims, Tracking tracking, RealMatrix p) {
  private static final int DIRECTIONS = 40;
  private static final double NEAREST = 1e-3;
  private static final double GROWTH = 1.25;

  /**
   * The verdict on the decrease.
   *
   * @param change V̇, with the inputs in it
   */
  Verdict verdict(Expr v, Expr change, List<Expr> nominal) {
    Plant plant = task.plant();
    Map<Expr, Expr> inputs = new HashMap<>();
    IntStream.range(0, nominal.size()).forEach(j -> inputs.put(plant.u().get(j), nominal.get(j)));
    Expr excess =
        Graph.substitute(change, inputs).plus(task.model().control().rate().value().times(v));
    Valuation condition = new Valuation(List.of(Graph.substitute(excess, tracking.settled())));
    Valuation offsets = new Valuation(Graph.substitute(tracking.errors(), tracking.settled()));
    // The columns of L⁻ᵀ, with P = LLᵀ, take the unit sphere to V = 1.
    RealMatrix axes =
        MatrixUtils.inverse(
            new CholeskyDecomposition(p.add(p.transpose()).scalarMultiply(0.5), 1e-9, 0).getLT(),
            0);
    double[] extents =
        IntStream.range(0, p.getRowDimension())
            .mapToDouble(i -> axes.getRowVector(i).getNorm())
            .toArray();
    RealMatrix within = axes.scalarMultiply(1 / Arrays.stream(extents).max().orElseThrow());
    double reach = 1;
    List<Map<Expr, Double>> failing = new ArrayList<>();
    for (Map<Expr, Double> trim : trims.points()) {
      double own = reach(trim, offsets.at(trim), within, condition, reach);
      if (own == 0) {
        failing.add(trim);
      } else {
        reach = own;
      }
    }
    int holding = trims.points().size() - failing.size();
    if (holding == 0) {
      throw new Unfit(
          Code.NO_CLF,
          task.span(),
          "the plant is not smooth at the target, so a V for its linearization fails however near to it",
          "smooth the jump or the root there, as with `tanh(x/0.01)` for `sign(x)`");
    }
    List<String> widths = new ArrayList<>();
    for (int i = 0; i < extents.length; i++) {
      Variable x = trims.resting().get(i);
      widths.add(
          x.name()
              + " ±"
              + Numbers.text(reach * within.getRowVector(i).getNorm() * x.range().radius(), 2));
    }
    return new Verdict(
        Verdict.Kind.TESTED,
        "locally, while the target stands still: no counterexample from %s about %s, on the level set that reaches %s%s"
            .formatted(
                Numbers.count(DIRECTIONS, "direction"),
                Numbers.count(holding, "trim"),
                String.join(", ", widths),
                failing.isEmpty()
                    ? ""
                    : "; it fails even near the target at %s, such as %s"
                        .formatted(
                            Numbers.count(failing.size(), "other trim"),
                            Task.describe(failing.get(0), TrackCheck.parameters(task)))));
  }

  /** The largest share of the level set, up to a limit, on which no point fails; 0 if none. */
  private double reach(
      Map<Expr, Double> trim,
      double[] offsets,
      RealMatrix axes,
      Valuation condition,
      double limit) {
    List<Variable> states = trims.resting();
    Random random = new Random(1);
    Map<Expr, Double> point = new HashMap<>(trim);
    double reach = limit;
    for (int k = 0; k < DIRECTIONS; k++) {
      RealVector direction =
          axes.operate(
              new ArrayRealVector(
                      DoubleStream.generate(random::nextGaussian).limit(states.size()).toArray())
                  .unitVector());
      double sound = 0;
      for (double length = NEAREST;
          sound < reach;
          length = Math.min(reach, length < 0.05 ? 4 * length : GROWTH * length)) {
        for (int i = 0; i < states.size(); i++) {
          Variable x = states.get(i);
          point.put(
              x.symbol(),
              Objects.requireNonNull(trim.get(x.symbol()))
                  - offsets[i]
                  + length * direction.getEntry(i) * x.range().radius());
        }
        if (condition.at(point)[0] <= 0) {
          sound = length;
        } else {
          reach = sound;
        }
      }
    }
    return reach;
  }
}
