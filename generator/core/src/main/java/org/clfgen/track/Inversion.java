package org.clfgen.track;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.GenericPoint;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;
import org.clfgen.model.Machine;
import org.clfgen.model.Plant;
import org.clfgen.model.Variable;
import org.clfgen.model.linalg.Lyapunov;
import org.clfgen.source.Code;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.util.CombinatoricsUtils;

/**
 * The route for a plant that can be inverted: the nominal input gives each output's error linear
 * dynamics with poles at the rate, and V is a quadratic form that those dynamics make fall.
 */
final class Inversion {
  /** The last pole of each error, over the rate. It takes the place of a PID's integrator. */
  private static final double LAST_POLE = 2;

  /** Feedback that adds less than the plant's own damping is stable however slowly it samples. */
  private static final double MOST_DAMPING = 1.7;

  private final Task task;
  private final Graph graph;
  private final List<Chain> chains;
  private final Trims trims;
  private final List<Expr> lower;

  /** Why the plant cannot be inverted, in words that follow "because". */
  private String obstacle = "";

  Inversion(Task task, List<Chain> chains, Trims trims) {
    this.task = task;
    this.graph = task.model().graph();
    this.chains = chains;
    this.trims = trims;
    lower = chains.stream().flatMap(chain -> chain.lower().stream()).toList();
  }

  String obstacle() {
    return obstacle;
  }

  Optional<Design> design() {
    Plant plant = task.plant();
    List<Expr> tops = chains.stream().map(Chain::top).toList();
    Optional<InputSolution> holding = InputSolution.of(tops, plant.inputs());
    if (holding.isEmpty() || lower.size() > trims.resting().size()) {
      return unfit("the inputs cannot set the outputs' derivatives one by one");
    }
    if (Graph.dependents(lower, plant.x()).stream()
        .anyMatch(node -> node.op() == Op.SIGN || node.op().isChoice())) {
      return unfit("a derivative of an output jumps before an input acts on it");
    }
    for (Expr determinant : holding.get().determinants()) {
      if (!task.isNonZero(determinant) || !task.singularities(Optional.of(determinant)).isEmpty()) {
        requireEffectAtRest(determinant);
        return unfit("the inputs' effect on the outputs vanishes or has a pole within the ranges");
      }
    }
    InternalStates internal = InternalStates.of(task, trims, lower, holding.get().inputs());
    if (internal.obstacle().isPresent()) {
      return unfit(internal.obstacle().get());
    }
    if (internal.neutral() && Linearized.of(task, trims).regulator(task.rate()).isPresent()) {
      return unfit("the other states would not settle while the target is held");
    }
    List<Reference> references = new ArrayList<>();
    List<Expr> errors = new ArrayList<>();
    List<Expr> misses = new ArrayList<>();
    List<Expr> wanted = new ArrayList<>();
    Expr v = graph.zero();
    double[] damping = naturalDamping(tops);
    for (Chain chain : chains) {
      int r = chain.order();
      Reference reference = Reference.of(chain.goal(), r, task);
      List<Expr> z =
          IntStream.rangeClosed(0, r)
              .mapToObj(k -> chain.derivatives().get(k).minus(reference.derivatives().get(k)))
              .toList();
      double[] polynomial = polynomial(r, damping[references.size()] / task.rate());
      Expr rate = task.model().control().rate().value();
      Expr feedback =
          graph.sum(
              IntStream.range(0, r)
                  .mapToObj(
                      k ->
                          Dense.number(graph, polynomial[k])
                              .times(rate.pow(r - (long) k))
                              .times(z.get(k)))
                  .toList());
      misses.add(feedback.plus(z.get(r)));
      wanted.add(reference.derivatives().get(r).minus(feedback));
      Expr scale = Dense.number(graph, reference.output().scale());
      v =
          v.plus(
              Dense.quadratic(
                  lyapunov(polynomial),
                  IntStream.range(0, r)
                      .mapToObj(k -> z.get(k).over(scale.times(rate.pow(k))))
                      .toList()));
      errors.addAll(z.subList(0, r));
      references.add(reference);
    }
    InputSolution nominal = InputSolution.of(misses, plant.inputs()).orElseThrow();
    List<String> notes =
        new ArrayList<>(
            List.of(
                "the plant is inverted, and V is a quadratic form in the outputs' errors and their derivatives"));
    notes.addAll(internal.notes());
    return Optional.of(
        new Design(
            Design.tracking(task, trims, references, errors, Map.of(), Optional.empty(), notes),
            v,
            computedTorque(tops, wanted).orElse(nominal).inputs(),
            nominal.verdict(task, "the nominal input makes the errors linear and stable"),
            false));
  }

