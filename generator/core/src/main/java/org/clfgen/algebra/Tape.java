package org.clfgen.algebra;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Formulas laid out for evaluation in doubles at many points. Not for use by two threads. */
public class Tape {
  private final Map<Expr, Integer> slots = new HashMap<>();
  protected final int[] results;
  protected final int firstOperation;

  // By slot: variables, then numbers, then operations. The operands of a choice are its branches.
  protected final Op[] ops;
  protected final int[] left;
  protected final int[] right;
  protected final int[] test;
  protected final double[] values;

  /**
   * Lays the formulas out.
   *
   * @param variables all that occur in the formulas, in the order of a point's coordinates
   */
  public Tape(List<Expr> formulas, List<Expr> variables) {
    variables.forEach(variable -> slots.put(variable, slots.size()));
    List<Expr> nodes = Graph.reachable(formulas);
    List<Expr> numbers = nodes.stream().filter(Expr::isNumber).toList();
    numbers.forEach(number -> slots.put(number, slots.size()));
    List<Expr> operations = nodes.stream().filter(node -> !slots.containsKey(node)).toList();
    firstOperation = slots.size();
    int size = firstOperation + operations.size();
    ops = new Op[size];
    left = new int[size];
    right = new int[size];
    test = new int[size];
    values = new double[size];
    numbers.forEach(number -> values[slot(number)] = Rationals.toDouble(number.number()));
    operations.forEach(this::layOut);
    results = formulas.stream().mapToInt(this::slot).toArray();
  }

  private void layOut(Expr node) {
    if (node.op() == Op.VARIABLE) {
      throw new IllegalArgumentException("no coordinate is given for " + node);
    }
    int i = slots.size();
    slots.put(node, i);
    int arity = node.op().arity();
    ops[i] = node.op();
    left[i] = arity == 0 ? i : slot(node.operand(arity == 3 ? 1 : 0));
    right[i] = arity == 0 ? i : slot(node.operand(arity - 1));
    test[i] = arity == 0 ? i : slot(node.operand(0));
  }

  /** The value of each formula at a point: NaN or infinite where it has none. */
  public final double[] evaluate(double... point) {
    run(point, point.length);
    double[] found = new double[results.length];
    Arrays.setAll(found, i -> values[results[i]]);
    return found;
  }

  protected final void run(double[] point, int coordinates) {
    double[] v = values;
    System.arraycopy(point, 0, v, 0, coordinates);
    for (int i = firstOperation; i < v.length; i++) {
      Op op = ops[i];
      double a = v[left[i]];
      double b = v[right[i]];
      if (op == Op.MULTIPLY) {
        v[i] = a * b;
      } else if (op == Op.ADD) {
        v[i] = a + b;
      } else if (op == Op.POWER) {
        v[i] = power(a, b);
      } else {
        v[i] = op.isChoice() ? op.apply(v[test[i]], a, b) : op.apply(a, b, 0);
      }
    }
  }

  /** a^b. A tape that needs speed more than the last bit may multiply instead. */
  protected double power(double a, double b) {
    return Op.POWER.apply(a, b, 0);
  }

  /** The value that any part of the formulas had at the last point. */
  public final double valueOf(Expr part) {
    return values[slot(part)];
  }

  protected final int slot(Expr node) {
    return Objects.requireNonNull(slots.get(node));
  }
}
