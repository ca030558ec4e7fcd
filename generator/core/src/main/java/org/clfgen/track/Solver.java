package org.clfgen.track;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.clfgen.algebra.Clusters;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.GenericPoint;
import org.clfgen.algebra.Graph;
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
    Solver solver = new Solver(equations, sought, points);
    boolean progress = true;
    while (progress) {
      progress = solver.eliminate(true) || solver.eliminate(false);
    }
    Clusters.of(solver.equations, solver::soughtIn).forEach(solver::iterate);
    return solver.solution;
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
