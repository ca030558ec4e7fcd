package org.clfgen.model.formula;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.function.Consumer;
import org.clfgen.algebra.Expr;

/** Walks growing formulas so that all walks together visit each node once. */
public final class Visited {
  private final BitSet done = new BitSet();

  /** Visits the nodes under a root that no earlier walk has, operands before their users. */
  public void walk(Expr root, Consumer<Expr> visit) {
    if (done.get(root.id())) {
      return;
    }
    Deque<Expr> pending = new ArrayDeque<>();
    pending.push(root);
    while (!pending.isEmpty()) {
      Expr node = pending.peek();
      int before = pending.size();
      for (Expr operand : node.operands()) {
        if (!done.get(operand.id())) {
          pending.push(operand);
        }
      }
      if (pending.size() == before && !done.get(pending.pop().id())) {
        visit.accept(node);
        done.set(node.id());
      }
    }
  }
}
