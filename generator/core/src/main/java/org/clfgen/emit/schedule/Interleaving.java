package org.clfgen.emit.schedule;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Op;
import org.clfgen.emit.schedule.Schedule.Do;
import org.clfgen.emit.schedule.Schedule.Let;
import org.clfgen.emit.schedule.Schedule.Line;
import org.clfgen.law.Step;

/**
 * List scheduling. Depth first, each line waits for the one before it, and a processor soon has no
 * room to look past them. This puts independent lines between: first those that free the most
 * registers, and of those the one that can start soonest and has the longest chain behind it.
 *
 * <p>Only values and writes move, and never past another step. A routine reads an input that it has
 * written only after such a step.
 */
final class Interleaving {
  /** How many of the waiting lines are considered, which keeps the work linear. */
  private static final int WINDOW = 128;

  private static final double OPERATIONS_PER_CYCLE = 1.5;
  private static final int OPERATIONS_OF_FUNCTION = 10;

  // Latencies.
  private static final int FUNCTION = 30;
  private static final int ROOT = 20;
  private static final int DIVISION = 14;
  private static final int OTHER = 3;

  /** Times are in cycles. */
  private static final class Task {
    final Line line;
    final List<Task> inputs;
    int operations;
    int latency;
    int readers;

    /** The longest chain of latencies that starts here. */
    double urgency;

    double finish = Double.POSITIVE_INFINITY;

    Task(Line line, List<Task> inputs) {
      this.line = line;
      this.inputs = inputs;
      inputs.forEach(input -> input.readers++);
    }

    double start() {
      return inputs.stream().mapToDouble(input -> input.finish).max().orElse(0);
    }

    /** How many more values are live after it. */
    int growth() {
      return (line instanceof Let ? 1 : 0)
          - (int) inputs.stream().filter(input -> input.readers == 1).count();
    }
  }

  private final Schedule schedule;
  private final List<Task> waiting = new ArrayList<>();
  private final List<Line> order = new ArrayList<>();
  private double now;

  private Interleaving(Schedule schedule) {
    this.schedule = schedule;
  }

  /** The schedule's lines in their new order. */
  static List<Line> of(Schedule schedule) {
    return new Interleaving(schedule).order();
  }

  private List<Line> order() {
    for (Task task : tasks()) {
      if (task.line instanceof Do action && !(action.step() instanceof Step.Write)) {
        issueUntil(0);
        issue(task);
      } else {
        waiting.add(task);
        issueUntil(WINDOW - 1);
      }
    }
    issueUntil(0);
    return order;
  }

  private void issueUntil(int left) {
    Comparator<Task> best =
        Comparator.comparing((Task task) -> !sharesWorkWithLast(task.line))
            .thenComparing(task -> task.line instanceof Let)
            .thenComparingInt(Task::growth)
            .thenComparingDouble(task -> Math.max(now, task.start()))
            .thenComparingDouble(task -> -task.urgency);
    while (waiting.size() > left) {
      Task next =
          waiting.stream().filter(task -> Double.isFinite(task.start())).min(best).orElseThrow();
      waiting.remove(next);
      issue(next);
    }
  }

  /** Compilers join the sine and the cosine of one angle only if they stand together. */
  private boolean sharesWorkWithLast(Line line) {
    return !order.isEmpty()
        && angleOf(line).isPresent()
        && angleOf(line).equals(angleOf(order.get(order.size() - 1)));
  }

  private static Optional<Expr> angleOf(Line line) {
    return line instanceof Let let && (let.value().op() == Op.SIN || let.value().op() == Op.COS)
        ? Optional.of(let.value().operand(0))
        : Optional.empty();
  }

  private void issue(Task task) {
    task.inputs.forEach(input -> input.readers--);
    task.finish = Math.max(now, task.start()) + task.latency;
    now += task.operations / OPERATIONS_PER_CYCLE;
    order.add(task.line);
  }

  private List<Task> tasks() {
    List<Task> tasks = new ArrayList<>();
    Map<Expr, Task> lets = new HashMap<>();
    for (Line line : schedule.lines()) {
      List<Task> inputs =
          schedule.readBy(line).stream()
              .distinct()
              .map(lets::get)
              .filter(Objects::nonNull)
              .toList();
      Task task = new Task(line, inputs);
      if (line instanceof Let let) {
        lets.put(let.value(), task);
        task.latency = count(let.value(), task);
      } else {
        task.latency = count(((Do) line).step().values(), task);
      }
      tasks.add(task);
    }
    for (int i = tasks.size() - 1; i >= 0; i--) {
      Task task = tasks.get(i);
      task.urgency += task.latency;
      task.inputs.forEach(input -> input.urgency = Math.max(input.urgency, task.urgency));
    }
    return tasks;
  }

  /** Adds the operations that are spelled out to the task's, and returns their latency. */
  private int count(List<Expr> values, Task task) {
    return values.stream()
        .filter(
            value -> !value.isConstant() && value.op() != Op.VARIABLE && !schedule.isHeld(value))
        .mapToInt(value -> count(value, task))
        .max()
        .orElse(0);
  }

  private int count(Expr node, Task task) {
    boolean function = SlowValues.isSlow(node) && node.op() != Op.POWER;
    task.operations += function ? OPERATIONS_OF_FUNCTION : 1;
    int own =
        function
            ? FUNCTION
            : node.op() == Op.POWER ? ROOT : node.op() == Op.DIVIDE ? DIVISION : OTHER;
    return own + count(node.operands(), task);
  }
}
