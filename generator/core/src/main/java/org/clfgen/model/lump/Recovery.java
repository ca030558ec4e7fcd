package org.clfgen.model.lump;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.GenericPoint;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.LinearSpan;
import org.clfgen.algebra.Rationals;
import org.hipparchus.fraction.BigFraction;

/**
 * Works back from the lumps to the user's unknowns. Known monomials give others by products of
 * powers, and a known sum gives its one term that is not known yet.
 */
final class Recovery {
  /** A sum of monomials with constant factors, and its value in the lumps. */
  private record Fact(Sum sum, Expr value) {}

  private final Graph graph;
  private final LumpRanges ranges;
  private final GenericPoint residues = new GenericPoint(1);
  private final LinearSpan<Monomial> exponents = new LinearSpan<>();
  private final Map<Monomial, Expr> known = new HashMap<>();

  /** Given the formula that each lump's variable stands for, and the atoms that are sums. */
  Recovery(Graph graph, LumpRanges ranges, Map<Expr, Sum> lumps, Map<Expr, Sum> sumAtoms) {
    this.graph = graph;
    this.ranges = ranges;
    List<Fact> facts = new ArrayList<>();
    lumps.forEach((symbol, sum) -> facts.add(new Fact(sum, symbol)));
    // What is never 0 comes first, so that it does the dividing.
    facts.sort(Comparator.comparing(fact -> ranges.of(fact.sum().formula(graph)).contains(0)));
    Map<Expr, Sum> atoms = new LinkedHashMap<>(sumAtoms);
    while (facts.removeIf(this::learn)) {
      for (Expr atom : List.copyOf(atoms.keySet())) {
        express(Monomial.of(atom))
            .ifPresent(
                value -> facts.add(new Fact(Objects.requireNonNull(atoms.remove(atom)), value)));
      }
    }
  }

  /** A monomial as a formula in the lumps, if they determine it. */
  Optional<Expr> express(Monomial wanted) {
    return exponents
        .find(vector(wanted))
        .filter(
            weights ->
                weights.values().stream().allMatch(Rationals::isInteger)
                    || (isPositive(wanted) && weights.keySet().stream().allMatch(this::isPositive)))
        .map(
            weights -> {
              Map<Expr, BigFraction> powers = new LinkedHashMap<>();
              weights.forEach(
                  (monomial, power) ->
                      powers.put(Objects.requireNonNull(known.get(monomial)), power));
              return Monomial.product(graph, powers);
            });
  }

  /** Takes in a fact of which at most one term is unknown, and tells whether it was one. */
  private boolean learn(Fact fact) {
    Expr rest = fact.value();
    Map.Entry<Monomial, Expr> open = null;
    for (Map.Entry<Monomial, Expr> term : fact.sum().terms().entrySet()) {
      Optional<Expr> value = express(term.getKey());
      if (value.isPresent()) {
        rest = rest.minus(term.getValue().times(value.get()));
      } else if (open == null) {
        open = term;
      } else {
        return false;
      }
    }
    if (open != null && exponents.express(open.getKey(), vector(open.getKey())).isEmpty()) {
      known.put(open.getKey(), rest.over(open.getValue()));
    }
    return true;
  }

  private boolean isPositive(Monomial monomial) {
    return ranges.of(monomial.formula(graph)).lower() >= 0;
  }

  private Map<Long, BigInteger> vector(Monomial monomial) {
    Map<Long, BigInteger> vector = new HashMap<>();
    monomial
        .powers()
        .forEach(
            (atom, power) -> vector.put((long) atom.id(), residues.valueOf(graph.number(power))));
    return vector;
  }
}
