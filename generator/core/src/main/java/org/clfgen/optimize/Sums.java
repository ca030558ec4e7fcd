package org.clfgen.optimize;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.OpKind;
import org.clfgen.algebra.Rationals;
import org.hipparchus.fraction.BigFraction;

/**
 * Builds sums that finish early: terms of equal scale share one multiplication, and the two terms
 * that are ready first are added first.
 */
final class Sums {
  private record Term(Expr magnitude, boolean negative, int readyAt) {}

  private static final Comparator<Term> FIRST_READY =
      Comparator.comparingInt(Term::readyAt).thenComparingInt(term -> term.magnitude().id());

  private final Graph graph;
  private final Map<Expr, Integer> readyAt = new HashMap<>();

  Sums(Graph graph) {
    this.graph = graph;
  }

  /** Σ scale · term. */
  Expr build(Map<Expr, BigFraction> scales) {
    List<Term> terms = new ArrayList<>();
    List<Expr> constants = new ArrayList<>();
    Map<BigFraction, List<Term>> byScale = new LinkedHashMap<>();
    scales.forEach(
        (term, scale) -> {
          if (term.isConstant()) {
            constants.add(new Scaled(scale, term).toExpr());
          } else if (Rationals.signum(scale) != 0) {
            byScale
                .computeIfAbsent(scale.abs(), same -> new ArrayList<>())
                .add(term(term, Rationals.signum(scale) < 0));
          }
        });
    byScale.forEach(
        (scale, alike) -> {
          if (scale.equals(BigFraction.ONE)) {
            terms.addAll(alike);
          } else {
            Term sum = add(alike);
            terms.add(term(new Scaled(scale, sum.magnitude()).toExpr(), sum.negative()));
          }
        });
    Expr constant = graph.sum(constants);
    if (terms.isEmpty()) {
      return constant;
    }
    if (!constant.isZero()) {
      boolean negative = constant.isNumber() && !constant.isPositive();
      terms.add(term(negative ? constant.negated() : constant, negative));
    }
    Term sum = add(terms);
    return sum.negative() ? sum.magnitude().negated() : sum.magnitude();
  }

  private Term add(List<Term> terms) {
    PriorityQueue<Term> waiting = new PriorityQueue<>(FIRST_READY);
    waiting.addAll(terms);
    while (waiting.size() > 1) {
      Term a = waiting.remove();
      Term b = waiting.remove();
      if (a.negative() == b.negative()) {
        waiting.add(term(a.magnitude().plus(b.magnitude()), a.negative()));
      } else {
        Term subtracted = a.negative() ? a : b;
        Term kept = a.negative() ? b : a;
        waiting.add(term(kept.magnitude().minus(subtracted.magnitude()), false));
      }
    }
    return waiting.remove();
  }

  private Term term(Expr magnitude, boolean negative) {
    return new Term(magnitude, negative, time(magnitude));
  }

  /**
   * Notes when a node is ready, in additions from the start. A pass calls this for each node that
   * it makes, so only the few levels of a new sum are ever unknown.
   */
  int time(Expr node) {
    Integer known = node.isConstant() ? Integer.valueOf(0) : readyAt.get(node);
    if (known != null) {
      return known;
    }
    int start = 0;
    for (Expr operand : node.operands()) {
      start = Math.max(start, time(operand));
    }
    readyAt.put(node, start + latency(node));
    return start + latency(node);
  }

  private static int latency(Expr node) {
    return switch (OpKind.of(node)) {
      case VARIABLE, NEGATE, ABS -> 0;
      case ADD, SUBTRACT, MULTIPLY, SIGN, ROUND, MIN, MAX, IF_POSITIVE, IF_ZERO -> 1;
      case POWER -> node.operand(1).isInteger() ? 1 : 6;
      case DIVIDE -> 4;
      case NUMBER, PI, CBRT, FUNCTION, ATAN2 -> 12;
    };
  }
}
