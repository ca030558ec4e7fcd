package org.clfgen.outlook;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.clfgen.algebra.Allowance;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.FormulaText;
import org.clfgen.algebra.Interval;
import org.clfgen.check.decrease.DecreaseCondition;
import org.clfgen.check.numeric.ErrorTape;
import org.clfgen.check.numeric.Probe;
import org.clfgen.check.numeric.Region;
import org.clfgen.check.numeric.Sampler;
import org.clfgen.check.numeric.Vectors;
import org.clfgen.check.search.Units;
import org.clfgen.model.Control;
import org.clfgen.model.HoldingInput;
import org.clfgen.model.Model;
import org.clfgen.model.Plant;
import org.clfgen.series.LikeTerms;
import org.clfgen.source.Code;
import org.clfgen.source.Diagnostic;
import org.clfgen.source.Numbers;

/**
 * Follows the control law along rays into the origin. If the inputs do not draw together there, the
 * law is a relay, and a sampled controller switches between its values for ever.
 */
final class Chatter {
  private static final int PLACES = 6;
  private static final int RAYS = 4;

  /** Doubles pick the suspects at the first two depths, and many digits decide at the others. */
  private static final double[] DEPTHS = {0x1p-20, 0x1p-30, 0x1p-40, 0x1p-70};

  /** A smaller share of the input is the rounding of a constant. */
  private static final double NEGLIGIBLE = 1e-6;

  private final Model model;
  private final List<Expr> nominal;
  private final Region region;
  private final Allowance budget = new Allowance();
  private final ErrorTape tape;
  private final Probe probe;

  private Chatter(Model model, DecreaseCondition condition) {
    this.model = model;
    this.nominal =
        model.control().inputs().stream()
            .map(
                input ->
                    model.control().law() == Control.Law.SONTAG
                        ? model.graph().zero()
                        : input.value())
            .toList();
    // The nominal inputs; then, unless the law is explicit, b and a + b·u₀.
    List<Expr> formulas = new ArrayList<>(nominal);
    if (!condition.b().isEmpty()) {
      formulas.addAll(condition.b());
      formulas.add(condition.unforced().plus(model.graph().dot(condition.b(), nominal)));
    }
    this.region = Region.of(model.plant()).statesAnd(formulas);
    this.tape = new ErrorTape(formulas, region, budget);
    this.probe = new Probe(formulas, region, budget);
    budget.reset(Allowance.forSearchOver(tape.nodes()) / 4);
  }

  static Optional<Diagnostic> find(Model model, DecreaseCondition condition, HoldingInput holding) {
    return model.plant().inputs().isEmpty()
        ? Optional.empty()
        : new Chatter(model, condition).search(holding);
  }

  private Optional<Diagnostic> search(HoldingInput holding) {
    Sampler sampler = new Sampler(region);
    for (int k = 0; k < PLACES && !budget.isSpent(); k++) {
      double[] place =
          k == 0
              ? Units.guess(model, region)
              : region.roundings(sampler.point(Sampler.spread(k % 2))).get(1);
      List<double[]> rays = rays(place, sampler);
      if (steadyJump(rays, 0, tape::evaluate).isPresent()) {
        Optional<Jump> jump = steadyJump(rays, 2, probe::values);
        if (jump.isPresent()) {
          return Optional.of(warning(jump.get(), place, holding));
        }
      }
    }
    return Optional.empty();
  }

  /** In opposite pairs, as far as the ranges allow. */
  private List<double[]> rays(double[] place, Sampler sampler) {
    List<double[]> rays = new ArrayList<>();
    while (rays.size() < RAYS) {
      double[] direction = sampler.direction();
      for (int side : new int[] {1, -1}) {
        double[] ray = place.clone();
        for (int i = 0; i < region.states(); i++) {
          double value = side * direction[i] * region.unit(i);
          ray[i] = region.clip(i, value) == 0 ? -value : value;
        }
        rays.add(ray);
      }
    }
    return rays;
  }

  private record Jump(int input, Interval values) {}

