package org.clfgen.tune;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.clfgen.algebra.Clusters;
import org.clfgen.algebra.Constants;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.calculus.Derivatives;
import org.clfgen.degree.Degrees;
import org.clfgen.model.Adaptation;
import org.clfgen.model.Formula;
import org.clfgen.model.Model;
import org.clfgen.model.Plant;
import org.clfgen.source.Numbers;

/** Chooses the law, r, the gains, ε and the speed of prediction for {@code adapt auto}. */
public final class AutoTuning {
  /** The squared frequency of the loop through the estimates, over that of the rate. */
  private static final double STIFFNESS = 90;

  /**
   * The same with {@code track}. There that loop never rests, and takes from the margin of delay.
   */
  private static final double STIFFNESS_ON_A_TARGET = 40;

  /** The same for a lump that V holds. Its estimate feeds back on itself through the errors. */
  private static final double STIFFNESS_WITHIN_V = 4;

  /**
   * The share of that which the loop bears where the user has turned off prediction, which damps
   * it.
   */
  private static final double UNDAMPED = 0.1;

  /** ε over the typical V. A large one keeps ρ near 0, and so ω near 1. */
  private static final double EPSILON = 100;

  /** Beyond this r the gain in speed is small, and the noise that is amplified is not. */
  private static final double LARGEST_R = 6;

  /** Where V holds lumps, a large N also speeds up their feedback on themselves. */
  private static final double LARGEST_R_WITHIN_V = 2;

  /** As a share of half of each state's range. */
  private static final double DEAD_ZONE = 1e-4;

  private static final int DIGITS = 6;

  private final Model model;
  private final Plant plant;
  private final Graph graph;
  private final Adaptation given;
  private final double rate;
  private final Set<Expr> inV;
  private final Survey survey;
  private final Curvatures curvatures;

  private AutoTuning(Model model) {
    this.model = model;
    plant = model.plant();
    graph = model.graph();
    given = model.adaptation();
    rate = Constants.valueOf(model.control().rate().value());
    inV =
        Graph.variablesIn(List.of(model.v())).stream()
            .filter(Set.copyOf(plant.theta())::contains)
            .collect(Collectors.toSet());
    survey = new Survey(model);
    curvatures = new Curvatures(model, survey.rest());
  }

  /** The model with every option of its estimation law chosen. */
  public static Model tune(Model model, Degrees degrees) {
    return model.adaptation().open().isEmpty()
        ? model
        : model.with(new AutoTuning(model).choose(degrees));
  }

  private Adaptation choose(Degrees degrees) {
    Set<String> open = given.open();
    Formula r = open.contains("r") ? new Formula(number(r(degrees)), given.span()) : given.r();
    double exponent = 1 / Constants.valueOf(r.value());
    double typicalV = curvatures.typicalV() > 0 ? curvatures.typicalV() : 1;
    // N = V^(1/r − 1), so with this factor the law is the standard one at the typical V.
    List<SortedMap<Integer, Expr>> gain =
        open.contains("gain")
            ? gains(Math.pow(typicalV, 1 - exponent) * (given.predicts() ? 1 : UNDAMPED))
            : given.gain();
    Expr epsilon =
        open.contains("epsilon") ? number(EPSILON * Math.pow(typicalV, exponent)) : given.epsilon();
    double prediction =
        open.contains("prediction")
            ? Numbers.rounded(Math.max(rate, new UncertainSpeed(model).over(survey)), 3)
            : given.prediction();
    Adaptation.Law law = r.value().isOne() ? Adaptation.Law.STANDARD : Adaptation.Law.NORMALIZED;
    List<Double> deadzone = open.contains("r") && exponent < 1 ? deadzone() : given.deadzone();
    List<String> options = new ArrayList<>();
    if (!r.value().isOne()) {
      options.add("r = " + r.value());
    }
    if (!gain.isEmpty()) {
      options.add(
          "gain = "
              + gain.stream()
                  .map(
                      row ->
                          Numbers.text(Constants.valueOf(row.values().iterator().next()), DIGITS))
                  .collect(Collectors.joining(", ", "[", "]")));
    }
    if (!inV.isEmpty()) {
      options.add("epsilon = " + Numbers.text(Constants.valueOf(epsilon), DIGITS));
    }
    options.add("prediction = " + Numbers.text(prediction));
    if (!given.omega().span().equals(given.span())) {
      options.add("omega = " + given.omega().span().text());
    }
    if (!deadzone.isEmpty()) {
      options.add(
          "deadzone = "
              + deadzone.stream().map(Numbers::text).collect(Collectors.joining(", ", "[", "]")));
    }
    if (!given.leak().value().isZero()) {
      options.add("leak = " + given.leak().span().text());
    }
    String statement =
        "adapt " + law.name().toLowerCase(Locale.ROOT) + "(" + String.join(", ", options) + ")";
    return new Adaptation(
        law,
        r,
        gain,
        epsilon,
        given.rho(),
        given.omega(),
        given.damping(),
        deadzone,
        given.leak(),
        given.span(),
        prediction,
        Set.of(),
        Optional.of(statement));
  }

