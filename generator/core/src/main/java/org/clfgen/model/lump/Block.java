package org.clfgen.model.lump;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.GenericPoint;
import org.clfgen.algebra.Graph;
import org.clfgen.calculus.Derivatives;
import org.clfgen.model.Plant;
import org.clfgen.model.Variable;
import org.clfgen.model.formula.Matrix;

/**
 * Equations E ẋ = h that determine the derivatives of some states together.
 *
 * @param e E, row by row
 */
public record Block(List<Variable> states, List<Expr> e, List<Expr> h) {

  /** E ẋ − h, given what stands for each state's derivative. */
  List<Expr> residuals(UnaryOperator<Expr> rateOf) {
    int n = states.size();
    List<Expr> rates = states.stream().map(state -> rateOf.apply(state.symbol())).toList();
    return IntStream.range(0, n)
        .mapToObj(i -> h.get(i).graph().dot(e.subList(i * n, (i + 1) * n), rates).minus(h.get(i)))
        .toList();
  }

  /** The block M (ẋ − s) = r behind equations that were written as ẋ = inv(M) r + s. */
  static Optional<Block> behind(Matrix m, Matrix inverse, Plant plant) {
    int n = m.rows();
    Graph graph = m.first().graph();
    List<Expr> entries =
        inverse.elements().stream().filter(e -> !e.isConstant()).distinct().toList();
    Map<Expr, Expr> opaque = Maps.toMap(entries, entry -> graph.variable("inverse"));
    List<Expr> rates = Graph.substitute(plant.rates(), opaque);
    Set<Expr> touched = Graph.dependents(rates, opaque.values());
    int[] rows =
        IntStream.range(0, rates.size()).filter(i -> touched.contains(rates.get(i))).toArray();
    if (rows.length != n || IntStream.range(0, n).anyMatch(i -> inverse.get(i, i).isConstant())) {
      return Optional.empty();
    }
    List<Expr> own = IntStream.of(rows).mapToObj(rates::get).toList();
    List<Expr> s = Graph.substitute(own, Maps.toMap(opaque.values(), entry -> graph.zero()));
    List<Expr> weights = Graph.substitute(inverse.elements(), opaque);
    List<Expr> r =
        IntStream.range(0, n)
            .mapToObj(i -> Derivatives.partial(own.get(i), weights.get(i * n + i)))
            .toList();
    List<Expr> h = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      Expr rebuilt = graph.dot(weights.subList(i * n, (i + 1) * n), r).plus(s.get(i));
      if (!GenericPoint.isZero(own.get(i).minus(rebuilt))) {
        return Optional.empty();
      }
      h.add(r.get(i).plus(graph.dot(m.elements().subList(i * n, (i + 1) * n), s)));
    }
    return Optional.of(
        new Block(IntStream.of(rows).mapToObj(plant.states()::get).toList(), m.elements(), h));
  }
}
