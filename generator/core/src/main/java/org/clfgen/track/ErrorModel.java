package org.clfgen.track;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.clfgen.algebra.Descriptor;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.FormulaText;
import org.clfgen.algebra.GenericPoint;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.OpKind;
import org.clfgen.algebra.Valuation;
import org.clfgen.calculus.Derivatives;
import org.clfgen.calculus.Flow;
import org.clfgen.model.Adaptation;
import org.clfgen.model.Clf;
import org.clfgen.model.Control;
import org.clfgen.model.Formula;
import org.clfgen.model.Machine;
import org.clfgen.model.Model;
import org.clfgen.model.Plant;
import org.clfgen.model.Range;
import org.clfgen.model.Tracking;
import org.clfgen.model.Variable;
import org.clfgen.series.LikeTerms;

/**
 * A tracking model in the states' distances from where the errors are 0. There it has its rest at
 * the origin, so the checks and the vanishing degree take it as they take any other.
 */
final class ErrorModel {
  private static final int MOST_EXPANDED = 40;

  private final Model model;
  private final Plant plant;
  private final Graph graph;
  private final Tracking tracking;

  /** For each state that the errors determine, its value where they are 0. */
  private final Map<Expr, Expr> rest;

  private final List<Variable> moved;
  private final List<Expr> offsets;
  private final Map<Expr, Expr> shifted = new HashMap<>();

  ErrorModel(Model model, Trims trims) {
    this.model = model;
    plant = model.plant();
    graph = model.graph();
    tracking = model.tracking().orElseThrow();
    List<Map<Expr, Double>> points =
        trims.points().stream().<Map<Expr, Double>>map(HashMap::new).toList();
    points.forEach(
        point ->
            tracking
                .settled()
                .forEach((cell, value) -> point.put(cell, Valuation.of(value, point))));
    rest =
        Solver.solve(
            tracking.errors(), trims.resting().stream().map(Variable::symbol).toList(), points);
    moved = plant.states().stream().filter(x -> rest.containsKey(x.symbol())).toList();
    offsets =
        moved.stream()
            .map(x -> graph.variable(x.name().replaceAll("\\[|]", "") + "_error"))
            .toList();
    IntStream.range(0, moved.size())
        .forEach(
            i -> shifted.put(moved.get(i).symbol(), restOf(moved.get(i)).plus(offsets.get(i))));
  }

  /**
   * The model for the checks of V.
   *
   * @param share of each state's range that its distance may have
   */
  Model forChecks(double share) {
    Map<Expr, Expr> field = new HashMap<>(tracking.flow());
    List<Expr> rates = Graph.substitute(plant.rates(), shifted);
    Map<Expr, Expr> otherRates = new HashMap<>(tracking.flow());
    for (int i = 0; i < rates.size(); i++) {
      field.put(plant.x().get(i), rates.get(i));
      if (!rest.containsKey(plant.x().get(i))) {
        otherRates.put(plant.x().get(i), rates.get(i));
      }
    }
    Flow flow = new Flow(field);
    List<Expr> formulas = new ArrayList<>();
    moved.forEach(x -> formulas.add(flow.rateOf(x.symbol().minus(restOf(x)))));
    formulas.add(Graph.substitute(model.v(), shifted));
    formulas.addAll(
        Graph.substitute(model.control().inputs().stream().map(Formula::value).toList(), shifted));
    // (target + error) − target has to cancel, or V would be rounding near the origin.
    List<Expr> simple = formulas.stream().map(LikeTerms::collected).toList();
    int n = moved.size();
    Control control = model.control();
    List<Formula> inputs =
        IntStream.range(0, plant.inputs().size())
            .mapToObj(j -> new Formula(simple.get(n + 1 + j), control.inputs().get(j).span()))
            .toList();
    List<Variable> signals =
        Stream.concat(
                plant.signals().stream(), plant.states().stream().filter(x -> !moved.contains(x)))
            .toList();
    return with(plant(share, signals, simple.subList(0, n)), simple.get(n), inputs, otherRates);
  }

