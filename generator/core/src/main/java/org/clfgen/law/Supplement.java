package org.clfgen.law;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.model.Machine;
import org.clfgen.model.Model;
import org.clfgen.model.Plant;
import org.clfgen.model.Range;
import org.clfgen.model.Tracking;

/**
 * Gathers what a controller does beyond the paper's laws: it shapes targets, and moves its
 * estimates by what it measures between samples.
 */
final class Supplement {
  /** ρ's share of rounding and noise would add up over months, so it leaks at this much of λ. */
  private static final double RHO_LEAK = 1e-3;

  final Model model;
  final Terms terms;
  final Learned learned;
  final Targets targets;
  final Precision precision;
  private final Graph graph;
  private final Optional<Prediction> prediction;
  private final Optional<MeasuredRate> measuredRate;

  Supplement(Model model, Precision precision) {
    this.model = model;
    this.graph = model.graph();
    targets = new Targets(model);
    terms = Terms.of(model, targets);
    learned = Learned.of(model, terms.hasRho());
    this.precision = precision;
    boolean predicts = model.adaptation().prediction() > 0 && !learned.estimates().isEmpty();
    prediction = predicts ? Optional.of(new Prediction(model, learned)) : Optional.empty();
    measuredRate =
        MeasuredRate.isNeeded(model)
            ? Optional.of(new MeasuredRate(model, terms, learned, precision))
            : Optional.empty();
  }

  /** For the controller. */
  Extensions extensions() {
    Expr dt = graph.variable("dt");
    LastSample last = new LastSample(model, dt);
    Handover handover = new Handover();
    Map<Expr, Expr> next = new LinkedHashMap<>(targets.next(dt));
    List<List<Expr>> changes = new ArrayList<>();
    prediction.ifPresent(term -> changes.add(term.sample(last, dt, next)));
    measuredRate.ifPresent(term -> changes.add(term.sample(last, dt, handover)));
    moves(changes, Limits::step, handover::of)
        .forEach(
            (variable, change) ->
                next.put(
                    variable,
                    Limits.clip(
                        variable.plus(
                            learned.rho().contains(variable)
                                ? leaked(variable, change, dt)
                                : change),
                        rangeOf(variable))));
    next.putAll(last.next());
    List<Cell> cells = new ArrayList<>(targets.cells());
    prediction.ifPresent(term -> cells.addAll(term.cells()));
    cells.addAll(last.cells());

    PhysicalUnknowns physical = new PhysicalUnknowns(model);
    return new Extensions(
        physical.estimates(),
        List.copyOf(cells),
        Optional.of(new Extensions.Update(dt, handover.all(), next, Map.of()))
            .filter(update -> !next.isEmpty()),
        prediction.map(term -> physical.uncertainties(term.deviations())).orElse(List.of()),
        targets.readouts());
  }

  /** For a simulation, which knows the truth and may run in continuous time. */
  SimulationTerms simulation() {
    Plant plant = model.plant();
    Machine machine = model.machine();
    List<Expr> truth =
        machine.physical().theta().stream().map(p -> graph.variable("true_" + p.name())).toList();
    List<Expr> trueLumps =
        Graph.substitute(machine.lumps(), pairs(machine.physical().theta(), truth));
    Map<Expr, Expr> atTruth = pairs(plant.theta(), trueLumps);
    Map<Expr, Expr> rates = new LinkedHashMap<>();
    targets.rates().forEach((cell, rate) -> rates.put(cell, targets.read(List.of(rate)).get(0)));
    if (prediction.isPresent() || measuredRate.isPresent()) {
      Map<Expr, Expr> motion = pairs(machine.rates(), Graph.substitute(plant.rates(), atTruth));
      List<List<Expr>> added = new ArrayList<>();
      prediction.ifPresent(term -> added.add(term.rates(motion, rates)));
      measuredRate.ifPresent(term -> added.add(term.rates(motion)));
      rates.putAll(moves(added, Limits::project, (formula, name) -> formula));
    }
    List<SimulationTerms.Tracked> tracked =
        model.tracking().map(Tracking::outputs).orElse(List.of()).stream()
            .map(
                o ->
                    new SimulationTerms.Tracked(
                        o.goal().output(),
                        o.goal().target(),
                        o.shortWay(o.goal().output().minus(o.goal().target()))))
            .toList();
    Optional<Expr> v =
        model
            .tracking()
            .flatMap(Tracking::energy)
            .map(energy -> targets.read(List.of(Graph.substitute(energy.v(), atTruth))).get(0));
    return new SimulationTerms(truth, trueLumps, v, tracked, rates);
  }

  private interface Limiter {
    Expr limit(Expr value, Expr move, Range range);
  }

  /**
   * The moves of the learned variables for some moves of the driven vector. Under momentum θ̂ goes
   * along with â, which leaves their distance as it is, and ρ makes up for the change of V.
   *
   * @param fromLaw gives the value of one of the law's formulas, and takes a name for it
   */
  private Map<Expr, Expr> moves(
      List<List<Expr>> parts, Limiter limiter, BiFunction<Expr, String, Expr> fromLaw) {
    Map<Expr, Expr> moves = new LinkedHashMap<>();
    if (parts.isEmpty()) {
      return moves;
    }
    Optional<Expr> awake = Guards.beyondDeadZone(model, targets);
    for (int j = 0; j < learned.estimates().size(); j++) {
      int lump = j;
      Range range = model.plant().unknowns().get(j).range();
      Expr total = graph.sum(parts.stream().map(part -> part.get(lump)).toList());
      Expr driven =
          limiter.limit(
              learned.driven().get(j),
              awake.map(a -> a.ifPositive(total, graph.zero())).orElse(total),
              range);
      moves.put(learned.driven().get(j), driven);
      moves.putIfAbsent(
          learned.estimates().get(j), limiter.limit(learned.estimates().get(j), driven, range));
    }
    for (Expr rho : learned.rho()) {
      Expr change =
          EstimationLaw.compensation(model, terms, learned)
              .map(fromLaw)
              .of(learned.estimates().stream().map(moves::get).toList());
      Expr moving = fromLaw.apply(terms.v(), "V").minus(graph.decimal(precision.restingV));
      moves.put(rho, moving.ifPositive(change, graph.zero()));
    }
    return moves;
  }

  private Expr leaked(Expr rho, Expr change, Expr dt) {
    return change.minus(
        RowMemory.share(graph.decimal(RHO_LEAK).times(model.control().rate().value()), dt)
            .times(rho));
  }

  /** For ρ it is half of its window, which leaves the Euler step room. */
  private Range rangeOf(Expr variable) {
    if (learned.rho().contains(variable)) {
      Range window = RhoWindow.of(model.adaptation(), precision);
      return new Range(window.lower() / 2, window.upper() / 2);
    }
    return model
        .plant()
        .unknowns()
        .get(Math.max(learned.estimates().indexOf(variable), learned.momentum().indexOf(variable)))
        .range();
  }

  private static Map<Expr, Expr> pairs(List<Expr> keys, List<Expr> values) {
    Map<Expr, Expr> pairs = new HashMap<>();
    IntStream.range(0, keys.size()).forEach(i -> pairs.put(keys.get(i), values.get(i)));
    return pairs;
  }
}
