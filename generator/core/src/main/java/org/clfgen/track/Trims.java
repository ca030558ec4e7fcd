package org.clfgen.track;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Valuation;
import org.clfgen.calculus.Derivatives;
import org.clfgen.model.Machine;
import org.clfgen.model.Plant;
import org.clfgen.model.Variable;
import org.clfgen.source.Code;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * The places where the plant rests with its outputs on their targets, found by Newton's method for
 * seeded values of the unknowns and signals.
 *
 * @param resting the states that stand still there
 * @param drifting the others, which only add up what the rest do, as an angle does a tracked speed
 * @param points each with a value for every variable; the first is for the middle of the ranges
 */
record Trims(List<Variable> resting, List<Variable> drifting, List<Map<Expr, Double>> points) {
  private static final int MOST_POINTS = 24;
  private static final int MOST_STEPS = 60;
  private static final double CONVERGED = 1e-11;

  /** The work for all points, in units of the cube of the size. */
  private static final double WORK = 2e6;

  static Trims of(Task task, List<Chain> chains) {
    Plant plant = task.plant();
    Set<Expr> inErrors =
        Set.copyOf(Graph.variablesIn(chains.stream().flatMap(c -> c.lower().stream()).toList()));
    List<Variable> integrals =
        IntStream.range(0, plant.states().size())
            .filter(i -> !inErrors.contains(plant.states().get(i).symbol()))
            .filter(
                i ->
                    Derivatives.partial(
                            plant.dynamics().get(i).value(), plant.states().get(i).symbol())
                        .isZero())
            .mapToObj(plant.states()::get)
            .toList();
    Set<Expr> acting = Set.copyOf(Graph.variablesIn(plant.rates()));
    List<Variable> idle = integrals.stream().filter(x -> !acting.contains(x.symbol())).toList();
    List<Variable> turning =
        integrals.stream()
            .filter(x -> idle.contains(x) || task.model().machine().angles().contains(x))
            .toList();
    List<Map<Expr, Double>> starts = starts(task);
    Optional<Trims> best = Optional.empty();
    for (List<Variable> drifting :
        new LinkedHashSet<>(List.of(List.<Variable>of(), idle, turning, integrals))) {
      Trims trims = solve(task, drifting, starts);
      if (trims.points.size() > best.map(found -> found.points.size()).orElse(0)) {
        best = Optional.of(trims);
      }
      if (trims.points.size() == starts.size()) {
        break;
      }
    }
    return best.orElseThrow(
        () ->
            new Unfit(
                Code.NO_CLF,
                task.span(),
                "no input was found that holds the plant at rest with its outputs on their targets",
                chains.size() > plant.inputs().size()
                    ? "track no more outputs than there are inputs"
                    : "choose targets at which the machine can stand still, and ranges of the states around that place"));
  }

  Map<Expr, Double> typical() {
    return points.get(0);
  }

  /** The derivatives of the resting states. */
  List<Expr> rates(Plant plant) {
    return ratesOf(resting, plant);
  }

  /** The resting states, and then the inputs. */
  List<Variable> variables(Plant plant) {
    return Stream.concat(resting.stream(), plant.inputs().stream()).toList();
  }

  private static List<Expr> ratesOf(List<Variable> states, Plant plant) {
    return states.stream()
        .map(x -> plant.dynamics().get(plant.states().indexOf(x)).value())
        .toList();
  }

