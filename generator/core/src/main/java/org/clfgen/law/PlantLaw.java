package org.clfgen.law;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.clfgen.accuracy.NearOrigin;
import org.clfgen.algebra.Constants;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.model.Formula;
import org.clfgen.model.Model;
import org.clfgen.model.Plant;
import org.clfgen.model.Scenario;
import org.clfgen.optimize.Formulas;
import org.clfgen.optimize.Optimizer;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * All that a simulation computes beside the controller.
 *
 * @param derivative writes ẋ as the rates, at the true values of the unknowns
 * @param q returns the paper's Q, given V as its argument
 * @param tracking writes each output, its target and its error as the values; empty without any
 * @param furtherRates writes only the rates that it has; empty without any
 */
public record PlantLaw(
    Routine derivative, Routine q, Routine tracking, Routine furtherRates, List<Timed> scenarios) {
  /**
   * What changes with time in one scenario. Each routine takes the time as its argument, and has no
   * steps if it has nothing to write.
   *
   * @param truth writes only the true values that change
   * @param pieces writes the {@link Pieces} as the values
   */
  public record Timed(Routine signals, Routine truth, Routine pieces) {}

  public static PlantLaw of(Model model, ControllerLaw controller) {
    return of(model, controller, controller.simulation().get());
  }

  public static PlantLaw of(Model model, ControllerLaw controller, SimulationTerms terms) {
    Map<Expr, Slot> reads = controller.lyapunov().reads();
    List<Expr> memory =
        reads.entrySet().stream()
            .filter(read -> read.getValue().store() == Slot.Store.LEARNED)
            .map(Map.Entry::getKey)
            .toList();
    Supplier<Routine.Builder> reading =
        () ->
            new Routine.Builder(Map.of())
                .read(Slot.Store.STATE, model.plant().x())
                .read(Slot.Store.SIGNALS, model.plant().w())
                .read(Slot.Store.APPLIED, model.plant().u())
                .read(Slot.Store.LEARNED, memory)
                .read(Slot.Store.TRUTH, terms.truth());
    List<Expr> tracked =
        terms.tracked().stream()
            .flatMap(each -> Stream.of(each.output(), each.target(), each.error()))
            .toList();
    Routine.Builder further = reading.get();
    for (int i = 0; i < memory.size(); i++) {
      Expr rate = terms.furtherRates().get(memory.get(i));
      if (rate != null) {
        further.add(new Step.Write(new Slot(Slot.Store.RATE, i), rate));
      }
    }
    return new PlantLaw(
        derivative(model, terms),
        q(reading.get(), model, learned(model, controller, memory), terms),
        reading.get().write(Slot.Store.VALUES, tracked).build(),
        further.build(),
        model.scenarios().stream().map(PlantLaw::timed).toList());
  }

  /** With the controller's own variables for the momentum. */
  private static Learned learned(Model model, ControllerLaw controller, List<Expr> memory) {
    Learned fresh = Learned.of(model, controller.rho().isPresent());
    int count = fresh.estimates().size();
    return new Learned(
        fresh.estimates(),
        memory.subList(count, count + fresh.momentum().size()),
        fresh.rho(),
        fresh.omega());
  }

  private static Routine derivative(Model model, SimulationTerms terms) {
    Plant plant = model.plant();
    List<Expr> accurate = NearOrigin.rewrite(plant.rates(), plant);
    Formulas f = Optimizer.simplify(new Formulas(accurate, UserNames.of(model)));
    boolean lumped = !terms.truth().equals(terms.trueTheta());
    Map<Expr, Expr> lumps = new HashMap<>();
    for (int i = 0; i < terms.trueTheta().size() && lumped; i++) {
      lumps.put(plant.theta().get(i), terms.trueTheta().get(i));
    }
    return new Routine.Builder(f.names())
        .read(Slot.Store.STATE, plant.x())
        .read(Slot.Store.SIGNALS, plant.w())
        .read(Slot.Store.TRUTH, lumped ? terms.truth() : plant.theta())
        .read(Slot.Store.APPLIED, plant.u())
        .write(Slot.Store.RATE, lumped ? Graph.substitute(f.roots(), lumps) : f.roots())
        .build();
  }

  private static Timed timed(Scenario scenario) {
    List<Expr> signals = scenario.signals().stream().map(Formula::value).toList();
    Routine.Builder truth = ofTime(scenario);
    scenario
        .changingTruth()
        .forEach(
            (i, formula) ->
                truth.add(new Step.Write(new Slot(Slot.Store.TRUTH, i), formula.value())));
    return new Timed(
        ofTime(scenario).write(Slot.Store.SIGNALS, signals).build(),
        truth.build(),
        ofTime(scenario).write(Slot.Store.VALUES, Pieces.of(scenario)).build());
  }

  private static Routine.Builder ofTime(Scenario scenario) {
    return new Routine.Builder(Map.of()).read(Slot.Store.ARGUMENT, List.of(scenario.time()));
  }

  /** Q = ω(φ + ε) + ½‖driven − θ‖² + ½‖driven − θ̂‖², with norms weighted by Γ⁻¹. */
  private static Routine q(
      Routine.Builder routine, Model model, Learned learned, SimulationTerms terms) {
    Graph graph = model.graph();
    Expr v = graph.variable("V");

    SparseMatrix weights = inverseGain(model);
    Expr errors =
        distance(weights, learned.driven(), terms.trueTheta())
            .plus(distance(weights, learned.driven(), learned.estimates()));
    Expr phi = Normalization.of(model.adaptation(), terms.v().orElse(v)).phi();
    Expr q =
        learned
            .omega()
            .times(phi.plus(model.adaptation().epsilon()))
            .plus(errors.over(graph.number(2)));
    return routine.read(Slot.Store.ARGUMENT, List.of(v)).add(new Step.Return(q)).build();
  }

  private static Expr distance(SparseMatrix weights, List<Expr> from, List<Expr> to) {
    List<Expr> gap =
        IntStream.range(0, from.size()).mapToObj(i -> from.get(i).minus(to.get(i))).toList();
    return Products.dot(weights.graph(), gap, weights.times(gap));
  }

  /** Only the rows with entries off the diagonal need a numerical inverse. */
  private static SparseMatrix inverseGain(Model model) {
    Graph graph = model.graph();
    List<SortedMap<Integer, Expr>> gain = model.adaptation().gain();
    List<SortedMap<Integer, Expr>> inverse = new ArrayList<>();
    for (SortedMap<Integer, Expr> row : gain) {
      inverse.add(new TreeMap<>(row));
      inverse.get(inverse.size() - 1).replaceAll((column, entry) -> graph.one().over(entry));
    }
    int[] coupled = IntStream.range(0, gain.size()).filter(i -> gain.get(i).size() > 1).toArray();
    if (coupled.length > 0) {
      RealMatrix block = MatrixUtils.createRealMatrix(coupled.length, coupled.length);
      for (int i = 0; i < coupled.length; i++) {
        for (int j = 0; j <= i; j++) {
          double entry =
              Constants.valueOf(gain.get(coupled[i]).getOrDefault(coupled[j], graph.zero()));
          block.setEntry(i, j, entry);
          block.setEntry(j, i, entry);
        }
      }
      RealMatrix inverted = new CholeskyDecomposition(block, 0, 0).getSolver().getInverse();
      for (int i = 0; i < coupled.length; i++) {
        for (int j = 0; j < coupled.length; j++) {
          inverse.get(coupled[i]).put(coupled[j], graph.decimal(inverted.getEntry(i, j)));
        }
      }
    }
    return new SparseMatrix(graph, inverse, gain.size());
  }
}
