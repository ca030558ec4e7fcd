package org.clfgen.algebra;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;

/** A value for each node, made on demand from those of its operands, once and without recursion. */
public final class Fold<T> {
  private final Map<Expr, T> values;
  private final BiFunction<Expr, List<T>, T> rule;

  public Fold(BiFunction<Expr, List<T>, T> rule) {
    this(Map.of(), rule);
  }

  /** With some nodes given, whose operands are then not visited. */
  public Fold(Map<Expr, T> given, BiFunction<Expr, List<T>, T> rule) {
    this.values = new HashMap<>(given);
    this.rule = rule;
  }

  /** Gives a node its value, unless it has one. */
  public void define(Expr node, T value) {
    values.putIfAbsent(node, value);
  }

  public T of(Expr formula) {
    T value = values.get(formula);
    if (value != null) {
      return value;
    }
    Deque<Expr> pending = new ArrayDeque<>(List.of(formula));
    while (!pending.isEmpty()) {
      Expr node = pending.peek();
      if (values.containsKey(node)) {
        pending.pop();
        continue;
      }
      int before = pending.size();
      for (Expr operand : node.operands()) {
        if (!values.containsKey(operand)) {
          pending.push(operand);
        }
      }
      if (pending.size() == before) {
        List<T> operands = new ArrayList<>(node.operands().size());
        node.operands().forEach(operand -> operands.add(known(operand)));
        values.put(node, rule.apply(node, operands));
      }
    }
    return known(formula);
  }

  private T known(Expr node) {
    return Objects.requireNonNull(values.get(node));
  }
}
