package org.clfgen.check.singularity;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.clfgen.algebra.Descriptor;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;
import org.clfgen.algebra.OpKind;
import org.clfgen.check.numeric.Bounds;
import org.clfgen.series.Kinks;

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

  /** The zeros across which an operation may jump, whether or not it has a value on them. */
  static List<Hazard> jumpsOf(Expr node, Bounds bounds) {
    List<Expr> tests = new ArrayList<>(mustNotBeZero(node, bounds));
    tests.addAll(
        switch (OpKind.of(node)) {
          case SIGN, IF_POSITIVE, IF_ZERO -> List.of(node.operand(0));
          case ATAN2 -> bounds.of(node.operand(1)).lower() > 0 ? List.of() : node.operands();
          case ROUND -> List.of(node.graph().pi().times(node.operand(0)).apply(Op.COS));
          case NUMBER,
              PI,
              VARIABLE,
              ADD,
              SUBTRACT,
              NEGATE,
              MULTIPLY,
              DIVIDE,
              POWER,
              CBRT,
              FUNCTION,
              ABS,
              MIN,
              MAX ->
              List.<Expr>of();
        });
    tests.removeIf(test -> test.isConstant() || !bounds.of(test).contains(0));
    // A test such as max(x, 0) is 0 on a whole side, and the jump lies on its own kink.
    Graph.reachable(tests).forEach(part -> Kinks.testOf(part).ifPresent(tests::add));
    return factorsThatMayVanish(tests, bounds).stream()
        .map(factor -> new Hazard(node, Kind.ZERO, factor))
        .toList();
  }

  private static List<Expr> mustNotBeNegative(Expr node) {

    return switch (OpKind.of(node)) {
      case POWER -> node.operand(1).isInteger() ? List.of() : List.of(node.operand(0));
      case FUNCTION -> Descriptor.of(node).margins(node.operand(0));
      case NUMBER,
          PI,
          VARIABLE,
          ADD,
          SUBTRACT,
          NEGATE,
          MULTIPLY,
          DIVIDE,
          CBRT,
          ATAN2,
          ABS,
          SIGN,
          ROUND,
          MIN,
          MAX,
          IF_POSITIVE,
          IF_ZERO ->
          List.of();
    };
  }

  private static List<Expr> mustNotBeZero(Expr node, Bounds bounds) {
    return switch (OpKind.of(node)) {
      case DIVIDE -> List.of(node.operand(1));
      case POWER -> bounds.of(node.operand(1)).lower() < 0 ? List.of(node.operand(0)) : List.of();
      case FUNCTION -> Descriptor.of(node).poles().testOf(node.operand(0)).stream().toList();
      case NUMBER,
          PI,
          VARIABLE,
          ADD,
          SUBTRACT,
          NEGATE,
          MULTIPLY,
          CBRT,
          ATAN2,
          ABS,
          SIGN,
          ROUND,
          MIN,
          MAX,
          IF_POSITIVE,
          IF_ZERO ->
          List.of();
    };
  }

  private static List<Expr> mustNotBeHuge(Expr node, Bounds bounds) {
    if (Descriptor.is(node.op(), Descriptor::mayOverflow)) {
      Descriptor f = Descriptor.of(node);
      boolean oneSided = f.isMonotone() && Double.isFinite(f.range().lower());
      return List.of(oneSided ? node.operand(0) : node.operand(0).apply(Op.ABS));
    }
    // Bounds that are lost already say nothing about this operation.
    boolean bounded = node.operands().stream().allMatch(operand -> bounds.of(operand).isBounded());
    return bounded && !node.operands().isEmpty() ? List.of(node.apply(Op.ABS)) : List.of();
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
      switch (OpKind.of(part)) {
        case MULTIPLY -> pending.addAll(part.operands());
        case NEGATE, ABS, SIGN, CBRT, POWER -> pending.add(part.operand(0));
        case FUNCTION -> {
          if (Descriptor.is(part.op(), f -> f.isZeroAtZero() && f.isMonotone() && f.isTotal())) {
            pending.add(part.operand(0));
          } else if (part.op() != Op.EXP) {
            factors.add(part);
          }
        }
        case NUMBER,
            PI,
            VARIABLE,
            ADD,
            SUBTRACT,
            DIVIDE,
            ATAN2,
            ROUND,
            MIN,
            MAX,
            IF_POSITIVE,
            IF_ZERO ->
            factors.add(part);
      }
    }
    return factors;
  }
}
