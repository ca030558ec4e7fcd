package org.clfgen.outlook;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.clfgen.algebra.Allowance;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Tape;
import org.clfgen.calculus.Flow;
import org.clfgen.check.decrease.DecreaseCondition;
import org.clfgen.check.numeric.Bounds;
import org.clfgen.check.numeric.ErrorTape;
import org.clfgen.check.numeric.Region;
import org.clfgen.check.numeric.Sampler;
import org.clfgen.check.numeric.Vectors;
import org.clfgen.check.proof.Coordinates;
import org.clfgen.check.search.Iterate;
import org.clfgen.check.search.Landmarks;
import org.clfgen.check.search.Objective;
import org.clfgen.check.search.Projection;
import org.clfgen.check.search.Search;
import org.clfgen.check.search.Witnesses;
import org.clfgen.model.HoldingInput;
import org.clfgen.model.Model;
import org.clfgen.model.Plant;
import org.clfgen.model.Range;
import org.clfgen.model.Variable;
import org.clfgen.source.Code;
import org.clfgen.source.Diagnostic;
import org.clfgen.source.Numbers;

/** Where the limits of the inputs suffice: to hold the target, and to make V fall at the rate. */
final class InputLimits {
  private static final int CORNERS = 32;
  private static final int SWEEPS = 300;
  private static final int ROUNDS = 12;

  /** V may fall at just the rate where no input acts, which is no saturation. */
  private static final double RATE_SHARE = 1 - 1e-6;

  private InputLimits() {}

  /** Looks for unknowns and signals at which no input within the limits holds the origin. */
  static Optional<Diagnostic> tooWeak(Plant plant, HoldingInput holding) {
    Region whole = Region.of(plant);
    Bounds bounds = new Bounds(whole);
    Allowance budget = new Allowance(Allowance.forSearchOver(0));
    for (int j = 0; j < plant.inputs().size() && !budget.isSpent(); j++) {
      Variable input = plant.inputs().get(j);
      Expr needed = holding.values().get(j);
      for (Expr margin : margins(needed, input.range())) {
        if (bounds.of(margin).lower() < 0) {
          Region own = whole.only(List.of(margin));
          Optional<double[]> point = new Witnesses(margin, own, budget).negative();
          if (point.isPresent() && !holding.isUnique()) {
            return outOfReach(
                plant,
                whole.with(new Sampler(whole).point(Sampler.Spread.UNIFORM), own, point.get()));
          }
          if (point.isPresent()) {
            String value =
                Numbers.text(new Tape(List.of(needed), own.variables()).evaluate(point.get())[0]);
            return Optional.of(
                warning(
                    input,
                    own,
                    point.get(),
                    "holding the target takes %s = %s, beyond its limits [%s, %s]"
                        .formatted(
                            input.name(),
                            value,
                            Numbers.text(input.range().lower()),
                            Numbers.text(input.range().upper()))));
          }
        }
      }
    }
    return Optional.empty();
  }

  /** For each limit, a formula that is negative where the value is beyond it. */
  static List<Expr> margins(Expr value, Range limits) {
    List<Expr> margins = new ArrayList<>();
    if (Double.isFinite(limits.upper())) {
      margins.add(value.graph().decimal(limits.upper()).minus(value));
    }
    if (Double.isFinite(limits.lower())) {
      margins.add(value.minus(value.graph().decimal(limits.lower())));
    }
    return margins;
  }

  private static Diagnostic warning(Variable input, Region region, double[] point, String fact) {
    boolean always = region.size() == 0;
    return Diagnostic.warning(
            Code.TOO_WEAK,
            input.span(),
            (always ? "" : "when " + region.describe(point) + ", ") + fact)
        .withHelp(
            "use a stronger actuator and widen the limits"
                + (always
                    ? ""
                    : ", or give the unknowns and signals ranges that the machine can hold"));
  }

  /** Where several inputs share a load, one beyond its limit may be relieved by the others. */
  private static Optional<Diagnostic> outOfReach(Plant plant, double[] suspect) {
    Expr one = plant.u().get(0).graph().one();
    Region whole = Region.of(plant);
    List<Expr> rates = HoldingInput.atOrigin(plant.rates(), plant);
    List<Expr> withoutInputs = HoldingInput.withZeros(rates, plant.u());
    Tape loads = new Tape(withoutInputs, whole.variables());
    List<Tape> gains =
        plant.u().stream()
            .map(
                u ->
                    new Tape(
                        rates.stream().map(new Flow(Map.of(u, one))::rateOf).toList(),
                        whole.variables()))
            .toList();
    Sampler sampler = new Sampler(whole);
    for (int k = 0; k < CORNERS; k++) {
      double[] point = k == 0 ? suspect : sampler.point(Sampler.Spread.BOUNDARY);
      if (isInfeasible(
          loads.evaluate(point),
          gains.stream().map(column -> column.evaluate(point)).toList(),
          plant.inputs())) {
        Region shown =
            whole.only(HoldingInput.under(Collections.nCopies(gains.size(), one), rates, plant));
        Variable limited =
            plant.inputs().stream()
                .filter(input -> input.range().isLimited())
                .findFirst()
                .orElseThrow();
        return Optional.of(
            warning(
                limited,
                shown,
                whole.partOf(point, shown),
                "no inputs within their limits hold the target"));
      }
    }
    return Optional.empty();
  }