  /**
   * Where the tops are the rates of some equations, those give the same inputs at once, without
   * inverting the inverse of the mass matrix.
   */
  private Optional<InputSolution> computedTorque(List<Expr> tops, List<Expr> wanted) {
    Machine machine = task.model().machine();
    List<Integer> states = tops.stream().map(task.plant().rates()::indexOf).toList();
    if (states.contains(-1) || task.model().hasFloor()) {
      return Optional.empty();
    }
    Map<Expr, Expr> rates = new HashMap<>();
    for (int i = 0; i < states.size(); i++) {
      rates.put(machine.rates().get(states.get(i)), wanted.get(i));
    }
    List<Expr> rows =
        Graph.substitute(states.stream().map(machine.residuals()::get).toList(), rates);
    return Graph.variablesIn(rows).stream().anyMatch(machine.rates()::contains)
        ? Optional.empty()
        : InputSolution.of(rows, task.plant().inputs());
  }

  private Optional<Design> unfit(String reason) {
    obstacle = reason;
    return Optional.empty();
  }

  /** No V, not even a local one, survives an input whose sign is unknown. */
  private void requireEffectAtRest(Expr determinant) {
    Plant plant = task.plant();
    Map<Expr, Expr> atRest = new HashMap<>();
    Stream.concat(plant.x().stream(), plant.w().stream())
        .forEach(v -> atRest.put(v, graph.decimal(Objects.requireNonNull(trims.typical().get(v)))));
    Expr effect = Graph.substitute(determinant, atRest);
    if (GenericPoint.isZero(effect) || effect.isConstant() || task.isNonZero(effect)) {
      return;
    }
    List<Expr> lumps = Graph.variablesIn(List.of(effect));
    Machine machine = task.model().machine();
    List<Expr> held =
        Graph.variablesIn(
            lumps.stream().map(lump -> machine.lumps().get(plant.theta().indexOf(lump))).toList());
    Variable suspect =
        machine.physical().unknowns().stream()
            .filter(p -> held.contains(p.symbol()))
            .min(Comparator.comparing(p -> !p.range().contains(0)))
            .orElseThrow();
    boolean throughZero = suspect.range().contains(0);
    throw new Unfit(
        Code.NO_DECREASE,
        suspect.span(),
        "for some values of `%s` in the ranges the inputs lose their effect on the outputs, so no law knows which way to push"
            .formatted(lumps.stream().map(Expr::name).collect(Collectors.joining("`, `"))),
        throughZero
            ? "give `%s` a range that leaves out 0".formatted(suspect.name())
            : "narrow the ranges of `%s` until the inputs act the same way for all values"
                .formatted(held.stream().map(Expr::name).collect(Collectors.joining("`, `"))));
  }

  /**
   * For each output, the rate at which the plant itself damps its highest error. Cancelling that
   * damping would cost noise, and stability where its estimate is too high.
   */
  private double[] naturalDamping(List<Expr> tops) {
    Function<Map<Expr, Double>, RealMatrix> ofErrors = Dense.jacobian(lower, trims.resting());
    Function<Map<Expr, Double>, RealMatrix> ofTops = Dense.jacobian(tops, trims.resting());
    double[] least = new double[chains.size()];
    double[] typical = new double[chains.size()];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    for (Map<Expr, Double> point : trims.points()) {
      RealMatrix slopes =
          ofTops
              .apply(point)
              .multiply(
                  Dense.solve(
                      ofErrors.apply(point), MatrixUtils.createRealIdentityMatrix(lower.size())));
      for (int i = 0, last = -1; i < least.length; i++) {
        last += chains.get(i).order();
        least[i] = Math.min(least[i], -slopes.getEntry(i, last));
        typical[i] = point.equals(trims.typical()) ? least[i] : typical[i];
      }
    }
    return IntStream.range(0, least.length)
        .mapToDouble(i -> Math.min(typical[i], MOST_DAMPING * least[i]))
        .toArray();
  }

  /** The coefficients of (s + 1)ʳ⁻¹ (s + p), from s⁰ up, where p keeps the plant's own damping. */
  private static double[] polynomial(int r, double damping) {
    double pole = Double.isFinite(damping) ? Math.max(LAST_POLE, damping - (r - 1)) : LAST_POLE;
    double[] coefficients = new double[r + 1];
    for (int k = 0; k < r; k++) {
      double binomial = CombinatoricsUtils.binomialCoefficientDouble(r - 1, k);
      coefficients[k] += pole * binomial;
      coefficients[k + 1] += binomial;
    }
    return coefficients;
  }

  /** P with (A + ½)ᵀP + P(A + ½) < 0 for the companion matrix A, and 1 as its first entry. */
  private static RealMatrix lyapunov(double[] polynomial) {
    int r = polynomial.length - 1;
    RealMatrix a = MatrixUtils.createRealIdentityMatrix(r).scalarMultiply(0.5);
    for (int k = 0; k < r; k++) {
      a.addToEntry(r - 1, k, -polynomial[k]);
      if (k + 1 < r) {
        a.addToEntry(k, k + 1, 1);
      }
    }
    RealMatrix p =
        Lyapunov.solve(a.transpose(), MatrixUtils.createRealIdentityMatrix(r)).orElseThrow();
    return p.scalarMultiply(1 / p.getEntry(0, 0));
  }
}
