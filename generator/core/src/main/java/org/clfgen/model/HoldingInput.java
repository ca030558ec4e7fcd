package org.clfgen.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Fold;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;
import org.clfgen.algebra.Rounded;
import org.clfgen.calculus.Flow;
import org.clfgen.calculus.Jacobian;

/**
 * The input that holds a plant at the origin: the solution of F(0, w, θ, u) = 0.
 *
 * @param values per input, a formula in the unknowns and signals; 0 where the equations leave it
 *     free
 * @param isUnique whether no input that acts at the origin is left free
 */
public record HoldingInput(List<Expr> values, boolean isUnique) {
  /** The most products that the elimination may take. */
  private static final int MAX_WORK = 100_000;

  private static final int MAX_ORDER = 3;

  /** The column of a row that holds the part without an input. */
  private static final int LOAD = -1;

  /** By Gauss–Jordan elimination. Equations without a value at the origin are left out. */
  public static HoldingInput of(Plant plant, Graph graph) {
    Box box = Box.of(plant);
    Random random = new Random(1);
    Fold<Rounded> generic =
        Rounded.at(variable -> box.along(variable, random.nextDouble(0.1, 0.9)));
    List<Expr> rates = atOrigin(plant.rates(), plant);
    List<Expr> loads = withZeros(rates, plant.u());
    Jacobian byInput = new Jacobian(plant.u());
    Map<Integer, SortedMap<Integer, Expr>> solved = new HashMap<>();
    Set<Integer> acting = new HashSet<>();
    long work = 0;
    boolean loaded =
        !loads.stream().allMatch(Expr::isZero)
            || !plant.inputs().stream().allMatch(input -> input.range().contains(0));
    for (int i = 0; loaded && i < rates.size(); i++) {
      SortedMap<Integer, Expr> row = byInput.row(rates.get(i));
      row.put(LOAD, loads.get(i));
      for (int column : List.copyOf(row.keySet())) {
        SortedMap<Integer, Expr> earlier = solved.get(column);
        work += earlier == null ? 0 : eliminate(row, column, earlier);
      }
      row.entrySet()
          .removeIf(
              entry -> entry.getKey() != LOAD && generic.of(entry.getValue()).sureSign() == 0);
      if (work > MAX_WORK) {
        return new HoldingInput(Collections.nCopies(plant.inputs().size(), graph.zero()), false);
      }
      if (row.size() > 1 && Double.isFinite(generic.of(loads.get(i)).value())) {
        int pivot = row.tailMap(0).firstKey();
        if (!acting.add(pivot)) {
          for (SortedMap<Integer, Expr> earlier : solved.values()) {
            work += eliminate(earlier, pivot, row);
          }
        }
        acting.addAll(row.tailMap(0).keySet());
        solved.put(pivot, row);
      }
    }
    List<Expr> values = new ArrayList<>(Collections.nCopies(plant.inputs().size(), graph.zero()));
    solved.forEach(
        (input, row) ->
            values.set(
                input,
                row.getOrDefault(LOAD, graph.zero())
                    .over(row.getOrDefault(input, graph.one()))
                    .negated()));
    return new HoldingInput(List.copyOf(values), acting.size() == solved.size());
  }

  /**
   * Takes a multiple of another row from this one, so that a column drops out. Returns the work.
   */
  private static int eliminate(
      SortedMap<Integer, Expr> row, int column, SortedMap<Integer, Expr> other) {
    Expr entry = row.get(column);
    if (entry == null) {
      return 0;
    }
    Expr factor = entry.over(Objects.requireNonNull(other.get(column))).negated();
    other.forEach((k, value) -> row.merge(k, factor.times(value), Expr::plus));
    row.remove(column);
    return other.size();
  }

  /** The formulas with every state at 0, where a quotient such as sin(x)/x has its limit. */
  public static List<Expr> atOrigin(List<Expr> formulas, Plant plant) {
    Set<Expr> states = new HashSet<>(plant.x());
    Map<Expr, Expr> images =
        Graph.rewrite(
            formulas,
            (node, operands) -> {
              if (node.op() == Op.DIVIDE && operands.stream().allMatch(Expr::isZero)) {
                return limit(node, plant.x());
              }
              return states.contains(node) ? node.graph().zero() : node.with(operands);
            });
    return formulas.stream().map(images::get).toList();
  }

  /** By l'Hôpital's rule along one ray; 0/0 if that does not settle it. */
  private static Expr limit(Expr quotient, List<Expr> states) {
    Map<Expr, Expr> ray = new HashMap<>();
    states.forEach(state -> ray.put(state, state.graph().number(ray.size() + 1L)));
    Flow flow = new Flow(ray);
    List<Expr> parts = quotient.operands();
    List<Expr> values = withZeros(parts, states);
    for (int order = 0; order < MAX_ORDER && values.stream().allMatch(Expr::isZero); order++) {
      parts = parts.stream().map(flow::rateOf).toList();
      values = withZeros(parts, states);
    }
    return quotient.with(values);
  }

  /** The formulas with each of these variables at 0. */
  public static List<Expr> withZeros(List<Expr> formulas, List<Expr> variables) {
    Map<Expr, Expr> zeros = new HashMap<>();
    variables.forEach(variable -> zeros.put(variable, variable.graph().zero()));
    return Graph.substitute(formulas, zeros);
  }

  /** The formulas with these values for the inputs. */
  public static List<Expr> under(List<Expr> inputs, List<Expr> formulas, Plant plant) {
    Map<Expr, Expr> values = new HashMap<>();
    plant.u().forEach(input -> values.put(input, inputs.get(values.size())));
    return Graph.substitute(formulas, values);
  }
}