  /**
   * Minimizes the residual r = load + Σ columnⱼ·uⱼ within the limits, one input at a time. By
   * Farkas's lemma no input makes it 0 if none brings the product with the final r down to 0.
   */
  private static boolean isInfeasible(
      double[] load, List<double[]> columns, List<Variable> inputs) {
    for (int i = 0; i < load.length; i++) {
      int row = i;
      double size = columns.stream().mapToDouble(column -> Math.abs(column[row])).max().orElse(0);
      load[i] = size > 0 ? load[i] / size : 0;
      columns.forEach(column -> column[row] = size > 0 ? column[row] / size : 0);
    }
    double[] residual = load.clone();
    double[] u = new double[columns.size()];
    for (int step = 0; step < SWEEPS * u.length; step++) {
      int j = step % u.length;
      double[] column = columns.get(j);
      double square = Vectors.dot(column, column);
      double next =
          inputs
              .get(j)
              .range()
              .clip(square > 0 ? u[j] - Vectors.dot(column, residual) / square : 0);
      Vectors.addTo(residual, next - u[j], column);
      u[j] = next;
    }
    double size = Vectors.length(residual);
    double least = Vectors.dot(residual, load);
    for (int j = 0; j < u.length; j++) {
      double slope = Vectors.dot(residual, columns.get(j));
      Range limits = inputs.get(j).range();
      boolean settled = Math.abs(slope) <= 1e-9 * size * Vectors.length(columns.get(j));
      least += slope * (settled ? u[j] : slope > 0 ? limits.lower() : limits.upper());
    }
    return size > 1e-9 * (Vectors.length(load) + Vectors.length(u)) && least > 0;
  }

  /**
   * The least V found at which a step saturates, for any unknowns and signals; else infinite.
   *
   * @param nearest the share of the box within which rounding passes for saturation
   */
  static double saturationLevel(Model model, DecreaseCondition condition, double nearest) {
    Graph graph = model.graph();
    List<Expr> equations = new ArrayList<>();
    Expr excess =
        condition
            .change()
            .over(condition.v())
            .plus(condition.rate().times(graph.decimal(RATE_SHARE)));
    List<Expr> explicitMargins = new ArrayList<>();
    for (int j = 0; j < model.plant().inputs().size(); j++) {
      Range limits = model.plant().inputs().get(j).range();
      if (condition.b().isEmpty()) {
        explicitMargins.addAll(margins(model.control().inputs().get(j).value(), limits));
        continue;
      }
      // The best input lies at a limit. Toward an open end, V must have no slope.
      Expr b = condition.b().get(j);
      if (!limits.isLimited()) {
        equations.add(b);
        continue;
      }
      for (double limit : new double[] {limits.lower(), limits.upper()}) {
        Expr slope = limit == limits.lower() ? b.max(graph.zero()) : b.min(graph.zero());
        if (Double.isFinite(limit)) {
          excess = excess.plus(slope.times(graph.decimal(limit)).over(condition.v()));
        } else {
          equations.add(slope);
        }
      }
    }
    equations.add(explicitMargins.stream().reduce(Expr::min).orElse(excess));
    return leastOn(equations, model, nearest);
  }

  private static double leastOn(List<Expr> equations, Model model, double nearest) {
    List<Expr> formulas = new ArrayList<>(equations);
    formulas.add(model.v());
    Region region = Region.of(model.plant()).statesAnd(formulas);
    Allowance budget = new Allowance();
    Objective depth = Objective.of(new ErrorTape(List.of(model.v()), region, budget), -1);
    Objective resolved =
        new Objective() {
          @Override
          public double at(double[] point) {
            return region.radius(point) < nearest ? Double.NEGATIVE_INFINITY : depth.at(point);
          }

          @Override
          public double[] gradient() {
            return depth.gradient();
          }
        };
    Search search =
        new Search(
            region,
            new Projection(equations, region, budget),
            resolved,
            new Landmarks(List.of(), region, budget),
            budget);
    budget.reset(Allowance.forSearchOver(Coordinates.sizeOf(formulas)) / 4);
    double least = Double.POSITIVE_INFINITY;
    for (int round = 0; round < ROUNDS && !budget.isSpent(); round++) {
      for (Iterate peak : search.round()) {
        least = Math.min(least, region.radius(peak.point()) < 10 * nearest ? 0 : -peak.value());
      }
    }
    return least;
  }
}
