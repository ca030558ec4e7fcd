package org.clfgen.track;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Valuation;
import org.clfgen.calculus.Derivatives;
import org.clfgen.calculus.Flow;
import org.clfgen.model.Goal;
import org.clfgen.model.Plant;
import org.clfgen.model.Tracking;
import org.clfgen.model.Variable;
import org.clfgen.model.linalg.Cofactors;
import org.clfgen.source.Code;
import org.clfgen.source.Numbers;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * The route for a plant that cannot be inverted. The errors are the states' distances from a motion
 * about the trim, and V is that of a regulator for the linearized plant. The nominal input brings
 * the errors' rate as near to that regulator's as it can, in V's own metric, so it holds the plant
 * at any estimate and cancels whatever the inputs reach.
 */
final class LocalDesign {

  /** Keeps the nominal input finite where the inputs lose their effect. */
  private static final double REGULARIZATION = 1e-10;

  private final Task task;
  private final Graph graph;
  private final Plant plant;
  private final Trims trims;
  private final List<Variable> states;
  private final Linearized linear;

  private LocalDesign(Task task, Trims trims) {
    this.task = task;
    this.graph = task.model().graph();
    this.plant = task.plant();
    this.trims = trims;
    states = trims.resting();
    linear = Linearized.of(task, trims);
  }

  /** The design, given why the plant is not inverted. */
  static Design of(Task task, Trims trims, String reason) {
    return new LocalDesign(task, trims).design(reason);
  }

  private Design design(String reason) {
    RealMatrix p = linear.regulator(task.rate()).orElseThrow(this::unreachable);
    List<Reference> references = new ArrayList<>();
    List<Expr> ahead = new ArrayList<>(Collections.nCopies(states.size(), graph.zero()));
    for (Motion motion : Motion.of(linear, task.rate())) {
      references.add(reference(task.model().goals().get(references.size()), motion, ahead));
    }
    Map<Expr, Expr> rest = rest(references);
    Map<Expr, Expr> centres = new HashMap<>();
    List<Expr> errors = new ArrayList<>();
    for (int i = 0; i < states.size(); i++) {
      Expr x = states.get(i).symbol();
      centres.put(x, Objects.requireNonNull(rest.get(x)).plus(radius(i).times(ahead.get(i))));
      errors.add(x.minus(Objects.requireNonNull(centres.get(x))));
    }
    List<String> notes = new ArrayList<>(List.of("V is local, about the trim, because " + reason));
    notes.addAll(InternalStates.drifting(trims));
    Tracking tracking =
        Design.tracking(task, trims, references, errors, centres, Optional.empty(), notes);
    List<Expr> z =
        IntStream.range(0, states.size()).mapToObj(i -> errors.get(i).over(radius(i))).toList();
    Map<Expr, Expr> field = new HashMap<>(tracking.flow());
    IntStream.range(0, plant.x().size())
        .forEach(i -> field.put(plant.states().get(i).symbol(), plant.dynamics().get(i).value()));
    Flow flow = new Flow(field);
    List<Expr> nominal = nominal(p, z, z.stream().map(flow::rateOf).toList());
    RealMatrix unit = linear.balanced(p);
    Expr v = Dense.quadratic(unit, z);
    return new Design(
        tracking,
        v,
        nominal,
        new LocalValidity(task, trims, tracking, unit).verdict(v, flow.rateOf(v), nominal),
        true);
  }

  /** The reference of one output. What its derivatives ask of the states is added to `ahead`. */
  private Reference reference(Goal goal, Motion motion, List<Expr> ahead) {
    List<RealVector> series = motion.terms();
    int order = series.size();
    Reference reference = Reference.of(goal, order, motion, task);
    for (int k = 1; k < order; k++) {
      double[] term = series.get(k).toArray();
      for (int i = 0; i < term.length; i++) {
        if (Math.abs(term[i]) > 1e-9 * series.get(k).getLInfNorm()) {
          ahead.set(
              i,
              ahead
                  .get(i)
                  .plus(Dense.number(graph, term[i]).times(reference.derivatives().get(k))));
        }
      }
    }
    return reference;
  }

