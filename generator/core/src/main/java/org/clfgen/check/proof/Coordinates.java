package org.clfgen.check.proof;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import org.clfgen.algebra.Allowance;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;
import org.clfgen.algebra.Polynomial;
import org.hipparchus.fraction.BigFraction;

/**
 * Writes V, and other formulas, in the coordinates in which V was designed. In V = z₁² + z₂² those
 * are z₁ and z₂: they become atoms, and stay small however large their formulas are.
 */
public final class Coordinates {
  private static final long WORK_FOR_ANY_SIZE = 10_000_000;
  private static final long WORK_PER_NODE = 3_000;
  public static final long MOST_WORK = 200_000_000;

  /** Ways to choose the atoms, in the order in which proofs try them. */
  enum Choice {
    /** The factors of V, related through their sums alone. Finds chains built with ddt. */
    FACTORS,
    /** The variables themselves. */
    VARIABLES,
    /** The factors of V, related after they are multiplied out. Finds chains written by hand. */
    EXPANDED_FACTORS
  }

  /** form = combination, where the form has coefficient 1 at a monomial that no later one has. */
  private record Relation(List<Expr> pivot, Polynomial form, Polynomial combination) {}

  private final Allowance budget;
  private final PolynomialExpansion expansion;
  private final List<Relation> relations = new ArrayList<>();
  private final Map<List<Expr>, Integer> pivots = new HashMap<>();
  private final Polynomial v;

  private Coordinates(Expr formula, Choice choice, Set<Expr> alwaysOpen, Allowance budget) {
    this.budget = budget;
    expansion =
        new PolynomialExpansion(
            node -> choice != Choice.FACTORS || alwaysOpen.contains(node), budget);
    if (choice == Choice.VARIABLES) {
      v = expansion.of(formula);
      return;
    }
    Map<Expr, BigFraction> terms = PolynomialExpansion.terms(formula, budget);
    Map<Expr, Polynomial> factors = new TreeMap<>(Comparator.comparingInt(Expr::id));
    Set<Expr> oldestFirst = new TreeSet<>(Comparator.comparingInt(Expr::id));
    terms.keySet().forEach(term -> oldestFirst.addAll(factorsOf(term)));
    oldestFirst.forEach(factor -> factors.put(factor, adopt(factor)));
    v = new Polynomial(budget);
    terms.forEach(
        (term, weight) ->
            v.add(
                weight,
                factorsOf(term).stream()
                    .map(factors::get)
                    .reduce(Polynomial::times)
                    .orElseGet(() -> expansion.of(term))));
  }

  /**
   * Tries a proof under each choice of coordinates.
   *
   * @param size the number of nodes that the proof is about
   * @param alwaysOpen products that must be multiplied out under every choice
   */
  public static <T> Optional<T> attempt(
      Expr v, int size, Set<Expr> alwaysOpen, Function<Coordinates, Optional<T>> proof) {
    for (Choice choice : Choice.values()) {
      // Only multiplying out can explode; sums alone are costly just where a matrix is dense.
      Allowance budget = choice == Choice.FACTORS ? new Allowance(MOST_WORK) : budgetFor(size);
      try {
        Optional<T> result = proof.apply(new Coordinates(v, choice, alwaysOpen, budget));
        if (result.isPresent()) {
          return result;
        }
      } catch (Polynomial.TooLarge tooLarge) {
        // Another choice may keep it small.
      }
    }
    return Optional.empty();
  }

  private static Allowance budgetFor(int size) {
    return new Allowance(Math.min(MOST_WORK, WORK_FOR_ANY_SIZE + WORK_PER_NODE * size));
  }

  public static int sizeOf(List<Expr> formulas) {
    return Graph.reachable(formulas).size();
  }

  private static List<Expr> factorsOf(Expr term) {
    if (term.op() == Op.POWER && term.operand(1).equals(term.graph().number(2))) {
      return List.of(term.operand(0), term.operand(0));
    }
    return term.op() == Op.MULTIPLY ? term.operands() : List.of();
  }

  public Polynomial v() {
    return v;
  }

  public Allowance budget() {
    return budget;
  }

  /** A formula as a combination of the coordinates, plus whatever they cannot express. */
  public Polynomial of(Expr formula) {
    Polynomial rest = expansion.of(formula).times(BigFraction.ONE);
    Polynomial combination = reduce(rest);
    return combination.add(BigFraction.ONE, rest);
  }

  /** Makes the factor a coordinate, unless it is a combination of earlier ones. */
  private Polynomial adopt(Expr factor) {
    Polynomial rest = expansion.of(factor).times(BigFraction.ONE);
    Polynomial combination = reduce(rest);
    Optional<List<Expr>> pivot =
        rest.terms().keySet().stream()
            .filter(monomial -> !monomial.isEmpty())
            .min(Comparator.<List<Expr>>comparingInt(List::size).thenComparing(m -> m.get(0).id()));
    if (pivot.isEmpty()) {
      return combination.add(BigFraction.ONE, rest);
    }
    BigFraction scale = rest.coefficient(pivot.get()).reciprocal();
    Polynomial coordinate = Polynomial.of(List.of(factor), budget);
    pivots.put(pivot.get(), relations.size());
    relations.add(
        new Relation(
            pivot.get(),
            rest.times(scale),
            coordinate.times(scale).add(scale.negate(), combination)));
    return coordinate;
  }

  /**
   * Gaussian elimination: takes out of {@code rest} what the coordinates express, and returns it.
   */
  private Polynomial reduce(Polynomial rest) {
    Polynomial combination = new Polynomial(budget);
    TreeSet<Integer> due = new TreeSet<>();
    enqueue(rest, due);
    for (Integer next = due.ceiling(0); next != null; next = due.higher(next)) {
      Relation relation = relations.get(next);
      BigFraction share = rest.coefficient(relation.pivot());
      if (!share.equals(BigFraction.ZERO)) {
        rest.add(share.negate(), relation.form());
        combination.add(share, relation.combination());
        enqueue(relation.form(), due);
      }
    }
    return combination;
  }

  private void enqueue(Polynomial form, Set<Integer> due) {
    form.terms().keySet().stream().filter(pivots::containsKey).map(pivots::get).forEach(due::add);
  }
}
