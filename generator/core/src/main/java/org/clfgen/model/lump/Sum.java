package org.clfgen.model.lump;

import com.google.common.collect.Maps;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;

/** Σ monomial · factor, where no factor holds an unknown. */
record Sum(SortedMap<Monomial, Expr> terms) {
  static final Sum ZERO = new Sum(new TreeMap<>());

  static Sum of(Monomial monomial, Expr factor) {
    return factor.isZero() ? ZERO : new Sum(new TreeMap<>(Map.of(monomial, factor)));
  }

  Sum plus(Sum other) {
    SortedMap<Monomial, Expr> sum = new TreeMap<>(terms);
    other.terms.forEach((monomial, factor) -> sum.merge(monomial, factor, Expr::plus));
    sum.values().removeIf(Expr::isZero);
    return new Sum(sum);
  }

  Sum times(Sum other) {
    SortedMap<Monomial, Expr> product = new TreeMap<>();
    terms.forEach(
        (m, f) -> other.terms.forEach((n, g) -> product.merge(m.times(n), f.times(g), Expr::plus)));
    return new Sum(product);
  }

  /** With each factor changed. */
  Sum map(UnaryOperator<Expr> change) {
    return new Sum(new TreeMap<>(Maps.transformValues(terms, change::apply)));
  }

  Expr formula(Graph graph) {
    return graph.sum(
        terms.entrySet().stream().map(t -> t.getValue().times(t.getKey().formula(graph))).toList());
  }
}
