package org.clfgen.track;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.clfgen.algebra.Clusters;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.GenericPoint;
import org.clfgen.algebra.Graph;
import org.clfgen.calculus.Derivatives;
import org.clfgen.check.Verdict;
import org.clfgen.model.Variable;
import org.clfgen.model.linalg.Cofactors;

/**
 * The inputs for which some formulas, affine in them, are all 0. Spare inputs share the work in
 * proportion to their ranges.
 *
 * @param determinants none may be 0 where the inputs are used
 */
record InputSolution(List<Expr> inputs, List<Expr> determinants) {

  /** Nothing if the inputs cannot set the formulas independently anywhere. */
  static Optional<InputSolution> of(List<Expr> formulas, List<Variable> inputs) {
    Graph graph = formulas.get(0).graph();
    List<Expr> u = inputs.stream().map(Variable::symbol).toList();
    Map<Expr, Expr> none = Maps.toMap(u, input -> graph.zero());
    Map<Expr, Expr> values = new HashMap<>();
    inputs.forEach(input -> values.put(input.symbol(), graph.decimal(input.range().clip(0))));
    List<Expr> determinants = new ArrayList<>();
    for (List<Expr> group :
        Clusters.of(
            formulas, f -> Graph.variablesIn(List.of(f)).stream().filter(u::contains).toList())) {
      List<Expr> held = Graph.variablesIn(group);
      List<Variable> own = inputs.stream().filter(input -> held.contains(input.symbol())).toList();
      List<Expr> symbols = own.stream().map(Variable::symbol).toList();
      if (own.size() < group.size() || group.size() > Cofactors.MAX_SIZE) {
        return Optional.empty();
      }
      List<List<Expr>> d =
          group.stream()
              .map(f -> Graph.substitute(Derivatives.gradient(f, symbols), none))
              .toList();
      boolean square = own.size() == group.size();
      // u = middle + W Dᵀ (D W Dᵀ)⁻¹ (what is missing at the middle), with W the squared radii.
      Map<Expr, Expr> from = new HashMap<>(none);
      own.stream()
          .filter(input -> !square)
          .forEach(input -> from.put(input.symbol(), graph.decimal(input.range().middle())));
      List<List<Expr>> weighted =
          d.stream()
              .map(
                  row ->
                      IntStream.range(0, own.size())
                          .mapToObj(
                              j ->
                                  graph
                                      .decimal(own.get(j).range().radius())
                                      .pow(2)
                                      .times(row.get(j)))
                          .toList())
              .toList();
      Cofactors system =
          new Cofactors(
              square
                  ? d
                  : d.stream()
                      .map(row -> weighted.stream().map(other -> graph.dot(row, other)).toList())
                      .toList());
      if (GenericPoint.isZero(system.determinant())) {
        return Optional.empty();
      }
      determinants.add(system.determinant());
      List<Expr> found =
          system.solve(Graph.substitute(group, from).stream().map(Expr::negated).toList());
      for (int j = 0; j < own.size(); j++) {
        int column = j;
        Expr move =
            square
                ? found.get(j)
                : graph.dot(weighted.stream().map(row -> row.get(column)).toList(), found);
        values.put(symbols.get(j), Objects.requireNonNull(from.get(symbols.get(j))).plus(move));
      }
    }
    return Optional.of(
        new InputSolution(
            u.stream().map(input -> Objects.requireNonNull(values.get(input))).toList(),
            determinants));
  }

  /** How sure it is that the inputs exist all over the ranges, once a search has found no gap. */
  Verdict verdict(Task task, String how) {
    return determinants.stream().allMatch(task::isProvedNonZero)
        ? new Verdict(
            Verdict.Kind.PROVED,
            "by construction: " + how + ", and the inputs keep their effect all over the ranges")
        : new Verdict(
            Verdict.Kind.TESTED,
            how + ", and a search of the ranges found no point where the inputs lose their effect");
  }
}