  /** An input whose values lie as far apart at the next depth as at this one. */
  private Optional<Jump> steadyJump(
      List<double[]> rays, int depth, UnaryOperator<double[]> evaluation) {
    Interval[] outer = spread(rays, DEPTHS[depth], evaluation);
    Interval[] inner = spread(rays, DEPTHS[depth + 1], evaluation);
    return IntStream.range(0, inner.length)
        .filter(
            j -> width(inner[j]) > Math.max(width(outer[j]) / 2, NEGLIGIBLE * inner[j].magnitude()))
        .mapToObj(j -> new Jump(j, inner[j]))
        .findFirst();
  }

  private static double width(Interval values) {
    return values.upper() - values.lower();
  }

  private Interval[] spread(List<double[]> rays, double depth, UnaryOperator<double[]> evaluation) {
    List<double[]> inputs =
        rays.stream().map(ray -> inputs(evaluation.apply(region.shrunk(ray, depth)))).toList();
    return IntStream.range(0, nominal.size())
        .mapToObj(
            j ->
                inputs.stream().map(u -> Interval.point(u[j])).reduce(Interval::hull).orElseThrow())
        .toArray(Interval[]::new);
  }

  /** u₀ − max(0, a + b·u₀) b/‖b‖², clipped. Near the origin Sontag's law doubles the correction. */
  private double[] inputs(double[] values) {
    int count = nominal.size();
    double[] u = Arrays.copyOf(values, count);
    if (values.length > count && values[2 * count] > 0) {
      double[] b = Arrays.copyOfRange(values, count, 2 * count);
      double length = Vectors.length(b);
      double factor = model.control().law() == Control.Law.SONTAG ? 2 : 1;
      Vectors.addTo(u, length > 0 ? -factor * values[2 * count] / length / length : 0, b);
    }
    Arrays.setAll(u, j -> model.plant().inputs().get(j).range().clip(u[j]));
    return u;
  }

  private Diagnostic warning(Jump jump, double[] place, HoldingInput holding) {
    String when =
        region.size() == region.states()
            ? ""
            : " when " + region.describe(place, IntStream.range(region.states(), region.size()));
    double size = jump.values().magnitude();
    DoubleFunction<String> shown =
        value ->
            Numbers.text(
                Math.abs(value) < NEGLIGIBLE * size ? 0 : value,
                width(jump.values()) > 0.01 * size ? 3 : 8);
    return Diagnostic.warning(
            Code.CHATTER,
            model.control().span(),
            "`%s` will chatter: however near the target, it switches between values such as %s and %s%s"
                .formatted(
                    model.plant().inputs().get(jump.input()).name(),
                    shown.apply(jump.values().lower()),
                    shown.apply(jump.values().upper()),
                    when))
        .withHelp(cure(place, holding));
  }

  private String cure(double[] place, HoldingInput holding) {
    Plant plant = model.plant();
    List<Expr> drift =
        HoldingInput.atOrigin(HoldingInput.under(nominal, plant.rates(), plant), plant);
    Region whole = Region.of(plant);
    ErrorTape atRest =
        new ErrorTape(drift, whole, budget)
            .at(whole.with(Units.guess(model, whole), region, place));
    if (IntStream.range(0, drift.size()).allMatch(atRest::vanishes)) {
      return "a term of the plant or of the law jumps at the target: round it off, as with `tanh(100*x)` for `sign(x)`";
    }
    List<String> settings =
        IntStream.range(0, nominal.size())
            .filter(j -> !holding.values().get(j).isZero())
            .limit(4)
            .mapToObj(
                j ->
                    plant.inputs().get(j).name()
                        + " = "
                        + FormulaText.brief(LikeTerms.collected(holding.values().get(j))))
            .toList();
    return "give the input that holds the plant at the target as the nominal one"
        + (settings.isEmpty()
            ? ", in braces after `control min_norm`"
            : ": `control min_norm(rate = %s) { %s }`"
                .formatted(
                    FormulaText.brief(model.control().rate().value()),
                    String.join(", ", settings)));
  }
}
