package org.clfgen.degree;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Fold;
import org.clfgen.algebra.FormulaText;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Interval;
import org.clfgen.algebra.Rationals;
import org.clfgen.calculus.Derivatives;
import org.clfgen.calculus.Jacobian;
import org.clfgen.model.Box;
import org.clfgen.model.Formula;
import org.clfgen.model.HoldingInput;
import org.clfgen.model.Model;
import org.clfgen.model.Plant;
import org.clfgen.model.Range;
import org.clfgen.model.Variable;
import org.clfgen.series.Domain;
import org.clfgen.series.LikeTerms;
import org.clfgen.series.Order;
import org.clfgen.series.Series;

/**
 * Finds for each unknown the order 1 + k with which its part of g = Δ·Vₓᵀ vanishes at the origin.
 *
 * <p>It leans on two things that the check of the CLF establishes: Vₓ = O(‖x‖), and the plant has
 * no pole.
 */
public final class VanishingDegree {
  private static final Decay LINEAR = new Decay(Order.LINEAR, Order.LINEAR);

  private final Model model;
  private final Plant plant;
  private final Domain domain;

  /** Per input, what the law gives at the origin, and a variable for its distance from that. */
  private final List<Expr> atRest = new ArrayList<>();

  private final List<Expr> deviations = new ArrayList<>();
  private List<Expr> slopesOfV = List.of();

  private VanishingDegree(Model model) {
    this.model = model;
    this.plant = model.plant();
    this.domain = Domain.ofDirections(plant);
    Box box = Box.of(plant);
    Fold<Interval> bounds =
        Interval.on(
            variable -> new Interval(box.range(variable).lower(), box.range(variable).upper()));
    List<Expr> nominal =
        HoldingInput.atOrigin(
            model.control().inputs().stream().map(Formula::value).toList(), plant);
    for (Variable input : plant.inputs()) {
      Expr rest = nominal.get(atRest.size());
      boolean shifted = !rest.isZero() && isWithin(bounds.of(rest), input.range());
      atRest.add(shifted ? rest : model.graph().zero());
      deviations.add(
          shifted
              ? model.graph().variable("(" + input.symbol().minus(rest) + ")")
              : input.symbol());
    }
  }

  /** The outward rounding of a value that lies at a limit does not put it beyond. */
  private static boolean isWithin(Interval values, Range limits) {
    double slack = 1e-14 * values.magnitude();
    return values.isBounded()
        && limits.lower() <= values.lower() + slack
        && values.upper() - slack <= limits.upper();
  }

  public static Degrees of(Model model) {
    return new AllowedR(model.adaptation(), new VanishingDegree(model).findings()).degrees();
  }

  private List<UnknownDecay> findings() {
    Map<Expr, Map<Integer, Expr>> regressors = regressors();
    List<Expr> inputs =
        IntStream.range(0, atRest.size())
            .mapToObj(j -> atRest.get(j).plus(deviations.get(j)))
            .toList();
    if (!inputs.equals(plant.u())) {
      Iterator<Expr> shifted = HoldingInput.under(inputs, entriesOf(regressors), plant).iterator();
      regressors.values().forEach(rows -> rows.replaceAll((row, entry) -> shifted.next()));
    }
    List<Expr> entries = entriesOf(regressors);
    Origin origin = new Origin(domain, smallVariables(Graph.variablesIn(entries)));
    List<UnknownDecay> findings = new ArrayList<>();
    regressors.forEach((unknown, rows) -> findings.add(finding(unknown.name(), rows, origin)));
    return findings;
  }

  private static List<Expr> entriesOf(Map<Expr, Map<Integer, Expr>> regressors) {
    return regressors.values().stream().flatMap(rows -> rows.values().stream()).toList();
  }

