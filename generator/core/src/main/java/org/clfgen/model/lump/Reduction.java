package org.clfgen.model.lump;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.clfgen.algebra.Clusters;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.GenericPoint;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.LinearSpan;
import org.clfgen.algebra.Op;
import org.hipparchus.fraction.BigFraction;

/**
 * Brings rows Σ monomial · factor to the fewest lumps. That number is the rank of the bilinear
 * form, which is reached once the monomials are independent, and the factors too.
 */
final class Reduction {
  /**
   * One term of all the rows.
   *
   * @param value the formula in the unknowns, with constant factors
   * @param factors by row, what multiplies it there
   */
  record Lump(Sum value, SortedMap<Integer, Expr> factors) {}

  private final Graph graph;
  private final List<GenericPoint> points = new ArrayList<>();
  private final SortedMap<Monomial, SortedMap<Integer, Expr>> terms = new TreeMap<>();

  private Reduction(Graph graph, List<Sum> rows) {
    this.graph = graph;
    for (int row = 0; row < rows.size(); row++) {
      for (Map.Entry<Monomial, Expr> term : rows.get(row).terms().entrySet()) {
        add(term.getKey(), row, term.getValue());
      }
    }
  }

  /** The part without unknowns, whose value is 1, and then the lumps. */
  static List<Lump> of(Graph graph, List<Sum> rows) {
    Reduction reduction = new Reduction(graph, rows);
    reduction.dropDependentMonomials();
    SortedMap<Integer, Expr> known =
        Objects.requireNonNullElseGet(reduction.terms.remove(Monomial.ONE), TreeMap::new);
    List<Lump> lumps = new ArrayList<>(List.of(new Lump(Sum.of(Monomial.ONE, graph.one()), known)));
    lumps.addAll(reduction.mergeDependentFactors());
    return lumps;
  }

  /** The terms with independent factors, where 1 is a monomial like any other. */
  static List<Lump> merged(Graph graph, List<Sum> rows) {
    return new Reduction(graph, rows).mergeDependentFactors();
  }

  private void add(Monomial monomial, int row, Expr factor) {
    terms.computeIfAbsent(monomial, key -> new TreeMap<>()).merge(row, factor, Expr::plus);
  }

  /** As m/(m + n) is 1 − n/(m + n). */
  private void dropDependentMonomials() {
    List<Monomial> monomials =
        terms.keySet().stream().filter(m -> !m.equals(Monomial.ONE)).toList();
    for (List<Monomial> group :
        Clusters.of(monomials, m -> Graph.variablesIn(m.powers().keySet()))) {
      // Distinct products of plain unknowns are independent.
      if (group.stream()
          .flatMap(m -> m.powers().keySet().stream())
          .allMatch(atom -> atom.op() == Op.VARIABLE)) {
        continue;
      }
      LinearSpan<Monomial> span = new LinearSpan<>();
      span.express(Monomial.ONE, values(graph.one(), 0, group.size() + 1));
      for (Monomial monomial : group) {
        Optional<Map<Monomial, BigFraction>> weights =
            span.express(monomial, values(monomial.formula(graph), 0, group.size() + 1));
        if (weights.isPresent()) {
          SortedMap<Integer, Expr> factors = Objects.requireNonNull(terms.remove(monomial));
          weights
              .get()
              .forEach(
                  (other, w) ->
                      factors.forEach((row, f) -> add(other, row, graph.number(w).times(f))));
        }
      }
    }
  }

  /** As a·x + b·x is (a + b)·x. */
  private List<Lump> mergeDependentFactors() {
    Map<Integer, Integer> crowding = new HashMap<>();
    for (SortedMap<Integer, Expr> factors : terms.values()) {
      factors.values().removeIf(point(0)::vanishes);
      factors.keySet().forEach(row -> crowding.merge(row, 1, Integer::sum));
    }
    LinearSpan<Monomial> span = new LinearSpan<>();
    Map<Monomial, Lump> lumps = new LinkedHashMap<>();
    terms.forEach(
        (monomial, factors) -> {
          Map<Long, BigInteger> vector = new HashMap<>();
          factors.forEach((row, f) -> vector.putAll(values(f, row, crowding.getOrDefault(row, 0))));
          span.express(monomial, vector)
              .ifPresentOrElse(
                  weights ->
                      weights.forEach(
                          (other, w) ->
                              lumps.computeIfPresent(
                                  other,
                                  (key, lump) ->
                                      new Lump(
                                          lump.value().plus(Sum.of(monomial, graph.number(w))),
                                          lump.factors()))),
                  () -> lumps.put(monomial, new Lump(Sum.of(monomial, graph.one()), factors)));
        });
    return List.copyOf(lumps.values());
  }

  private Map<Long, BigInteger> values(Expr formula, long row, int count) {
    Map<Long, BigInteger> values = new HashMap<>();
    for (int k = 0; k < count; k++) {
      values.put(row << Integer.SIZE | k, point(k).valueOf(formula));
    }
    return values;
  }

  private GenericPoint point(int index) {
    while (points.size() <= index) {
      points.add(new GenericPoint(points.size()));
    }
    return points.get(index);
  }
}
