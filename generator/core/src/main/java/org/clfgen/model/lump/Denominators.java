package org.clfgen.model.lump;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;
import org.clfgen.algebra.OpKind;
import org.clfgen.algebra.Rationals;

/** Clears the denominators in which unknowns are mixed with other variables. */
final class Denominators {
  /** above / Π below^power. */
  private record Fraction(Expr above, Map<Expr, Integer> below) {}

  private final Separation separation;
  private final Map<Expr, Fraction> fractions = new HashMap<>();

  private Denominators(Separation separation) {
    this.separation = separation;
  }

  /** A residual times all such denominators. */
  static Expr cleared(Expr residual, Separation separation) {
    Denominators walk = new Denominators(separation);
    for (Expr node : Graph.reachable(List.of(residual))) {
      walk.fractions.put(node, separation.of(node).isPresent() ? whole(node) : walk.fraction(node));
    }
    return walk.of(residual).above();
  }

  private Fraction fraction(Expr node) {
    return switch (OpKind.of(node)) {
      case NEGATE ->
          new Fraction(of(node.operand(0)).above().negated(), of(node.operand(0)).below());
      case ADD, SUBTRACT -> sum(node);
      case MULTIPLY -> product(of(node.operand(0)), of(node.operand(1)));
      case DIVIDE -> product(of(node.operand(0)), reciprocal(of(node.operand(1))));
      case POWER ->
          node.operand(1).isInteger() && Rationals.bits(node.operand(1).number()) < 8
              ? power(node)
              : whole(node);
      case NUMBER,
          PI,
          VARIABLE,
          CBRT,
          FUNCTION,
          ATAN2,
          ABS,
          SIGN,
          ROUND,
          MIN,
          MAX,
          IF_POSITIVE,
          IF_ZERO ->
          whole(node);
    };
  }

  private Fraction sum(Expr node) {
    Map<Expr, Integer> common = new LinkedHashMap<>();
    node.operands()
        .forEach(part -> of(part).below().forEach((d, k) -> common.merge(d, k, Math::max)));
    List<Expr> parts = new ArrayList<>();
    for (Expr part : node.operands()) {
      Expr above = of(part).above();
      for (Map.Entry<Expr, Integer> d : common.entrySet()) {
        above =
            above.times(
                d.getKey().pow(d.getValue() - of(part).below().getOrDefault(d.getKey(), 0)));
      }
      parts.add(above);
    }
    return new Fraction(node.with(parts), common);
  }

  private Fraction power(Expr node) {
    int exponent = node.operand(1).number().intValue();
    Fraction base = exponent < 0 ? reciprocal(of(node.operand(0))) : of(node.operand(0));
    return Collections.nCopies(Math.abs(exponent), base).stream()
        .reduce(Denominators::product)
        .orElseThrow();
  }

  private static Fraction product(Fraction a, Fraction b) {
    Map<Expr, Integer> below = new LinkedHashMap<>(a.below());
    b.below().forEach((d, k) -> below.merge(d, k, Integer::sum));
    return new Fraction(a.above().times(b.above()), below);
  }

  private Fraction reciprocal(Fraction fraction) {
    Expr above = fraction.above().graph().one();
    for (Map.Entry<Expr, Integer> d : fraction.below().entrySet()) {
      above = above.times(d.getKey().pow(d.getValue()));
    }
    Map<Expr, Integer> below = new LinkedHashMap<>();
    Deque<Expr> factors = new ArrayDeque<>(List.of(fraction.above()));
    while (!factors.isEmpty()) {
      Expr factor = factors.pop();
      if (separation.isProduct(factor)) {
        above = above.over(factor);
      } else if (factor.op() == Op.MULTIPLY) {
        factors.addAll(factor.operands());
      } else {
        below.merge(factor, 1, Integer::sum);
      }
    }
    return new Fraction(above, below);
  }

  private Fraction of(Expr node) {
    return Objects.requireNonNull(fractions.get(node));
  }

  private static Fraction whole(Expr node) {
    return new Fraction(node, Map.of());
  }
}
