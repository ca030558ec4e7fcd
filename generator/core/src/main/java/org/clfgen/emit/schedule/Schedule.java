package org.clfgen.emit.schedule;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;
import org.clfgen.law.Routine;
import org.clfgen.law.Slot;
import org.clfgen.law.Step;
import org.clfgen.optimize.Formulas;

/**
 * Decides which values of a routine get a variable, and their order: first the {@link SlowValues},
 * and each other one among the lines before the first step that needs it, by {@link Interleaving}.
 */
public final class Schedule {
  /** Operations in one statement, so that it fits a line or two. */
  private static final int MAX_INLINE = 7;

  /** One statement. */
  public sealed interface Line {}

  /** Computes a value into its variable, or saves a learned one that will be overwritten. */
  public record Let(Expr value) implements Line {}

  public record Do(Step step) implements Line {}

  private final Routine routine;
  private final Set<Expr> held = new HashSet<>();
  private final List<Line> lines = new ArrayList<>();

  public Schedule(Routine routine) {
    this.routine = routine;
    chooseHeld(routine.formulas());
    Set<Expr> placed = new HashSet<>();
    List<Expr> slow = SlowValues.of(routine, this::isHeld);
    held.addAll(slow);
    slow.forEach(value -> place(value, placed));
    for (Step step : routine.steps()) {
      step.values().forEach(value -> place(value, placed));
      lines.add(new Do(step));
    }
    List<Line> order = Interleaving.of(this);
    lines.clear();
    lines.addAll(order);
    saveOverwritten();
  }

  public Routine routine() {
    return routine;
  }

  public List<Line> lines() {
    return lines;
  }

  /** Whether the node is read from a variable, rather than spelled out where it is used. */
  public boolean isHeld(Expr node) {
    return held.contains(node);
  }

  /** The nodes that a line spells out, then those that it reads, as often as it does. */
  List<Expr> nodesIn(Line line) {
    List<Expr> nodes = new ArrayList<>();
    if (line instanceof Let let) {
      nodes.add(let.value());
      let.value().operands().forEach(operand -> collect(operand, nodes));
    } else {
      ((Do) line).step().values().forEach(value -> collect(value, nodes));
    }
    return nodes;
  }

  /** The variables that a line reads. */
  public List<Expr> readBy(Line line) {
    return nodesIn(line).stream().skip(line instanceof Let ? 1 : 0).filter(this::isHeld).toList();
  }

  private void collect(Expr node, List<Expr> nodes) {
    nodes.add(node);
    if (!node.isConstant() && !isHeld(node)) {
      node.operands().forEach(operand -> collect(operand, nodes));
    }
  }

  private void chooseHeld(Formulas formulas) {
    Map<Expr, Integer> uses = formulas.uses();
    Map<Expr, Integer> inlineSize = new HashMap<>();
    Comparator<Expr> largestFirst = Comparator.comparingInt(e -> -inlineSize.getOrDefault(e, 0));
    for (Expr node : Graph.reachable(formulas.roots())) {
      if (node.isConstant()) {
        continue;
      }
      if (node.op() == Op.VARIABLE) {
        if (!isReadInPlace(node)) {
          held.add(node);
        }
        continue;
      }
      int size = 1;
      for (Expr operand : node.operands()) {
        size += inlineSize.getOrDefault(operand, 0);
      }
      for (Expr operand : node.operands().stream().sorted(largestFirst).toList()) {
        if (size > MAX_INLINE && inlineSize.containsKey(operand)) {
          size -= inlineSize.remove(operand);
          held.add(operand);
        }
      }
      if (uses.getOrDefault(node, 0) > 1 || formulas.names().containsKey(node)) {
        held.add(node);
      } else {
        inlineSize.put(node, size);
      }
    }
  }

  private boolean isReadInPlace(Expr variable) {
    Slot slot = routine.reads().get(variable);
    return variable.name().isEmpty() || (slot != null && slot.store().isScalar());
  }

  /** A learned value that is read after its slot is written is saved before its first use. */
  private void saveOverwritten() {
    Map<Slot, Expr> readLater = new HashMap<>();
    Map<Expr, Integer> saves = new LinkedHashMap<>();
    for (int i = lines.size() - 1; i >= 0; i--) {
      if (lines.get(i) instanceof Do action
          && action.step() instanceof Step.Write write
          && readLater.containsKey(write.target())) {
        saves.put(readLater.remove(write.target()), i);
      }
      for (Expr node : nodesIn(lines.get(i))) {
        Slot slot = routine.reads().get(node);
        if (slot != null && slot.store() == Slot.Store.LEARNED) {
          readLater.put(slot, node);
          saves.replace(node, i);
        }
      }
    }
    held.addAll(saves.keySet());
    saves.entrySet().stream()
        .sorted(Map.Entry.<Expr, Integer>comparingByValue().reversed())
        .forEach(save -> lines.add(save.getValue(), new Let(save.getKey())));
  }

  /** Depth first, which keeps values close to their uses. */
  private void place(Expr root, Set<Expr> placed) {
    Deque<Expr> pending = new ArrayDeque<>(List.of(root));
    while (!pending.isEmpty()) {
      Expr node = pending.peek();
      Expr next =
          node.operands().stream()
              .filter(operand -> !operand.isConstant() && !placed.contains(operand))
              .findFirst()
              .orElse(null);
      if (next != null) {
        pending.push(next);
      } else if (placed.add(pending.pop()) && isHeld(node) && node.op() != Op.VARIABLE) {
        lines.add(new Let(node));
      }
    }
  }
}
