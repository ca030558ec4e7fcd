package org.clfgen.emit.schedule;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Op;
import org.clfgen.emit.schedule.Schedule.Line;
import org.clfgen.law.Step;

/** Cuts a routine that is too long for a compiler into parts, where few values are live. */
public final class MethodSplitter {
  /**
   * How much code a function may hold.
   *
   * @param inlined the bytes that a call brings with it
   */
  public record Limit(int bytes, ToIntFunction<Op> inlined) {}

  /** Lines that run together: in a method of their own, or in the routine's own. */
  public record Run(List<Line> lines, boolean apart) {}

  private final Schedule schedule;
  private final Limit limit;
  private final List<Run> runs = new ArrayList<>();
  private final Map<Expr, Integer> workSlots = new LinkedHashMap<>();

  public MethodSplitter(Schedule schedule, Limit limit) {
    this.limit = limit;
    this.schedule = schedule;
    if (bytes(schedule.lines()) <= limit.bytes()) {
      runs.add(new Run(schedule.lines(), false));
      return;
    }
    List<Line> lines = schedule.lines();
    for (int from = 0, to = 0; from < lines.size(); from = to) {
      boolean movable = isMovable(lines.get(from));
      while (to < lines.size() && isMovable(lines.get(to)) == movable) {
        to++;
      }
      addRuns(lines.subList(from, to), movable);
    }
    findCrossings();
  }

  public List<Run> runs() {
    return runs;
  }

  /** The values that pass from one method to another, with their places in the work array. */
  public Map<Expr, Integer> workSlots() {
    return workSlots;
  }

  private static boolean isMovable(Line line) {
    return !(line instanceof Schedule.Do action) || isMovable(action.step());
  }

  /** A part can neither end the routine nor write a scalar. */
  private static boolean isMovable(Step step) {
    if (step instanceof Step.ForEach loop) {
      return loop.body().steps().stream().allMatch(MethodSplitter::isMovable);
    }
    return step instanceof Step.Write write
        ? !write.target().store().isScalar()
        : step instanceof Step.Remark;
  }

  private void addRuns(List<Line> lines, boolean movable) {
    long total = bytes(lines);
    if (!movable || total < limit.bytes() / 10) {
      runs.add(new Run(lines, false));
      return;
    }
    int[] live = liveBefore(lines);
    for (int from = 0, to; from < lines.size(); from = to) {
      to = nextCut(lines, from, total, live);
      runs.add(new Run(lines.subList(from, to), true));
      total -= bytes(lines.subList(from, to));
    }
  }

  /** The cut with the fewest live values that leaves a well-filled part before it. */
  private int nextCut(List<Line> lines, int from, long bytesLeft, int[] live) {
    if (bytesLeft <= limit.bytes()) {
      return lines.size();
    }
    long least = Math.min(bytesLeft - limit.bytes(), limit.bytes() * 3L / 4);
    int best = from + 1;
    long bestBytes = 0;
    long bytes = 0;
    for (int cut = from + 1; cut < lines.size(); cut++) {
      bytes += bytes(lines.get(cut - 1));
      if (bytes > limit.bytes()) {
        break;
      }
      if (bestBytes < least || live[cut] <= live[best]) {
        best = cut;
        bestBytes = bytes;
      }
    }
    return best;
  }

  /** For each line, how many values are computed before it and read by it or a later one. */
  private int[] liveBefore(List<Line> lines) {
    int[] live = new int[lines.size()];
    Set<Expr> awaited = new HashSet<>();
    for (int i = lines.size() - 1; i >= 0; i--) {
      if (lines.get(i) instanceof Schedule.Let let) {
        awaited.remove(let.value());
      }
      schedule.readBy(lines.get(i)).stream()
          .filter(value -> value.op() != Op.VARIABLE)
          .forEach(awaited::add);
      live[i] = awaited.size();
    }
    return live;
  }

  private void findCrossings() {
    Map<Expr, Integer> home = new HashMap<>();
    for (int i = 0; i < runs.size(); i++) {
      int method = runs.get(i).apart() ? i : -1;
      for (Line line : runs.get(i).lines()) {
        for (Expr value : schedule.readBy(line)) {
          if (home.getOrDefault(value, method) != method) {
            workSlots.putIfAbsent(value, workSlots.size());
          }
        }
        if (line instanceof Schedule.Let let) {
          home.put(let.value(), method);
        }
      }
    }
  }

  private long bytes(List<Line> lines) {
    return lines.stream().mapToLong(this::bytes).sum();
  }

  /** An estimate from above of the bytecode, with its share of loads from and stores to arrays. */
  private int bytes(Line line) {
    List<Expr> nodes = schedule.nodesIn(line);
    int bytes = 8;
    if (line instanceof Schedule.Do action && action.step() instanceof Step.ForEach loop) {
      Schedule body = new Schedule(loop.body());
      bytes += 16 + (int) new MethodSplitter(body, limit).bytes(body.lines());
    }
    for (int i = 0; i < nodes.size(); i++) {
      Expr node = nodes.get(i);
      boolean defined = i == 0 && line instanceof Schedule.Let;
      if (node.isConstant() || (schedule.isHeld(node) && !defined)) {
        bytes += 4;
      } else if (node.op() == Op.VARIABLE) {
        bytes += 6;
      } else {
        int own = node.op().isChoice() ? 9 : node.op().arity() == 2 ? 1 : 3;
        bytes += Math.max(own, limit.inlined().applyAsInt(node.op()));
      }
    }
    return bytes;
  }
}
