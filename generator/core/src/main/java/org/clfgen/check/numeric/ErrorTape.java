package org.clfgen.check.numeric;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;
import org.clfgen.algebra.Rationals;

/**
 * Formulas laid out for a search: their values in doubles, a running bound on the rounding error of
 * each (its <em>noise</em>), and gradients by reverse accumulation.
 */
public final class ErrorTape {
  private static final double EPSILON = 0x1p-52;
  private static final int FUNCTION_COST = 16;
  private static final int LAYOUT_COST = 60;
  private static final int CALL_COST = 30;

  private final Allowance budget;
  private final Map<Expr, Integer> slots = new HashMap<>();
  private final int variables;
  private final int firstOperation;
  private final int[] results;
  private final long cost;

  // By slot: variables, then numbers, then operations. The operands of a choice are its branches.
  private final Op[] ops;
  private final int[] left;
  private final int[] right;
  private final int[] test;
  private final double[] values;
  private final double[] noise;
  private final double[] leftSlope;
  private final double[] rightSlope;
  private final double[] adjoints;
  private boolean linearized;

  public ErrorTape(List<Expr> formulas, Region region, Allowance budget) {
    this.budget = budget;
    region.variables().forEach(variable -> slots.put(variable, slots.size()));
    variables = slots.size();
    List<Expr> nodes = Graph.reachable(formulas);
    List<Expr> numbers = nodes.stream().filter(Expr::isNumber).toList();
    numbers.forEach(number -> slots.put(number, slots.size()));
    firstOperation = slots.size();
    List<Expr> operations =
        nodes.stream().filter(node -> !node.isNumber() && node.op() != Op.VARIABLE).toList();
    int size = firstOperation + operations.size();
    ops = new Op[size];
    left = new int[size];
    right = new int[size];
    test = new int[size];
    values = new double[size];
    noise = new double[size];
    leftSlope = new double[size];
    rightSlope = new double[size];
    adjoints = new double[size];
    for (Expr number : numbers) {
      double value = Rationals.toDouble(number.number());
      values[slot(number)] = value;
      noise[slot(number)] = number.isInteger() && Math.abs(value) < 0x1p53 ? 0 : rounding(value);
    }
    cost = CALL_COST + variables + operations.stream().mapToLong(this::layOut).sum();
    results = formulas.stream().mapToInt(this::slot).toArray();
    budget.spend((long) LAYOUT_COST * size);
  }

  /** Gives the operation the next slot, and returns its cost. */
  private long layOut(Expr node) {
    int i = slots.size();
    slots.put(node, i);
    int arity = node.op().arity();
    ops[i] = node.op();
    left[i] = arity == 0 ? i : slot(node.operand(arity == 3 ? 1 : 0));
    right[i] = arity == 0 ? i : slot(node.operand(arity - 1));
    test[i] = arity == 0 ? i : slot(node.operand(0));
    return switch (node.op()) {
      case ADD, SUBTRACT, MULTIPLY, NEGATE -> 1;
      case DIVIDE, ABS, SIGN, MIN, MAX, IF_POSITIVE, IF_ZERO -> 2;
      case POWER -> node.operand(1).isInteger() ? 3 : FUNCTION_COST;
      default -> FUNCTION_COST;
    };
  }

  public int formulas() {
    return results.length;
  }

  public int nodes() {
    return values.length;
  }

  /** Evaluates at a point, to which all other methods then refer. */
  public ErrorTape at(double[] point) {
    budget.spend(cost);
    linearized = false;
    double[] v = values;
    System.arraycopy(point, 0, v, 0, variables);
    for (int i = firstOperation; i < v.length; i++) {
      Op op = ops[i];
      double a = v[left[i]];
      double b = v[right[i]];
      if (op == Op.MULTIPLY) {
        v[i] = a * b;
      } else if (op == Op.ADD) {
        v[i] = a + b;
      } else if (op == Op.POWER) {
        v[i] = Sensitivity.power(a, b);
      } else {
        v[i] = op.isChoice() ? op.apply(v[test[i]], a, b) : op.apply(a, b, 0);
      }
    }
    return this;
  }

  public double value(int formula) {
    return values[results[formula]];
  }

  /** The value of any part of the formulas. */
  public double valueOf(Expr part) {
    return values[slot(part)];
  }