  /**
   * Above half the degree sampling leaves a limit cycle. A shaped target keeps the regressors from
   * vanishing while it moves.
   */
  private double r(Degrees degrees) {
    boolean plain =
        model
            .tracking()
            .map(tracking -> tracking.shapers().isEmpty() && tracking.energy().isEmpty())
            .orElse(true);
    double half = degrees.overall().value().orElse(2) / 2;
    return plain && !plant.unknowns().isEmpty()
        ? Math.max(
            1,
            Math.floor(100 * Math.min(inV.isEmpty() ? LARGEST_R : LARGEST_R_WITHIN_V, half)) / 100)
        : 1;
  }

  /** At r > 1 a bias would drive an estimate for ever, unless something stops it. */
  private List<Double> deadzone() {
    boolean ranged = plant.unknowns().stream().allMatch(p -> p.range().isBounded());
    return ranged || !given.deadzone().isEmpty() || !given.leak().value().isZero()
        ? given.deadzone()
        : plant.states().stream()
            .map(x -> Numbers.rounded(DEAD_ZONE * Survey.usual(x).radius(), DIGITS))
            .toList();
  }

  /**
   * An error θ̃ and the law form an oscillator whose squared frequency is ΓΔᵀ(∂²V/∂x²)Δ. Lumps that
   * share an equation share one budget for that, each in units of its range.
   */
  private List<SortedMap<Integer, Expr>> gains(double factor) {
    Map<Expr, SortedMap<Integer, Expr>> regressors = new LinkedHashMap<>();
    plant.theta().forEach(lump -> regressors.put(lump, new TreeMap<>()));
    for (int i = 0; i < plant.states().size(); i++) {
      Expr f = plant.dynamics().get(i).value();
      List<Expr> lumps =
          Graph.variablesIn(List.of(f)).stream().filter(regressors::containsKey).toList();
      List<Expr> slopes = Derivatives.gradient(f, lumps);
      for (int j = 0; j < lumps.size(); j++) {
        Objects.requireNonNull(regressors.get(lumps.get(j))).put(i, slopes.get(j));
      }
    }
    List<SortedMap<Integer, Expr>> columns = List.copyOf(regressors.values());
    double[] forms = survey.means(columns.stream().map(this::form).toList());
    double[] gains = new double[forms.length];
    double stiffness = model.tracking().isPresent() ? STIFFNESS_ON_A_TARGET : STIFFNESS;

    for (List<Integer> cluster :
        Clusters.of(
            IntStream.range(0, forms.length).boxed().toList(), j -> columns.get(j).keySet())) {
      double total = cluster.stream().mapToDouble(j -> forms[j] * squaredWidth(j)).sum();
      double common =
          factor
              * (total > 0
                  ? rate * rate / total
                  : 1 / Math.max(curvatures.typicalV(), Double.MIN_NORMAL));
      cluster.forEach(
          j ->
              gains[j] =
                  Math.max(
                      1e-300,
                      Math.min(
                          1e300,
                          common
                              * squaredWidth(j)
                              * (inV.contains(plant.unknowns().get(j).symbol())
                                  ? STIFFNESS_WITHIN_V
                                  : stiffness))));
    }
    return IntStream.range(0, gains.length)
        .<SortedMap<Integer, Expr>>mapToObj(j -> new TreeMap<>(Map.of(j, number(gains[j]))))
        .toList();
  }

  private double squaredWidth(int lump) {
    return Math.pow(Survey.width(plant.unknowns().get(lump)), 2);
  }

  /** Δᵀ(∂²V/∂x²)Δ for one lump. */
  private Expr form(SortedMap<Integer, Expr> column) {
    List<Expr> terms = new ArrayList<>();
    column.forEach(
        (i, a) ->
            column.forEach(
                (j, b) -> {
                  double entry = curvatures.entry(i, j);
                  terms.add(graph.decimal(Double.isFinite(entry) ? entry : 0).times(a.times(b)));
                }));
    return graph.sum(terms);
  }

  private Expr number(double value) {
    return graph.decimal(Numbers.rounded(value, DIGITS));
  }
}
