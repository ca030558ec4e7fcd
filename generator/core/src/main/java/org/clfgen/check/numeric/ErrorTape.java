package org.clfgen.check.numeric;

import java.util.Arrays;
import java.util.List;
import org.clfgen.algebra.Allowance;
import org.clfgen.algebra.Descriptor;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;
import org.clfgen.algebra.OpKind;
import org.clfgen.algebra.Rounded;
import org.clfgen.algebra.Sensitivity;
import org.clfgen.algebra.Tape;

/**
 * Formulas laid out for a search: their values in doubles, a running bound on the rounding error of
 * each (its <em>noise</em>), and gradients by reverse accumulation.
 */
public final class ErrorTape extends Tape {
  private static final int FUNCTION_COST = 16;
  private static final int LAYOUT_COST = 60;
  private static final int CALL_COST = 30;

  private final Allowance budget;
  private final int variables;
  private final long cost;

  // By slot.
  private final double[] noise;
  private final double[] leftSlope;
  private final double[] rightSlope;
  private final double[] adjoints;
  private boolean linearized;

  public ErrorTape(List<Expr> formulas, Region region, Allowance budget) {
    super(formulas, region.variables());
    this.budget = budget;
    variables = region.size();
    noise = new double[values.length];
    leftSlope = new double[values.length];
    rightSlope = new double[values.length];
    adjoints = new double[values.length];
    long work = (long) CALL_COST + variables;
    for (Expr node : Graph.reachable(formulas)) {
      work += cost(node);
      if (node.isNumber()) {
        noise[slot(node)] = Rounded.of(node, List.of()).error();
      }
    }
    cost = work;
    budget.spend((long) LAYOUT_COST * values.length);
  }

  /** Whether a node takes far longer than arithmetic does. */
  static boolean isCall(Expr node) {
    return cost(node) == FUNCTION_COST;
  }

  private static int cost(Expr node) {
    return switch (OpKind.of(node)) {
      case NUMBER, VARIABLE -> 0;
      case ADD, SUBTRACT, MULTIPLY, NEGATE -> 1;
      case DIVIDE, ABS, SIGN, ROUND, MIN, MAX, IF_POSITIVE, IF_ZERO -> 2;
      case POWER -> node.operand(1).isInteger() ? 3 : FUNCTION_COST;
      case PI, CBRT, FUNCTION, ATAN2 -> FUNCTION_COST;
    };
  }

  @Override
  protected double power(double a, double b) {
    return b == 2 ? a * a : b == 3 ? a * a * a : b == 4 ? (a * a) * (a * a) : super.power(a, b);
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
    run(point, variables);
    return this;
  }

  public double value(int formula) {
    return values[results[formula]];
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
      noise[i] = Sensitivity.rounding(values[i]);
    }
    for (int i = firstOperation; i < values.length; i++) {
      Op op = ops[i];
      double a = values[left[i]];
      double b = values[right[i]];
      double noiseA = noise[left[i]];
      double noiseB = noise[right[i]];
      if (op.isChoice()) {
        leftSlope[i] = op.apply(values[test[i]], 1, 0);
        rightSlope[i] = 1 - leftSlope[i];
        boolean doubtful = Math.abs(values[test[i]]) < noise[test[i]];
        noise[i] = (leftSlope[i] > 0 ? noiseA : noiseB) + (doubtful ? Math.abs(a - b) : 0);
        continue;
      }
      double y = values[i];
      // Nearly all operations are these two, and need not go through the switches.
      if (op == Op.MULTIPLY || op == Op.ADD) {
        leftSlope[i] = op == Op.ADD ? 1 : b;
        rightSlope[i] = op == Op.ADD ? 1 : a;
      } else {
        boolean fixedPower = op == Op.POWER && right[i] >= variables && right[i] < firstOperation;
        leftSlope[i] = Sensitivity.toFirst(op, a, b, y);
        rightSlope[i] = fixedPower ? 0 : Sensitivity.toSecond(op, a, b, y);
      }
      noise[i] = Sensitivity.error(op, a, b, y, noiseA, noiseB, leftSlope[i], rightSlope[i]);
      if (Math.abs(y) < Double.MIN_NORMAL && a != 0 && b != 0 && mayUnderflow(op)) {
        noise[i] += Double.MIN_NORMAL;
      }
    }
  }

  private static boolean mayUnderflow(Op op) {
    return op == Op.MULTIPLY
        || op == Op.DIVIDE
        || op == Op.POWER
        || Descriptor.is(op, f -> f.tails() == Descriptor.Tails.EXPONENTIAL);
  }
}
