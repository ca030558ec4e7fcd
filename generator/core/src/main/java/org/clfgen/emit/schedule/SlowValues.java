package org.clfgen.emit.schedule;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.OpKind;
import org.clfgen.law.Routine;
import org.clfgen.law.Slot;
import org.jspecify.annotations.Nullable;

/**
 * The functions and roots that a routine computes first. A processor looks only some way ahead, so
 * it overlaps their long latencies only if they stand together, with the other work after them.
 */
final class SlowValues {
  /** More would be live for so long that keeping them costs more than the overlap gains. */
  private static final int MAX_COUNT = 32;

  private SlowValues() {}

  /**
   * Those that are ready soonest come first, and a cosine follows the sine whose work it shares.
   */
  static List<Expr> of(Routine routine, Predicate<Expr> isHeld) {
    List<Expr> roots = routine.formulas().roots();
    List<Expr> nodes = Graph.reachable(roots);
    Set<Expr> certain = alwaysComputed(roots, nodes, isHeld);
    Set<Expr> late =
        Graph.dependents(
            roots, nodes.stream().filter(node -> isAnInput(routine.reads().get(node))).toList());
    Map<Expr, Integer> depths = new HashMap<>();
    for (Expr node : nodes) {
      int below = node.operands().stream().mapToInt(e -> depths.getOrDefault(e, 0)).max().orElse(0);
      depths.put(node, below + 1);
    }
    List<Expr> slow =
        nodes.stream()
            .filter(node -> isSlow(node) && certain.contains(node) && !late.contains(node))
            .sorted(
                Comparator.comparingInt((Expr node) -> depths.getOrDefault(node, 0))
                    .thenComparingInt(node -> node.operand(0).id())
                    .thenComparing(Expr::op))
            .toList();
    return slow.size() <= MAX_COUNT ? slow : List.of();
  }

  /** The routine itself may write an input, so that cannot be read ahead. */
  private static boolean isAnInput(@Nullable Slot slot) {
    return slot != null && (slot.store() == Slot.Store.APPLIED || slot.store() == Slot.Store.INPUT);
  }

  /** All but what is spelled out in a branch of a choice. */
  private static Set<Expr> alwaysComputed(
      List<Expr> roots, List<Expr> nodes, Predicate<Expr> isHeld) {
    Set<Expr> certain = new HashSet<>(roots);
    for (int i = nodes.size() - 1; i >= 0; i--) {
      Expr node = nodes.get(i);
      if (isHeld.test(node) || certain.contains(node)) {
        certain.add(node);
        certain.addAll(node.op().isChoice() ? List.of(node.operand(0)) : node.operands());
      }
    }
    return certain;
  }

  static boolean isSlow(Expr node) {
    return !node.isConstant()
        && switch (OpKind.of(node)) {
          case POWER, CBRT, FUNCTION, ATAN2 -> true;
          case NUMBER,
              PI,
              VARIABLE,
              ADD,
              SUBTRACT,
              NEGATE,
              MULTIPLY,
              DIVIDE,
              ABS,
              SIGN,
              ROUND,
              MIN,
              MAX,
              IF_POSITIVE,
              IF_ZERO ->
              false;
        };
  }
}