  /** For each unknown, ∂F/∂θ on the rows where it occurs. */
  private Map<Expr, Map<Integer, Expr>> regressors() {
    Map<Expr, Map<Integer, Expr>> regressors = new LinkedHashMap<>();
    plant.theta().forEach(unknown -> regressors.put(unknown, new LinkedHashMap<>()));
    List<Map<Integer, Expr>> columns = List.copyOf(regressors.values());
    Jacobian byUnknown = new Jacobian(plant.theta());
    List<Expr> rates = plant.rates();
    for (int row = 0; row < rates.size(); row++) {
      for (Map.Entry<Integer, Expr> slope : byUnknown.row(rates.get(row)).entrySet()) {
        columns.get(slope.getKey()).put(row, slope.getValue());
      }
    }
    return regressors;
  }

  private Map<Expr, Decay> smallVariables(List<Expr> inRegressors) {
    Map<Expr, Decay> small = new HashMap<>();
    plant.x().forEach(state -> small.put(state, LINEAR));
    List<Expr> inputs =
        IntStream.range(0, atRest.size())
            .filter(j -> !atRest.get(j).isZero() || plant.inputs().get(j).range().contains(0))
            .mapToObj(deviations::get)
            .filter(inRegressors::contains)
            .toList();
    if (!inputs.isEmpty()) {
      Decay decay = ofInputs(new Origin(domain, small));
      inputs.forEach(input -> small.put(input, decay));
    }
    return small;
  }

  /**
   * An input leaves its value at rest to make up for the drift, and follows the formulas of the
   * control statement.
   */
  private Decay ofInputs(Origin origin) {
    List<Expr> demands = new ArrayList<>(HoldingInput.under(atRest, plant.rates(), plant));
    for (int j = 0; j < atRest.size(); j++) {
      demands.add(model.control().inputs().get(j).value().minus(atRest.get(j)));
    }
    Decay least = LINEAR;
    for (Expr demand : demands) {
      Order bound = origin.series(demand).order().max(Order.CONSTANT);
      if (bound.isBelow(least.seen())) {
        Decay decay = origin.decay(demand, bound, Order.LINEAR);
        least = new Decay(least.proved().min(decay.proved()), least.seen().min(decay.seen()));
      }
    }
    return least;
  }

  private UnknownDecay finding(String name, Map<Integer, Expr> rows, Origin origin) {
    Expr largest =
        rows.values().stream()
            .min(Comparator.comparing(entry -> origin.series(entry).order()))
            .orElse(model.graph().zero());
    Series series = origin.series(largest);
    Order bound = series.order().max(Order.CONSTANT).plus(Order.LINEAR);
    Decay decay = new Decay(bound, Order.INFINITE);
    if (decay.isSettled(UnknownDecay.ENOUGH)) {
      return new UnknownDecay(name, decay, leadingTerm(largest, series));
    }
    if (slopesOfV.isEmpty()) {
      slopesOfV = Derivatives.gradient(model.v(), plant.x());
    }
    Expr g =
        model
            .graph()
            .dot(rows.keySet().stream().map(slopesOfV::get).toList(), List.copyOf(rows.values()));
    decay = origin.decay(g, bound, UnknownDecay.ENOUGH);
    return new UnknownDecay(
        name,
        decay,
        bound.isBelow(decay.proved())
            ? "g = " + leadingTerm(g, origin.series(g))
            : leadingTerm(largest, series));
  }

  /** The formula itself where no single power describes it. */
  private static String leadingTerm(Expr formula, Series series) {
    if (series.order().equals(Order.INFINITE)) {
      return "0";
    }
    Expr term =
        series
            .leading()
            .filter(leading -> Rationals.signum(leading.order().logs()) == 0)
            .map(leading -> shortest(leading.coefficient()))
            .filter(VanishingDegree::isInUsersWords)
            .orElse(formula);
    return FormulaText.brief(term);
  }

  private static Expr shortest(Expr term) {
    Expr collected = LikeTerms.collected(term);
    return FormulaText.brief(collected).length() <= FormulaText.brief(term).length()
        ? collected
        : term;
  }

  private static boolean isInUsersWords(Expr term) {
    return Graph.reachable(List.of(term)).stream().noneMatch(node -> node.op().isChoice());
  }
}