  public double noise(int formula) {
    linearize();
    return noise[results[formula]];
  }

  /** Whether the value cannot be told from 0. */
  public boolean vanishes(int formula) {
    return Math.abs(value(formula)) <= 2 * noise(formula) && Double.isFinite(noise(formula));
  }

  /** The gradient of the weighted sum of the formulas. */
  public double[] gradient(double... weights) {
    linearize();
    budget.spend(CALL_COST + values.length);
    for (int k = 0; k < weights.length; k++) {
      adjoints[results[k]] += weights[k];
    }
    for (int i = values.length - 1; i >= firstOperation; i--) {
      pullBack(i);
    }
    double[] gradient = Arrays.copyOf(adjoints, variables);
    Arrays.fill(adjoints, 0, firstOperation, 0);
    return gradient;
  }

  /** The slots of the variables and operations under a formula, in ascending order. */
  int[] support(Expr formula) {
    List<Expr> nodes = Graph.reachable(List.of(formula));
    budget.spend((long) LAYOUT_COST * nodes.size());
    return nodes.stream().filter(node -> !node.isNumber()).mapToInt(this::slot).sorted().toArray();
  }

  /** Writes one formula's derivatives by the variables of its {@link #support}, at that cost. */
  void partials(int formula, int[] support, double[] partials) {
    linearize();
    budget.spend(CALL_COST + support.length);
    adjoints[results[formula]] = 1;
    for (int k = support.length - 1; k >= partials.length; k--) {
      pullBack(support[k]);
    }
    for (int k = 0; k < partials.length; k++) {
      partials[k] = adjoints[support[k]];
      adjoints[support[k]] = 0;
    }
  }

  /** Zeros are skipped, since the other factor may have no value. */
  private void pullBack(int i) {
    double adjoint = adjoints[i];
    if (adjoint != 0) {
      adjoints[i] = 0;
      if (leftSlope[i] != 0) {
        adjoints[left[i]] += adjoint * leftSlope[i];
      }
      if (rightSlope[i] != 0) {
        adjoints[right[i]] += adjoint * rightSlope[i];
      }
    }
  }

  private void linearize() {
    if (linearized) {
      return;
    }
    linearized = true;
    budget.spend(2 * cost);
    for (int i = 0; i < variables; i++) {
      noise[i] = rounding(values[i]);
    }
    for (int i = firstOperation; i < values.length; i++) {
      Op op = ops[i];
      double a = values[left[i]];
      double b = values[right[i]];
      double noiseA = noise[left[i]];
      double noiseB = noise[right[i]];
      double inherited;
      if (op == Op.MULTIPLY) {
        leftSlope[i] = b;
        rightSlope[i] = a;
        inherited = Math.abs(b) * noiseA + (Math.abs(a) + noiseA) * noiseB;
        inherited +=
            Math.abs(values[i]) < Double.MIN_NORMAL && a != 0 && b != 0 ? Double.MIN_NORMAL : 0;
      } else if (op == Op.ADD || op == Op.SUBTRACT) {
        leftSlope[i] = 1;
        rightSlope[i] = op == Op.ADD ? 1 : -1;
        inherited = noiseA + noiseB;
      } else if (op.isChoice()) {
        leftSlope[i] = op.apply(values[test[i]], 1, 0);
        rightSlope[i] = 1 - leftSlope[i];
        boolean doubtful = Math.abs(values[test[i]]) < noise[test[i]];
        inherited = (leftSlope[i] > 0 ? noiseA : noiseB) + (doubtful ? Math.abs(a - b) : 0);
      } else {
        leftSlope[i] = Sensitivity.toFirst(op, a, b, values[i]);
        boolean varies = right[i] < variables || right[i] >= firstOperation || op != Op.POWER;
        rightSlope[i] = varies ? Sensitivity.toSecond(op, a, b, values[i]) : 0;
        inherited =
            Sensitivity.noise(op, a, b, values[i], noiseA, noiseB, leftSlope[i], rightSlope[i]);
      }
      noise[i] = inherited + (op == Op.SIGN ? 0 : rounding(values[i]));
    }
  }

  private static double rounding(double value) {
    return EPSILON * Math.abs(value);
  }

  private int slot(Expr node) {
    return Objects.requireNonNull(slots.get(node));
  }
}
