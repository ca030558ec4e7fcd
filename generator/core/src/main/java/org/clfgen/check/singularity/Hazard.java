package org.clfgen.check.singularity;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Op;
import org.clfgen.check.numeric.Bounds;

/** A way in which one operation may lack a finite value: its subject may be 0, negative or huge. */
record Hazard(Expr node, Kind kind, Expr subject) {
  enum Kind {
    NEGATIVE,
    ZERO,
    HUGE
  }

  /** The hazards of an operation that interval arithmetic cannot rule out. */
  static List<Hazard> of(Expr node, Bounds bounds) {
    List<Hazard> hazards = new ArrayList<>();
    for (Expr subject : mustNotBeNegative(node)) {
      if (bounds.of(subject).lower() < 0) {
        hazards.add(new Hazard(node, Kind.NEGATIVE, subject));
      }
    }
    for (Expr factor : factorsThatMayVanish(mustNotBeZero(node, bounds), bounds)) {
      hazards.add(new Hazard(node, Kind.ZERO, factor));
    }
    if (hazards.isEmpty() && !bounds.of(node).isBounded()) {
      mustNotBeHuge(node, bounds).forEach(huge -> hazards.add(new Hazard(node, Kind.HUGE, huge)));
    }
    return hazards;
  }

  private static List<Expr> mustNotBeNegative(Expr node) {
    Expr one = node.graph().one();
    return switch (node.op()) {
      case POWER -> node.operand(1).isInteger() ? List.of() : List.of(node.operand(0));
      case LOG -> node.operands();
      case ASIN, ACOS -> List.of(one.minus(node.operand(0)), one.plus(node.operand(0)));
      default -> List.of();
    };
  }

  private static List<Expr> mustNotBeZero(Expr node, Bounds bounds) {
    return switch (node.op()) {
      case DIVIDE -> List.of(node.operand(1));
      case POWER -> bounds.of(node.operand(1)).lower() < 0 ? List.of(node.operand(0)) : List.of();
      case LOG -> node.operands();
      case TAN -> List.of(node.operand(0).apply(Op.COS));
      default -> List.of();
    };
  }

  private static List<Expr> mustNotBeHuge(Expr node, Bounds bounds) {
    return switch (node.op()) {
      case EXP -> node.operands();
      case SINH, COSH -> List.of(node.operand(0).apply(Op.ABS));
      default -> {
        // Bounds that are lost already say nothing about this operation.
        if (node.operands().isEmpty()
            || !node.operands().stream().allMatch(operand -> bounds.of(operand).isBounded())) {
          yield List.of();
        }
        yield List.of(node.apply(Op.ABS));
      }
    };
  }

  /** Each factor has zeros of its own, and simpler ones than the product. */
  private static List<Expr> factorsThatMayVanish(List<Expr> products, Bounds bounds) {
    List<Expr> factors = new ArrayList<>();
    Set<Expr> seen = new HashSet<>();
    Deque<Expr> pending = new ArrayDeque<>(products);
    while (!pending.isEmpty()) {
      Expr part = pending.pop();
      if (!seen.add(part) || !bounds.of(part).contains(0)) {
        continue;
      }
      switch (part.op()) {
        case MULTIPLY -> pending.addAll(part.operands());
        case NEGATE, ABS, SIGN, CBRT, POWER, ATAN, TANH, SINH -> pending.add(part.operand(0));
        case EXP -> {}
        default -> factors.add(part);
      }
    }
    return factors;
  }
}
