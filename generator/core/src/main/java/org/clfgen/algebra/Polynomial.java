package org.clfgen.algebra;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * An exact polynomial in <em>atoms</em>: formulas that are not looked into. What holds for all
 * values of the atoms holds for the values that they really take.
 *
 * <p>A monomial is a list of atoms in the order of their ids, with repeats. A polynomial is filled
 * by the {@code add} methods, and not changed once it is handed on.
 */
public final class Polynomial {
  /** A proof has run out of its budget. */
  public static final class TooLarge extends RuntimeException {
    private static final long serialVersionUID = 1;

    public TooLarge() {
      super(null, null, false, false);
    }
  }

  private static final int MOST_DEGREE = 40;

  private final Map<List<Expr>, BigFraction> terms = new LinkedHashMap<>();
  private final Allowance budget;

  /** The polynomial 0. */
  public Polynomial(Allowance budget) {
    this.budget = budget;
  }

  public static Polynomial of(List<Expr> monomial, Allowance budget) {
    return new Polynomial(budget).add(monomial, BigFraction.ONE);
  }

  /** Pays for one operation with this result; reducing a fraction is quadratic in its length. */
  public static void charge(Allowance budget, BigFraction result) {
    long words = Rationals.bits(result) / 32;
    budget.spend(100 + 200 * words + 50 * words * words);
    if (budget.isSpent()) {
      throw new TooLarge();
    }
  }

  public Map<List<Expr>, BigFraction> terms() {
    return Collections.unmodifiableMap(terms);
  }

  public boolean isZero() {
    return terms.isEmpty();
  }

  public BigFraction coefficient(List<Expr> monomial) {
    return terms.getOrDefault(monomial, BigFraction.ZERO);
  }

  public List<Expr> atoms() {
    return terms.keySet().stream().flatMap(List::stream).distinct().toList();
  }

  public Polynomial add(List<Expr> monomial, BigFraction coefficient) {
    BigFraction before = terms.get(monomial);
    BigFraction sum = before == null ? coefficient : before.add(coefficient);
    charge(budget, sum);
    if (Rationals.signum(sum) == 0) {
      terms.remove(monomial);
    } else {
      terms.put(monomial, sum);
    }
    return this;
  }

  public Polynomial add(BigFraction factor, Polynomial other) {
    other.terms.forEach((monomial, coefficient) -> add(monomial, coefficient.multiply(factor)));
    return this;
  }

  public Polynomial times(BigFraction factor) {
    return new Polynomial(budget).add(factor, this);
  }

  public Polynomial times(Polynomial other) {
    if (100L * terms.size() * other.terms.size() > budget.left()) {
      throw new TooLarge();
    }
    Polynomial product = new Polynomial(budget);
    terms.forEach(
        (left, a) ->
            other.terms.forEach((right, b) -> product.add(join(left, right), a.multiply(b))));
    return product;
  }

  private static List<Expr> join(List<Expr> left, List<Expr> right) {
    if (left.size() + right.size() > MOST_DEGREE) {
      throw new TooLarge();
    }
    List<Expr> joined = new ArrayList<>(left);
    joined.addAll(right);
    joined.sort(Comparator.comparingInt(Expr::id));
    return joined;
  }

  /** With each atom replaced by its image, where it has one. */
  public Polynomial substituted(Function<Expr, @Nullable Polynomial> images) {
    Polynomial result = new Polynomial(budget);
    terms.forEach(
        (monomial, coefficient) -> {
          List<Expr> kept = monomial.stream().filter(atom -> images.apply(atom) == null).toList();
          Polynomial term = new Polynomial(budget).add(kept, coefficient);
          for (Expr atom : monomial) {
            Polynomial image = images.apply(atom);
            term = image == null ? term : term.times(image);
          }
          term.terms.forEach(result::add);
        });
    return result;
  }

  /** 1 over a polynomial of a single term, in which 1/a is an atom. */
  public Optional<Polynomial> reciprocal() {
    return terms.entrySet().stream()
        .filter(term -> terms.size() == 1)
        .findFirst()
        .map(
            term ->
                new Polynomial(budget)
                    .add(
                        join(List.of(), term.getKey().stream().map(Polynomial::inverse).toList()),
                        term.getValue().reciprocal()));
  }

  /** Without the pairs of an atom and its reciprocal: equal wherever this has a value. */
  public Polynomial cancelled() {
    Polynomial result = new Polynomial(budget);
    terms.forEach(
        (monomial, coefficient) -> {
          List<Expr> kept = new ArrayList<>(monomial);
          for (Expr atom : monomial) {
            if (isReciprocal(atom) && kept.remove(atom.operand(1))) {
              kept.remove(atom);
            }
          }
          result.add(kept, coefficient);
        });
    return result;
  }

  public Expr toExpr(Graph graph) {
    List<Expr> summands = new ArrayList<>();
    terms.forEach(
        (monomial, coefficient) -> {
          Expr above = graph.one();
          Expr below = graph.one();
          for (Expr atom : new LinkedHashSet<>(monomial)) {
            int power = Collections.frequency(monomial, atom);
            above = isReciprocal(atom) ? above : above.times(atom.pow(power));
            below = isReciprocal(atom) ? below.times(atom.operand(1).pow(power)) : below;
          }
          summands.add(graph.number(coefficient).times(above.over(below)));
        });
    return graph.sum(summands);
  }

  private static boolean isReciprocal(Expr atom) {
    return atom.op() == Op.DIVIDE && atom.operand(0).isOne();
  }

  private static Expr inverse(Expr atom) {
    return isReciprocal(atom) ? atom.operand(1) : atom.graph().one().over(atom);
  }

  /** The derivative by each atom. */
  public Map<Expr, Polynomial> gradient() {
    Map<Expr, Polynomial> gradient = new LinkedHashMap<>();
    terms.forEach(
        (monomial, coefficient) -> {
          for (Expr atom : monomial) {
            gradient
                .computeIfAbsent(atom, key -> new Polynomial(budget))
                .add(without(monomial, atom), coefficient);
          }
        });
    return gradient;
  }

  /** The monomial with one factor fewer. */
  public static List<Expr> without(List<Expr> monomial, Expr atom) {
    List<Expr> rest = new ArrayList<>(monomial);
    rest.remove(atom);
    return rest;
  }
}
