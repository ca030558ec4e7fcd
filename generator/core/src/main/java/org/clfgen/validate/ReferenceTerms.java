package org.clfgen.validate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;
import org.clfgen.law.Cell;
import org.clfgen.law.ControllerLaw;
import org.clfgen.law.Slot;
import org.clfgen.law.Slot.Store;
import org.clfgen.model.Adaptation;
import org.clfgen.model.Formula;
import org.clfgen.model.Model;
import org.clfgen.model.Plant;
import org.clfgen.model.Tracking;

/**
 * The formulas from which {@link ReferenceLaws} works, all in the graph of a {@link SymjaModel}.
 */
final class ReferenceTerms {
  final SymjaModel reference;
  final Model model;
  final Map<Expr, Slot> reads = new LinkedHashMap<>();
  final Expr a;
  final List<Expr> b;
  final List<Expr> g;
  final List<Expr> given;
  final Expr rate;
  final Expr r;
  final Expr root;
  final Expr omega;
  final Expr omegaSlope;
  final Expr epsilon;
  final Expr damping;
  final Expr leak;
  final double restingV;
  final Optional<ReferenceCurvature> curvature;

  /** None is above 0 within the dead zone. Empty where there is no dead zone. */
  final List<Expr> beyondDeadZone;

  /** F as it was written, at the true values of the user's unknowns. */
  final List<Expr> truePlant;

  /** Gives a formula as the controller evaluates it on a sample. */
  final UnaryOperator<Expr> reading;

  private final Graph graph;
  private final Map<Expr, Expr> truth = new HashMap<>();
  private final List<Expr> all;

  /**
   * Has Symja differentiate what the laws need.
   *
   * @param law tells where the variables are kept, and the choices that are the compiler's to make
   */
  ReferenceTerms(SymjaModel reference, ControllerLaw law) {
    this.reference = reference;
    model = reference.model();
    graph = reference.v().graph();
    Adaptation adaptation = model.adaptation();
    Expr rho = reference.copy(adaptation.rho());
    placeVariables(law, rho);
    rate = reference.copy(model.control().rate().value());
    List<Expr> u = reference.copy(model.plant().u());
    Optional<Tracking.Energy> energy = model.tracking().flatMap(Tracking::energy);
    List<Expr> slopes;
    if (energy.isPresent()) {
      Expr condition =
          plusDecay(reference.copy(energy.get().change()), reference.copy(energy.get().v()));
      a = reference.atZero(List.of(condition), u).get(0);
      slopes =
          reference.slopes(
              condition,
              Stream.concat(u.stream(), reference.copy(model.plant().theta()).stream()).toList());
    } else {
      a =
          plusDecay(
              reference.changeOf(reference.v(), reference.atZero(reference.dynamics(), u)),
              reference.v());
      slopes = reference.pulledBack();
    }
    b = slopes.subList(0, u.size());
    g = slopes.subList(u.size(), slopes.size());
    given = reference.copy(model.control().inputs().stream().map(Formula::value).toList());
    r = reference.copy(adaptation.r().value());
    root = node(Op.POWER, reference.v(), node(Op.DIVIDE, graph.one(), r));
    omega = reference.copy(adaptation.omega().value());
    omegaSlope = reference.slopes(omega, List.of(rho)).get(0);
    epsilon = reference.copy(adaptation.epsilon());
    damping = reference.copy(adaptation.damping());
    leak = reference.copy(adaptation.leak().value());
    restingV = law.precision().restingV();
    curvature = law.quadratic() ? Optional.of(new ReferenceCurvature(reference)) : Optional.empty();
    beyondDeadZone = beyondDeadZone(reference);
    truePlant = SymjaModel.substituted(reference.copy(model.machine().physical().rates()), truth);
    Map<Expr, Expr> readings = new HashMap<>();
    law.readings()
        .forEach(
            (variable, value) -> readings.put(reference.copy(variable), reference.copy(value)));
    reading = readings.isEmpty() ? UnaryOperator.identity() : SymjaModel.substitution(readings);

    List<Expr> formulas =
        new ArrayList<>(List.of(a, root, rate, omega, omegaSlope, epsilon, damping, leak));
    List.of(reference.vTheta(), slopes, given, beyondDeadZone).forEach(formulas::addAll);
    adaptation
        .gain()
        .forEach(row -> row.values().forEach(entry -> formulas.add(reference.copy(entry))));
    curvature.ifPresent(present -> formulas.addAll(present.formulas()));
    all = Stream.concat(formulas.stream().map(reading), truePlant.stream()).toList();
  }

  /** All that is evaluated at a point. */
  List<Expr> all() {
    return all;
  }

  /** The plant that the laws see, at the lumps' true values. */
  List<Expr> lumpedPlant() {
    List<Expr> theta = reference.copy(model.plant().theta());
    List<Expr> lumps = SymjaModel.substituted(reference.copy(model.machine().lumps()), truth);
    Map<Expr, Expr> values = new HashMap<>();
    IntStream.range(0, theta.size()).forEach(j -> values.put(theta.get(j), lumps.get(j)));
    return SymjaModel.substituted(reference.dynamics(), values);
  }

  private void placeVariables(ControllerLaw law, Expr rho) {
    Plant plant = model.plant();
    place(Store.STATE, plant.x(), 0);
    place(Store.SIGNALS, plant.w(), 0);
    place(Store.APPLIED, plant.u(), 0);
    place(Store.RATE, model.machine().rates(), 0);
    place(Store.LEARNED, plant.theta(), 0);
    place(
        Store.LEARNED,
        law.extensions().cells().stream().map(Cell::symbol).toList(),
        law.ratedSize());
    reads.put(
        rho, law.rho().isPresent() ? new Slot(Store.LEARNED, law.ratedSize() - 1) : Point.ZERO);
    law.update()
        .ifPresent(
            update ->
                update
                    .reads()
                    .forEach(
                        (variable, slot) -> reads.putIfAbsent(reference.copy(variable), slot)));
    for (Expr unknown : reference.copy(model.machine().physical().theta())) {
      Expr value = graph.variable(unknown.name());
      reads.put(value, new Slot(Store.TRUTH, truth.size()));
      truth.put(unknown, value);
    }
  }

  private void place(Store store, List<Expr> variables, int offset) {
    for (int i = 0; i < variables.size(); i++) {
      reads.put(reference.copy(variables.get(i)), new Slot(store, offset + i));
    }
  }

  /** A tracking error has the dead zone that those of its states can make of it. */
  private static List<Expr> beyondDeadZone(SymjaModel reference) {
    Model model = reference.model();
    List<Expr> widths =
        model.adaptation().deadzone().stream().map(reference.v().graph()::decimal).toList();
    List<Expr> x = reference.copy(model.plant().x());
    List<Expr> errors =
        reference.copy(model.tracking().map(Tracking::errors).orElse(model.plant().x()));
    List<Expr> beyond = new ArrayList<>();
    for (int i = 0; i < errors.size() && !widths.isEmpty(); i++) {
      Expr width =
          model.tracking().isEmpty()
              ? widths.get(i)
              : reference.dot(
                  reference.slopes(errors.get(i), x).stream()
                      .map(slope -> node(Op.ABS, slope))
                      .toList(),
                  widths);
      beyond.add(node(Op.SUBTRACT, node(Op.ABS, errors.get(i)), width));
    }
    return beyond;
  }

  private Expr plusDecay(Expr change, Expr v) {
    return node(Op.ADD, change, node(Op.MULTIPLY, rate, v));
  }

  private static Expr node(Op op, Expr... operands) {
    return operands[0].graph().verbatim(op, List.of(operands));
  }
}