  private static List<Map<Expr, Double>> starts(Task task) {
    Plant plant = task.plant();
    Machine machine = task.model().machine();
    List<Variable> unknowns = machine.physical().unknowns();
    double size = plant.states().size() + (double) plant.inputs().size();
    int count = (int) Math.max(2, Math.min(MOST_POINTS, WORK / (size * size * size)));
    Random random = new Random(1);
    List<Map<Expr, Double>> starts = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      boolean atEnd = k % 3 != 0;
      Map<Expr, Double> point = new HashMap<>();
      double[] own =
          unknowns.stream().mapToDouble(p -> Task.draw(p.range(), random, atEnd)).toArray();
      for (int j = 0; j < own.length; j++) {
        point.put(unknowns.get(j).symbol(), k == 0 ? unknowns.get(j).range().middle() : own[j]);
      }
      double[] lumps = k == 0 ? machine.typicalLumps() : machine.lumpsAt(own);
      IntStream.range(0, lumps.length)
          .forEach(j -> point.put(plant.unknowns().get(j).symbol(), lumps[j]));
      for (Variable signal : plant.signals()) {
        double value = k == 0 ? signal.range().middle() : Task.draw(signal.range(), random, atEnd);
        point.put(
            signal.symbol(), machine.signalRates().containsValue(signal.symbol()) ? 0 : value);
      }
      plant.states().forEach(x -> point.put(x.symbol(), x.range().middle()));
      plant.inputs().forEach(u -> point.put(u.symbol(), u.range().middle()));
      starts.add(point);
    }
    return starts;
  }

  private static Trims solve(Task task, List<Variable> drifting, List<Map<Expr, Double>> starts) {
    Plant plant = task.plant();
    Trims trims =
        new Trims(
            plant.states().stream().filter(x -> !drifting.contains(x)).toList(),
            drifting,
            new ArrayList<>());
    List<Expr> equations = new ArrayList<>(trims.rates(plant));
    task.model().goals().forEach(goal -> equations.add(goal.output().minus(goal.target())));
    List<Variable> variables = trims.variables(plant);
    Valuation residual = new Valuation(equations);
    Function<Map<Expr, Double>, RealMatrix> jacobian = Dense.jacobian(equations, variables);
    for (Map<Expr, Double> start : starts) {
      Map<Expr, Double> near = new HashMap<>(start);
      if (!trims.points.isEmpty()) {
        variables.forEach(
            v -> near.put(v.symbol(), Objects.requireNonNull(trims.typical().get(v.symbol()))));
      }
      // The middle of a range is often a saddle, as 0 is for a current that acts by its square.
      Map<Expr, Double> aside = new HashMap<>(start);
      variables.forEach(v -> aside.merge(v.symbol(), v.range().radius() / 3, Double::sum));
      Stream.of(near, aside)
          .filter(point -> newton(point, variables, residual, jacobian))
          .findFirst()
          .ifPresent(trims.points::add);
    }
    return trims;
  }

  /** Moves the point by damped steps of least norm, and tells whether it came to a solution. */
  private static boolean newton(
      Map<Expr, Double> point,
      List<Variable> variables,
      Valuation residual,
      Function<Map<Expr, Double>, RealMatrix> jacobian) {
    for (int turn = 0; turn < MOST_STEPS; turn++) {
      RealMatrix slopes = jacobian.apply(point);
      RealMatrix miss = MatrixUtils.createColumnRealMatrix(residual.at(point));
      if (!Dense.isFinite(slopes) || !Dense.isFinite(miss)) {
        return false;
      }
      RealMatrix weights = Dense.rowWeights(slopes);
      double size = weights.multiply(miss).getFrobeniusNorm();
      if (size < CONVERGED) {
        variables.forEach(
            v ->
                point.computeIfPresent(
                    v.symbol(),
                    (key, value) ->
                        Math.abs(value) < 100 * CONVERGED * v.range().radius() ? 0 : value));
        return true;
      }
      RealVector step = Dense.solve(slopes, miss).getColumnVector(0);
      Map<Expr, Double> from = new HashMap<>(point);
      double length = Math.min(1, Math.max(0.5, turn / 4.0) / step.getLInfNorm());
      do {
        if (length * step.getLInfNorm() < CONVERGED / 1000 || !Double.isFinite(length)) {
          return false;
        }
        for (int i = 0; i < variables.size(); i++) {
          Variable v = variables.get(i);
          point.put(
              v.symbol(),
              Objects.requireNonNull(from.get(v.symbol()))
                  - length * step.getEntry(i) * v.range().radius());
        }
        length /= 2;
      } while (!(weights.operate(new ArrayRealVector(residual.at(point))).getNorm() < size));
    }
    return false;
  }
}