  /** The trim as formulas in the targets and the lumps. */
  private Map<Expr, Expr> rest(List<Reference> references) {
    Map<Expr, Expr> targets = new HashMap<>();
    List<Expr> equations = new ArrayList<>();
    List<Map<Expr, Double>> points =
        trims.points().stream().<Map<Expr, Double>>map(HashMap::new).toList();
    for (Reference reference : references) {
      Goal goal = reference.output().goal();
      Expr target = graph.variable(goal.name());
      targets.put(target, reference.output().followed());
      equations.add(goal.output().minus(target));
      points.forEach(point -> point.put(target, Valuation.of(goal.target(), point)));
    }
    List<Expr> inOutputs = Graph.variablesIn(equations);
    equations.addAll(trims.rates(plant));
    List<Expr> variables = trims.variables(plant).stream().map(Variable::symbol).toList();
    Map<Expr, Expr> rest = new HashMap<>();
    variables.stream()
        .filter(
            v ->
                !inOutputs.contains(v)
                    && points.stream().allMatch(point -> Objects.requireNonNull(point.get(v)) == 0))
        .forEach(v -> rest.put(v, graph.zero()));
    rest.putAll(
        Solver.solve(
            Graph.substitute(equations, rest),
            variables.stream().filter(v -> !rest.containsKey(v)).toList(),
            points));
    Map<Expr, Expr> spare = new HashMap<>(targets);
    variables.stream()
        .filter(v -> !rest.containsKey(v))
        .forEach(
            v -> spare.put(v, Dense.number(graph, Objects.requireNonNull(trims.typical().get(v)))));
    Map<Expr, Expr> formulas =
        Maps.toMap(variables, v -> Graph.substitute(rest.getOrDefault(v, v), spare));
    requireRest(formulas, references, equations.subList(references.size(), equations.size()));
    return formulas;
  }

  private void requireRest(Map<Expr, Expr> formulas, List<Reference> references, List<Expr> rates) {
    Map<Expr, Expr> settled = new HashMap<>();
    references.forEach(
        reference ->
            settled.put(reference.output().followed(), reference.output().goal().target()));
    Valuation left = new Valuation(Graph.substitute(Graph.substitute(rates, formulas), settled));
    Function<Map<Expr, Double>, RealMatrix> slopes = Dense.jacobian(rates, trims.variables(plant));
    for (Map<Expr, Double> point : trims.points()) {
      if (!(Dense.rowWeights(slopes.apply(point))
              .operate(new ArrayRealVector(left.at(point)))
              .getNorm()
          < 1e-6)) {
        throw new Unfit(
            Code.NO_CLF,
            task.span(),
            "the place of rest could not be written as a formula that holds at "
                + Task.describe(point, TrackCheck.parameters(task)),
            "narrow the ranges of the targets and the unknowns toward their middles");
      }
    }
  }

  private List<Expr> nominal(RealMatrix p, List<Expr> z, List<Expr> change) {
    RealMatrix closed = linear.a().subtract(linear.b().multiply(linear.b().transposeMultiply(p)));
    List<Expr> wanted = Dense.times(closed, z);
    List<Expr> miss =
        IntStream.range(0, z.size()).mapToObj(i -> change.get(i).minus(wanted.get(i))).toList();
    RealMatrix curvature = linear.b().transposeMultiply(p).multiply(linear.b());
    // Half the slope of missᵀ P miss by each input.
    List<Expr> slopes =
        new ArrayList<>(Derivatives.pullBack(miss, Dense.times(p, miss), plant.u()));
    for (int j = 0; j < slopes.size(); j++) {
      Variable input = plant.inputs().get(j);
      double own = curvature.getEntry(j, j) > 0 ? curvature.getEntry(j, j) : 1;
      Expr weight = Dense.number(graph, REGULARIZATION * own / Math.pow(input.range().radius(), 2));
      Expr holding =
          Dense.number(graph, Objects.requireNonNull(trims.typical().get(input.symbol())));
      slopes.set(j, slopes.get(j).plus(weight.times(input.symbol().minus(holding))));
    }
    return InputSolution.of(slopes, plant.inputs())
        .orElseThrow(
            () ->
                new Unfit(
                    Code.LIMIT,
                    task.span(),
                    "a local V couples more than " + Cofactors.MAX_SIZE + " inputs",
                    "split the plant into parts with a file each"))
        .inputs();
  }

  private Expr radius(int state) {
    return graph.decimal(states.get(state).range().radius());
  }

  private Unfit unreachable() {
    for (double rate = task.rate() / 2; rate > task.rate() * 1e-4; rate /= 2) {
      if (linear.regulator(rate).isPresent()) {
        return new Unfit(
            Code.NO_CLF,
            task.model().control().rate().span(),
            "a motion of the plant that no input reaches dies out more slowly than the rate",
            "write `rate = " + Numbers.text(rate, 3) + "`");
      }
    }
    return new Unfit(
        Code.NO_CLF,
        task.span(),
        "at the target the plant has a motion that does not die out and that no input reaches",
        "add the input or the damping that acts on it, or leave its states out of the file");
  }
}
