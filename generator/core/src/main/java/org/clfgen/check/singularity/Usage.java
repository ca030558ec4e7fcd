package org.clfgen.check.singularity;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.clfgen.algebra.Expr;

/** The graph read upward: what each node is an operand of. */
final class Usage {
  private final Map<Expr, List<Expr>> users = new HashMap<>();

  Usage(List<Expr> nodes) {
    for (Expr node : nodes) {
      for (Expr operand : node.operands()) {
        users.computeIfAbsent(operand, key -> new ArrayList<>()).add(node);
      }
    }
  }

  List<Expr> usersOf(Expr node) {
    return users.getOrDefault(node, List.of());
  }

  /** The node and all that contain it, the nearest first. */
  Set<Expr> above(Expr node) {
    Set<Expr> found = new LinkedHashSet<>(List.of(node));
    Deque<Expr> pending = new ArrayDeque<>(found);
    while (!pending.isEmpty()) {
      usersOf(pending.remove()).stream().filter(found::add).forEach(pending::add);
    }
    return found;
  }
}
