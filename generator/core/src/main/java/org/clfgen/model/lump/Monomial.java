package org.clfgen.model.lump;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Rationals;
import org.hipparchus.fraction.BigFraction;

/** A product of powers of atoms: unknowns, sums of them, and functions of them. */
record Monomial(SortedMap<Expr, BigFraction> powers) implements Comparable<Monomial> {
  private static final Comparator<Expr> BY_AGE = Comparator.comparingInt(Expr::id);
  static final Monomial ONE = new Monomial(new TreeMap<>(BY_AGE));

  static Monomial of(Expr atom) {
    SortedMap<Expr, BigFraction> powers = new TreeMap<>(BY_AGE);
    powers.put(atom, BigFraction.ONE);
    return new Monomial(powers);
  }

  Monomial times(Monomial other) {
    SortedMap<Expr, BigFraction> product = new TreeMap<>(powers);
    other.powers.forEach((atom, power) -> product.merge(atom, power, BigFraction::add));
    product.values().removeIf(power -> Rationals.signum(power) == 0);
    return new Monomial(product);
  }

  Monomial pow(BigFraction exponent) {
    SortedMap<Expr, BigFraction> raised = new TreeMap<>(powers);
    raised.replaceAll((atom, power) -> power.multiply(exponent));
    return new Monomial(raised);
  }

  Expr formula(Graph graph) {
    return product(graph, powers);
  }

  /** Π base^power, as one fraction. */
  static Expr product(Graph graph, Map<Expr, BigFraction> powers) {
    Expr above = graph.one();
    Expr below = graph.one();
    for (Map.Entry<Expr, BigFraction> factor : powers.entrySet()) {
      Expr raised = factor.getKey().pow(graph.number(factor.getValue().abs()));
      if (Rationals.signum(factor.getValue()) > 0) {
        above = above.times(raised);
      } else {
        below = below.times(raised);
      }
    }
    return above.over(below);
  }

  /** The simpler first, and then by declaration, so that the order of writing does not matter. */
  @Override
  public int compareTo(Monomial other) {
    int byDegree = Double.compare(degree(), other.degree());
    return byDegree != 0 ? byDegree : Arrays.compare(key(), other.key());
  }

  private double degree() {
    return powers.values().stream().mapToDouble(power -> Math.abs(power.doubleValue())).sum();
  }

  private double[] key() {
    return powers.entrySet().stream()
        .flatMapToDouble(
            factor -> DoubleStream.of(factor.getKey().id(), factor.getValue().doubleValue()))
        .toArray();
  }
}
