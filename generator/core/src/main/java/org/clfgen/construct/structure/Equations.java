package org.clfgen.construct.structure;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import org.clfgen.algebra.Constants;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Tape;
import org.clfgen.calculus.Jacobian;
import org.clfgen.construct.text.Obstacle;
import org.clfgen.model.Control;
import org.clfgen.model.Formula;
import org.clfgen.model.HoldingInput;
import org.clfgen.model.Model;

/** Which states and inputs act in each equation of motion, and how strongly. States go by index. */
public final class Equations {
  private final Model model;
  private final SamplePoints region;
  private final List<Expr> x;
  private final List<Expr> rates;
  private final Jacobian byState;
  private final List<SortedMap<Integer, Expr>> slopes;
  private final List<SortedMap<Integer, Expr>> inputGains;
  private final List<Row> a;
  private final Pivots inputPivots;
  private final double rate;

  public Equations(Model model) {
    this.model = model;
    region = new SamplePoints(model.plant());
    x = model.plant().x();
    rates = model.plant().rates();
    byState = new Jacobian(x);
    slopes = rates.stream().map(byState::row).toList();
    inputGains = rates.stream().map(new Jacobian(model.plant().u())::row).toList();

    inputPivots =
        Pivots.of(
            states().stream().filter(this::isActuated).toList(),
            new GainMatrix(inputGains::get, this::name, this::inputName, region));
    rate = Constants.valueOf(model.control().rate().value());
    a = linearized();
  }

  /** At the input that holds the plant, which matters only where no input cancels the equation. */
  private List<Row> linearized() {
    List<SortedMap<Integer, Expr>> matrix = new ArrayList<>(slopes);
    Set<Integer> steered = steered();
    List<Integer> shared =
        states().stream().filter(i -> isActuated(i) && !steered.contains(i)).toList();
    if (!shared.isEmpty()) {
      List<Expr> holding = HoldingInput.of(model.plant(), model.graph()).values();
      List<Expr> held =
          HoldingInput.under(holding, shared.stream().map(rates::get).toList(), model.plant());
      for (int k = 0; k < shared.size(); k++) {
        matrix.set(shared.get(k), byState.row(held.get(k)));
      }
    }
    return atOrigin(matrix);
  }

  /** The states to which the inputs can give any derivative. */
  public Set<Integer> steered() {
    Set<Integer> steered = new HashSet<>(inputPivots.columns().keySet());
    inputPivots.crowded().forEach(rows -> rows.forEach(steered::remove));
    return steered;
  }

  public Model model() {
    return model;
  }

  public SamplePoints region() {
    return region;
  }

  /** λ. */
  public double rate() {
    return rate;
  }

  public List<Integer> states() {
    return Row.indices(x.size());
  }

  public Expr symbol(int state) {
    return x.get(state);
  }

  public String name(int state) {
    return symbol(state).name();
  }

  public String names(List<Integer> states) {
    return Obstacle.listed(states.stream().map(this::name).toList());
  }

  public String inputName(int input) {
    return model.plant().inputs().get(input).name();
  }

  public Coordinate coordinate(int state) {
    return new Coordinate(name(state), Row.unit(state));
  }

  /** ∂Fᵢ/∂x. */
  public SortedMap<Integer, Expr> slopes(int state) {
    return slopes.get(state);
  }

  public SortedMap<Integer, Expr> gradient(Expr formula) {
    return byState.row(formula);
  }

  public boolean isActuated(int state) {
    return !inputGains.get(state).isEmpty();
  }

  /** Which of the actuated states have an input of their own. */
  public Pivots inputPivots() {
    return inputPivots;
  }

  /** ∂F/∂x at the nominal point. */
  public List<Row> a() {
    return a;
  }

  /** ∂F/∂u at the nominal point. */
  public List<Row> b() {
    return atOrigin(inputGains);
  }

  /** ∂F/∂x at the nominal point under the user's own law, if there is one. */
  public Optional<List<Row>> closedLoop() {
    if (model.control().law() != Control.Law.EXPLICIT) {
      return Optional.empty();
    }
    List<Expr> law = model.control().inputs().stream().map(Formula::value).toList();
    return Optional.of(
        atOrigin(
            HoldingInput.under(law, rates, model.plant()).stream().map(byState::row).toList()));
  }

  public List<Expr> variablesOf(int state) {
    return Graph.variablesIn(List.of(rates.get(state)));
  }

  /** Such as "x' and y'". */
  public String derivatives(List<Integer> states) {
    return Obstacle.listed(states.stream().map(i -> name(i) + "'").toList());
  }

  /** Words a group of actuated states that has fewer independent inputs than members. */
  public String shortOfInputs(List<Integer> states) {
    List<String> inputs =
        states.stream()
            .flatMap(i -> inputGains.get(i).keySet().stream())
            .distinct()
            .map(this::inputName)
            .toList();
    return states.size() == 1
        ? Obstacle.listed(inputs) + " cancels in " + derivatives(states)
        : derivatives(states)
            + " share "
            + Obstacle.listed(inputs)
            + ", which cannot steer each of them";
  }

  /** What could cure a mode among these states that no input reaches. */
  public String remedyForMode(List<Integer> states) {
    List<Expr> unknowns =
        states.stream()
            .filter(i -> !isActuated(i))
            .flatMap(i -> variablesOf(i).stream())
            .filter(region::isUnknown)
            .distinct()
            .toList();
    return "let an input reach that mode"
        + (unknowns.isEmpty()
            ? ""
            : ", or, if it comes from the guess of "
                + Obstacle.listed(unknowns)
                + ", narrow that range");
  }

  /** Whatever V is, it rises on one side of the origin if a state drifts there unopposed. */
  public void requireRestAtOrigin() throws Obstacle {
    for (int state : states()) {
      Optional<String> drift = isActuated(state) ? Optional.empty() : offset(rates.get(state));
      if (drift.isPresent()) {
        throw new Obstacle(
            name(state) + "' has no input, and is not 0 at the origin" + drift.get(),
            Obstacle.USE_TRACK
                + "; or write the states as distances from an equilibrium, so that "
                + name(state)
                + "' is 0 there whatever the unknowns and signals are");
      }
    }
  }

  /** The formulas with every state at 0. */
  List<Expr> atRest(List<Expr> formulas) {
    Map<Expr, Expr> origin = new HashMap<>();
    Graph.variablesIn(formulas).stream()
        .filter(region::isState)
        .forEach(v -> origin.put(v, model.graph().zero()));
    return Graph.substitute(formulas, origin);
  }

  /** If the formula is not always 0 at the origin, the words that say for which values. */
  public Optional<String> offset(Expr formula) {
    Expr value = atRest(List.of(formula)).get(0);
    if (value.isZero()) {
      return Optional.empty();
    }
    List<Expr> others = Graph.variablesIn(List.of(value));
    Tape tape = new Tape(List.of(value), others);
    List<double[]> samples = region.samples(others);
    return samples.stream()
        .filter(point -> Math.abs(tape.evaluate(point)[0]) > 0)
        .limit(1)
        .filter(point -> !SamplePoints.cancels(value, others, point))
        .map(point -> others.isEmpty() ? "" : ", as with " + SamplePoints.describe(others, point))
        .findFirst();
  }

  private List<Row> atOrigin(List<SortedMap<Integer, Expr>> matrix) {
    return matrix.stream().map(row -> Row.atOrigin(row, region)).toList();
  }
}
