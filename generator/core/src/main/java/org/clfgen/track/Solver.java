package org.clfgen.track;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.clfgen.algebra.Clusters;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.GenericPoint;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;
import org.clfgen.algebra.Valuation;
import org.clfgen.calculus.Derivatives;
import org.clfgen.model.linalg.Cofactors;

/**
 * Solves equations for some variables as formulas in the others, on the branch of the trims. What
 * is affine is eliminated exactly; what remains gets a fixed number of steps of Newton's method.
 */
final class Solver {
  private static final int NEWTON_STEPS = 6;

  private final List<Map<Expr, Double>> points;
  private final List<Expr> sought;
  private final Map<Expr, Expr> solution = new LinkedHashMap<>();
  private List<Expr> equations;

  private Solver(List<Expr> equations, List<Expr> sought, List<Map<Expr, Double>> points) {
    this.equations = equations;
    this.sought = new ArrayList<>(sought);
    this.points = points;
  }

  /**
   * The formula for each variable that the equations determine.
   *
   * @param points solutions in numbers, which choose the pivots and start the iteration
   */
  static Map<Expr, Expr> solve(
      List<Expr> equations, List<Expr> sought, List<Map<Expr, Double>> points) {
    for (Expr variable : sought) {
      Optional<Expr> root = onlyRootOf(variable, equations, sought);
      if (root.isPresent()) {
        return throughRoot(variable, root.get(), equations, sought, points);
      }
    }
    Solver solver = new Solver(equations, sought, points);
    boolean progress = true;
    while (progress) {
      progress = solver.eliminate(true) || solver.eliminate(false);
    }
    Clusters.of(solver.equations, solver::soughtIn).forEach(solver::iterate);
    return solver.solution;
  }

  /** The square root, of a multiple of a variable, that is all the equations hold of it. */
  private static Optional<Expr> onlyRootOf(Expr variable, List<Expr> equations, List<Expr> sought) {
    return Graph.dependents(equations, List.of(variable)).stream()
        .filter(node -> node.op() == Op.POWER && node.equals(node.operand(0).sqrt()))
        .filter(
            node -> Graph.variablesIn(List.of(node)).stream().filter(sought::contains).count() == 1)
        .filter(node -> Derivatives.partial(node.operand(0), variable).isConstant())
        .filter(
            node ->
                !Graph.variablesIn(
                        Graph.substitute(
                            equations, Map.of(node, variable.graph().variable("root"))))
                    .contains(variable))
        .findAny();
  }

  /** Solves for the root in the variable's place, as for the flow out of a tank, and squares it. */
  private static Map<Expr, Expr> throughRoot(
      Expr variable,
      Expr root,
      List<Expr> equations,
      List<Expr> sought,
      List<Map<Expr, Double>> points) {
    Graph graph = variable.graph();
    Expr standIn = graph.variable("root");
    points.forEach(point -> point.put(standIn, Valuation.of(root, point)));
    Map<Expr, Expr> solution =
        solve(
            Graph.substitute(equations, Map.of(root, standIn)),
            sought.stream().map(v -> v.equals(variable) ? standIn : v).toList(),
            points);
    Expr value = solution.remove(standIn);
    if (value == null) {
      solution.replaceAll((other, formula) -> Graph.substitute(formula, Map.of(standIn, root)));
    } else {
      Expr offset = Graph.substitute(root.operand(0), Map.of(variable, graph.zero()));
      solution.put(
          variable,
          value
              .max(graph.zero())
              .pow(2)
              .minus(offset)
              .over(Derivatives.partial(root.operand(0), variable)));
    }
    return solution;
  }

  private List<Expr> soughtIn(Expr formula) {
    return Graph.variablesIn(List.of(formula)).stream().filter(sought::contains).toList();
  }

  /**
   * Solves one equation for one variable.
   *
   * @param plainly whether the variable's coefficient must be free of all that are still sought
   */
  private boolean eliminate(boolean plainly) {
    List<Expr> shortestFirst =
        equations.stream().sorted(Comparator.comparingInt(e -> soughtIn(e).size())).toList();
    for (Expr equation : shortestFirst) {
      for (Expr variable : soughtIn(equation)) {
        Map<Expr, Expr> none = Map.of(variable, variable.graph().zero());
        Expr slope = Graph.substitute(Derivatives.partial(equation, variable), none);
        Expr rest = Graph.substitute(equation, none);
        if ((!plainly || soughtIn(slope).isEmpty())
            && GenericPoint.isZero(equation.minus(rest).minus(slope.times(variable)))
            && keepsItsSign(slope)) {
          equations = equations.stream().filter(other -> !other.equals(equation)).toList();
          assign(
              Map.of(
                  variable,
                  GenericPoint.isZero(rest)
                      ? variable.graph().zero()
                      : rest.negated().over(slope)));
          return true;
        }
      }
    }
    return false;
  }

  private boolean keepsItsSign(Expr slope) {
    Valuation value = new Valuation(List.of(slope));
    return Math.abs(points.stream().mapToDouble(point -> Math.signum(value.at(point)[0])).sum())
        == points.size();
  }

  private void assign(Map<Expr, Expr> values) {
    sought.removeAll(values.keySet());
    equations =
        Graph.substitute(equations, values).stream().filter(e -> !soughtIn(e).isEmpty()).toList();
    solution.replaceAll((variable, formula) -> Graph.substitute(formula, values));
    solution.putAll(values);
  }

  private void iterate(List<Expr> group) {
    List<Expr> held =
        group.stream()
            .flatMap(e -> soughtIn(e).stream())
            .distinct()
            .sorted(Comparator.comparingInt(Expr::id))
            .toList();
    int n = Math.min(group.size(), held.size());
    if (n == 0 || n > Cofactors.MAX_SIZE) {
      return;
    }
    Graph graph = group.get(0).graph();
    List<Expr> variables = held.subList(held.size() - n, held.size());
    List<Expr> square = group.subList(0, n);
    List<Expr> step =
        new Cofactors(square.stream().map(e -> Derivatives.gradient(e, variables)).toList())
            .solve(square);
    Map<Expr, Expr> values = new LinkedHashMap<>();
    variables.forEach(
        v -> values.put(v, Dense.number(graph, Objects.requireNonNull(points.get(0).get(v)))));
    for (int turn = 0; turn < NEWTON_STEPS; turn++) {
      List<Expr> moves = Graph.substitute(step, values);
      IntStream.range(0, n).forEach(i -> values.merge(variables.get(i), moves.get(i), Expr::minus));
    }
    assign(values);
  }
}
