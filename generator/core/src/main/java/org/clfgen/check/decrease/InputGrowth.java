package org.clfgen.check.decrease;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.clfgen.algebra.Allowance;
import org.clfgen.algebra.Constants;
import org.clfgen.check.numeric.ErrorTape;
import org.clfgen.check.numeric.Probe;
import org.clfgen.check.numeric.Region;
import org.clfgen.check.numeric.Sampler;
import org.clfgen.check.numeric.Vectors;
import org.clfgen.check.search.Rays;
import org.clfgen.model.Model;
import org.clfgen.source.Code;
import org.clfgen.source.Diagnostic;

/** Warns when the least input that meets the condition, a/‖b‖, grows toward the origin. */
public final class InputGrowth {
  private static final int RANDOM_RAYS = 12;
  private static final int MOST_AXES = 16;
  private static final double[] DEPTHS = {0x1p-8, 0x1p-20, 0x1p-55, 0x1p-90};

  private final Region region;
  private final double rate;
  private final Allowance budget;
  private final ErrorTape evaluator;
  private final Probe probe;

  private InputGrowth(DecreaseCondition condition, Region region) {
    this.region = region;
    this.rate = Constants.valueOf(condition.rate());
    this.budget = new Allowance();
    this.evaluator = new ErrorTape(condition.formulas(), region, budget);
    this.probe = new Probe(condition.formulas(), region, budget);
    budget.reset(Allowance.forSearchOver(evaluator.nodes()) / 4);
  }

  public static Optional<Diagnostic> check(Model model, DecreaseCondition condition, Region whole) {
    if (condition.b().isEmpty()) {
      return Optional.empty();
    }
    Region region = whole.statesAnd(condition.formulas());
    InputGrowth growth = new InputGrowth(condition, region);
    return growth.rays().stream()
        .filter(growth::growsAlong)
        .findFirst()
        .map(
            ray ->
                Diagnostic.warning(
                        Code.UNBOUNDED_INPUT,
                        model.control().span(),
                        "the input grows without bound on the way to the origin from "
                            + region.describe(ray))
                    .withHelp(
                        "the input's effect fades faster there than the drift does, so an actuator"
                            + " will saturate: give the input its limits, and expect the state to"
                            + " settle near 0 rather than at it"));
  }

  private List<double[]> rays() {
    Sampler sampler = new Sampler(region);
    List<double[]> rays = new ArrayList<>();
    for (int i = 0; i < 2 * Math.min(MOST_AXES, region.states()); i++) {
      double[] axis = region.shrunk(sampler.point(Sampler.Spread.BOUNDARY), 0);
      axis[i / 2] = region.clip(i / 2, i % 2 == 0 ? 1 : -1);
      rays.add(axis);
    }
    IntStream.range(0, RANDOM_RAYS)
        .forEach(k -> rays.add(region.roundings(sampler.point(Sampler.spread(k % 2))).get(1)));
    return rays;
  }

  /** Doubles pick the suspects, and many digits decide. */
  private boolean growsAlong(double[] ray) {
    if (budget.isSpent()
        || !(roughInput(ray, DEPTHS[1]) > 1.05 * Math.max(0, roughInput(ray, DEPTHS[0])))) {
      return false;
    }
    double[] inputs =
        Arrays.stream(DEPTHS)
            .skip(1)
            .map(t -> input(probe.values(region.shrunk(ray, t))))
            .toArray();
    return inputs[0] > 0
        && inputs[1] > inputs[0]
        && Double.isFinite(inputs[2])
        && Rays.grows(inputs[0], inputs[1], inputs[2]);
  }

  private double roughInput(double[] ray, double depth) {
    evaluator.at(region.shrunk(ray, depth));
    double[] values = new double[evaluator.formulas()];
    Arrays.setAll(values, evaluator::value);
    return input(values);
  }

  private double input(double[] values) {
    double a = values[0] + rate * (1 - DecreaseSearch.TOLERANCE) * values[1];
    return a / Vectors.length(Arrays.copyOfRange(values, 2, values.length));
  }
}
