package org.clfgen.track;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.GenericPoint;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;
import org.clfgen.algebra.Valuation;
import org.clfgen.calculus.Derivatives;
import org.clfgen.calculus.Flow;
import org.clfgen.model.Machine;
import org.clfgen.model.Model;
import org.clfgen.model.Plant;
import org.clfgen.model.Tracking;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.fraction.BigFraction;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.CholeskyDecomposition;

/**
 * Slotine and Li's route, for M(q, θ) v̇ = h + Bu with an input for each joint. With e = q − target
 * and s = ė + λe it takes V = ½sᵀMs + ½eᵀKe at the true θ. V̇ + λV is affine in the lumps, so it
 * serves where the estimated M may be singular.
 */
final class EnergyDesign {
  private final Task task;
  private final Model model;
  private final Graph graph;

  private EnergyDesign(Task task) {
    this.task = task;
    this.model = task.model();
    this.graph = model.graph();
  }

  /** Nothing if the plant and its goals are not of that form. */
  static Optional<Design> of(Task task, List<Chain> chains, Trims trims) {
    return new EnergyDesign(task).design(chains, trims);
  }

  private Optional<Design> design(List<Chain> unordered, Trims trims) {
    Plant plant = task.plant();
    Machine machine = model.machine();
    List<Expr> v = machine.coupled().stream().map(plant.x()::get).toList();
    int n = v.size();
    if (unordered.size() != n
        || plant.states().size() != 2 * n
        || !unordered.stream()
            .allMatch(
                c ->
                    c.order() == 2
                        && c.goal().output().op() == Op.VARIABLE
                        && v.contains(c.derivatives().get(1)))) {
      return Optional.empty();
    }
    List<Chain> chains =
        unordered.stream()
            .sorted(Comparator.comparingInt(c -> v.indexOf(c.derivatives().get(1))))
            .toList();
    List<Expr> accelerations = machine.coupled().stream().map(machine.rates()::get).toList();
    List<Expr> rows = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      Expr row = machine.residuals().get(machine.coupled().get(i));
      rows.add(
          Valuation.of(Derivatives.partial(row, accelerations.get(i)), trims.typical()) > 0
              ? row
              : row.negated());
    }
    List<Expr> m =
        rows.stream().flatMap(row -> Derivatives.gradient(row, accelerations).stream()).toList();
    if (!isMassMatrix(m, v, trims)) {
      return Optional.empty();
    }
    Expr rate = model.control().rate().value();
    Expr half = graph.number(BigFraction.ONE_HALF);
    List<Reference> references = chains.stream().map(c -> Reference.of(c.goal(), 2, task)).toList();
    List<Expr> e = new ArrayList<>();
    List<Expr> s = new ArrayList<>();
    List<Expr> errors = new ArrayList<>();
    Map<Expr, Expr> wanted = new HashMap<>();
    Map<Expr, Expr> motion = new HashMap<>(machine.signalRates());
    for (int i = 0; i < n; i++) {
      List<Expr> target = references.get(i).derivatives();
      Expr slip = v.get(i).minus(target.get(1));
      e.add(chains.get(i).goal().output().minus(target.get(0)));
      s.add(slip.plus(rate.times(e.get(i))));
      errors.addAll(List.of(e.get(i), slip));
      wanted.put(accelerations.get(i), target.get(2).minus(rate.times(slip)));
      motion.put(chains.get(i).goal().output(), v.get(i));
    }
    Map<Expr, Expr> typical =
        Maps.toMap(
            plant.theta(),
            lump -> graph.decimal(Objects.requireNonNull(trims.typical().get(lump))));
    List<Expr> m0 = Graph.substitute(m, typical);
    List<Expr> k =
        Arrays.stream(new Valuation(m).at(trims.typical()))
            .mapToObj(entry -> Dense.number(graph, entry).times(rate.times(half).pow(2)))
            .toList();
    List<Expr> ms = times(m, s);
    List<Expr> ke = times(k, e);
    List<Expr> turning = times(m.stream().map(new Flow(motion)::rateOf).toList(), s);
    List<Expr> damping = times(m0, s);
    List<Expr> atWanted = Graph.substitute(rows, wanted);
    // M ṡ = −R(wanted), so V̇ = sᵀ(force) − λ eᵀKe.
    List<Expr> force =
        IntStream.range(0, n)
            .mapToObj(i -> half.times(turning.get(i)).plus(ke.get(i)).minus(atWanted.get(i)))
            .toList();
    // Half the rate on the estimated M is what V needs; the rest of twice the rate is on a fixed
    // one.
    List<Expr> misses =
        IntStream.range(0, n)
            .mapToObj(
                i ->
                    force
                        .get(i)
                        .plus(
                            half.times(rate)
                                .times(ms.get(i).plus(graph.number(3).times(damping.get(i))))))
            .toList();
    Expr spring = graph.dot(e, ke);
    Tracking.Energy energy =
        new Tracking.Energy(
            half.times(graph.dot(s, ms).plus(spring)),
            graph.dot(s, force).minus(rate.times(spring)));
    List<Reference> inOrder =
        unordered.stream().map(chain -> references.get(chains.indexOf(chain))).toList();
    List<String> notes =
        List.of(
            "V is the energy of the errors, with the true mass matrix, since an estimated one may be singular; Q holds V at the true unknowns");
    return InputSolution.of(misses, plant.inputs())
        .filter(nominal -> nominal.determinants().stream().allMatch(task::isNonZero))
        .map(
            nominal ->
                new Design(
                    Design.tracking(
                        task, trims, inOrder, errors, Map.of(), Optional.of(energy), notes),
                    half.times(graph.dot(s, damping).plus(spring)),
                    nominal.inputs(),
                    nominal.verdict(task, "the nominal input damps the errors' energy"),
                    false));
  }

  /** Symmetric, free of the speeds, and positive definite at seeded positions for every trim. */
  private boolean isMassMatrix(List<Expr> m, List<Expr> speeds, Trims trims) {
    int n = speeds.size();
    if (!Graph.dependents(m, speeds).isEmpty()
        || !IntStream.range(0, n * n)
            .allMatch(at -> GenericPoint.isZero(m.get(at).minus(m.get(at % n * n + at / n))))) {
      return false;
    }
    Valuation entries = new Valuation(m);
    Random random = new Random(1);
    for (Map<Expr, Double> trim : trims.points()) {
      Map<Expr, Double> point = new HashMap<>(trim);
      for (int k = 0; k < 32; k++) {
        double[] values = entries.at(point);
        double[][] rows =
            IntStream.range(0, n)
                .mapToObj(i -> Arrays.copyOfRange(values, i * n, (i + 1) * n))
                .toArray(double[][]::new);
        try {
          new CholeskyDecomposition(new Array2DRowRealMatrix(rows, false), 1e-9, 0).getL();
        } catch (MathRuntimeException indefinite) {
          return false;
        }
        task.plant()
            .states()
            .forEach(x -> point.put(x.symbol(), Task.draw(x.range(), random, false)));
      }
    }
    return true;
  }

  private List<Expr> times(List<Expr> matrix, List<Expr> vector) {
    return Lists.partition(matrix, vector.size()).stream()
        .map(row -> graph.dot(row, vector))
        .toList();
  }
}