  /**
   * The model for the vanishing degree. A regressor that is 0 on the target is written in the
   * distances; any other keeps the user's variables, none of which is then small.
   */
  Model forDegree() {
    Map<Expr, Expr> constant =
        Maps.filterKeys(
            tracking.settled(),
            cell ->
                tracking.outputs().stream()
                    .anyMatch(o -> o.goal().target().isConstant() && o.shaper().contains(cell)));
    Map<Expr, Expr> estimates = Maps.toMap(plant.theta(), lump -> graph.variable(lump.name()));
    Map<Expr, Expr> inputs = new HashMap<>();
    IntStream.range(0, plant.u().size())
        .forEach(j -> inputs.put(plant.u().get(j), model.control().inputs().get(j).value()));
    Map<Expr, Expr> onTarget = Maps.toMap(offsets, offset -> graph.zero());
    List<Expr> rows = new ArrayList<>();
    List<Variable> standIns = new ArrayList<>();
    for (Variable x : moved) {
      Expr f = plant.dynamics().get(plant.states().indexOf(x)).value();
      List<Expr> lumps =
          Graph.variablesIn(List.of(f)).stream().filter(estimates::containsKey).toList();
      List<Expr> plain = Derivatives.gradient(f, lumps);
      List<Expr> near =
          Graph.substitute(Graph.substitute(Graph.substitute(plain, inputs), shifted), constant);
      List<Expr> there = Graph.substitute(near, onTarget);
      List<Expr> regressors =
          IntStream.range(0, lumps.size())
              .mapToObj(
                  j ->
                      GenericPoint.isZero(there.get(j))
                          ? vanishing(near.get(j), plain.get(j), standIns)
                          : plain.get(j))
              .toList();
      rows.add(graph.dot(lumps, Graph.substitute(regressors, estimates)));
    }
    List<Variable> signals = new ArrayList<>(plant.signals());
    signals.addAll(plant.states());
    signals.addAll(plant.inputs());
    plant
        .unknowns()
        .forEach(
            p ->
                signals.add(
                    new Variable(
                        Objects.requireNonNull(estimates.get(p.symbol())),
                        p.declaredName(),
                        p.index(),
                        p.range(),
                        p.span())));
    tracking
        .shapers()
        .forEach(
            cell -> signals.add(new Variable(cell, cell.name(), 0, Range.ALL, model.clf().span())));
    Plant errors = plant(1, signals, rows);
    // Every definite V has slopes of order 1, and in this one no two cancel.
    Expr v = graph.dot(offsets, offsets);
    return with(
        new Plant(
            Stream.concat(errors.states().stream(), standIns.stream()).toList(),
            List.of(),
            signals,
            plant.unknowns(),
            plant.guesses(),
            Stream.concat(
                    errors.dynamics().stream(),
                    standIns.stream().map(each -> new Formula(graph.zero(), each.span())))
                .toList()),
        v,
        List.of(),
        Map.of());
  }

  /**
   * A regressor that is 0 on the target. Without roots and jumps its order is 1 or more, so a large
   * one need not be expanded: a further small state stands in for it, under its name.
   */
  private Expr vanishing(Expr near, Expr plain, List<Variable> standIns) {
    Set<Expr> varying = Graph.dependents(List.of(near), offsets);
    if (varying.size() <= MOST_EXPANDED
        || !varying.stream().allMatch(ErrorModel::hasBoundedSlope)) {
      return LikeTerms.collected(near);
    }
    Expr standIn = graph.variable(FormulaText.brief(plain));
    standIns.add(new Variable(standIn, standIn.name(), 0, Range.ALL, model.clf().span()));
    return standIn;
  }

  private static boolean hasBoundedSlope(Expr node) {
    return switch (OpKind.of(node)) {
      case NUMBER, PI, VARIABLE, ADD, SUBTRACT, NEGATE, MULTIPLY, DIVIDE, ABS, MIN, MAX -> true;
      case FUNCTION -> Descriptor.of(node).tails() == Descriptor.Tails.PERIODIC;
      case POWER -> node.operand(1).isInteger();
      case CBRT, ATAN2, SIGN, ROUND, IF_POSITIVE, IF_ZERO -> false;
    };
  }

  private Expr restOf(Variable state) {
    return Objects.requireNonNull(rest.get(state.symbol()));
  }

  private Plant plant(double share, List<Variable> signals, List<Expr> rates) {
    List<Variable> states = new ArrayList<>();
    List<Formula> dynamics = new ArrayList<>();
    for (int i = 0; i < moved.size(); i++) {
      Variable x = moved.get(i);
      double radius = share * x.range().radius();
      states.add(
          new Variable(
              offsets.get(i), offsets.get(i).name(), 0, new Range(-radius, radius), x.span()));
      dynamics.add(
          new Formula(rates.get(i), plant.dynamics().get(plant.states().indexOf(x)).span()));
    }
    return new Plant(states, plant.inputs(), signals, plant.unknowns(), plant.guesses(), dynamics);
  }

  private Model with(Plant errors, Expr v, List<Formula> inputs, Map<Expr, Expr> signalRates) {
    Control control = model.control();
    Adaptation law = model.adaptation();
    Adaptation withoutLeak =
        new Adaptation(
            law.law(),
            law.r(),
            law.gain(),
            law.epsilon(),
            law.rho(),
            law.omega(),
            law.damping(),
            List.of(),
            new Formula(graph.zero(), law.span()),
            law.span(),
            law.prediction(),
            law.open(),
            law.chosen());
    return new Model(
        model.packageName(),
        model.name(),
        graph,
        errors,
        new Clf.Written(v, model.clf().span()),
        new Control(control.law(), control.rate(), inputs, control.span()),
        withoutLeak,
        List.of(),
        List.of(),
        model.origins(),
        model.equations(),
        Machine.affine(errors).with(signalRates, List.of()),
        List.of(),
        Optional.empty());
  }
}
