package org.clfgen.runtime;

import java.util.Arrays;

/**
 * The {@code min_norm} law for several inputs with limits. Generated code calls this.
 *
 * <p>It minimizes ‖u − u₀‖ subject to a + b·u ≤ 0 and the limits. The solution is u(μ) = clip(u₀ −
 * μb) with the least μ ≥ 0 that meets the condition. The excess a + b·u(μ) falls piecewise linearly
 * in μ, with a knot wherever an input leaves or reaches a limit. Bisection over the sorted knots
 * finds the piece that holds the root, and one linear step lands on it. That takes O(m log m) time
 * for m inputs, and O(m) when no limit is touched.
 *
 * <p>Knots are kept as √μ, and b is never squared, so that b may hold both 1 and 1e-300. An
 * instance serves one thread at a time, and {@link #solve} does not allocate.
 */
public final class LimitedMinNorm {
  /** b is scaled down to 2 to this power: products stay finite, and small elements stay normal. */
  private static final int GREATEST_EXPONENT = 500;

  private final double[] lower;
  private final double[] upper;
  private final double[] nominal;

  /** b, times a power of two. */
  private final double[] slope;

  // Per input, the √μ at which it starts to move, and at which it reaches its limit.
  private final double[] starts;
  private final double[] stops;
  private final double[] knots;

  /** Constructs a solver for the input limits of a model. */
  public LimitedMinNorm(Signature signature) {
    lower = signature.inputLower;
    upper = signature.inputUpper;
    nominal = new double[lower.length];
    slope = new double[lower.length];
    starts = new double[lower.length];
    stops = new double[lower.length];
    knots = new double[2 * lower.length];
  }

  /**
   * Finds the input nearest to the nominal one that meets a + b·u ≤ 0 within the limits. If there
   * is none, each input that has an effect goes to the limit at which it helps.
   *
   * @param u holds the nominal input on entry and the solution on exit. It is NaN if an argument is
   *     not finite.
   * @return whether the step is saturated: b ≠ 0, and no input within the limits meets the
   *     condition
   */
  public boolean solve(double a, double[] b, double[] u) {
    return !plainlySuffices(a, b, u) && solveScaled(a, b, u);
  }

  /**
   * The usual case, which needs no scaling: an excess this far from 0 owes nothing to underflow.
   */
  private boolean plainlySuffices(double a, double[] b, double[] u) {
    double sum = 0;
    for (int i = 0; i < u.length; i++) {
      if (u[i] < lower[i] || u[i] > upper[i]) {
        return false;
      }
      sum += b[i] * u[i];
    }
    double excess = a + sum;
    return excess < -Double.MIN_NORMAL && excess >= -Double.MAX_VALUE;
  }

  private boolean solveScaled(double a, double[] b, double[] u) {
    double largest = 0;
    for (double element : b) {
      largest = Math.max(largest, Math.abs(element));
    }
    int exponent = Math.getExponent(largest);
    double scale = powerOfTwo(exponent < 0 ? -exponent : Math.min(0, GREATEST_EXPONENT - exponent));
    boolean nominalWithinLimits = true;
    for (int i = 0; i < u.length; i++) {
      slope[i] = scale * b[i];
      starts[i] = 0;
      nominal[i] = u[i];
      u[i] = clip(i, u[i]);
      nominalWithinLimits &= u[i] == nominal[i];
    }
    if (!(Doubles.isFinite(a) && Doubles.allFinite(nominal) && Doubles.isFinite(excess(0, u)))) {
      Arrays.fill(u, Double.NaN);
      return false;
    }
    double offset = scale * a;
    if (largest == 0 || excess(offset, u) <= 0) {
      return false;
    }
    return !(nominalWithinLimits && descend(offset, 0, u)) && solveAtLimits(offset, u);
  }

  private boolean solveAtLimits(double offset, double[] u) {
    for (int i = 0; i < u.length; i++) {
      u[i] = slope[i] == 0 ? clip(i, nominal[i]) : helpfulLimit(i);
    }
    if (excess(offset, u) > 0) {
      return true;
    }
    int count = sortKnots();
    double lastTooSmall = 0;
    for (int low = 0, high = count; low < high; ) {
      int middle = (low + high) >>> 1;
      place(knots[middle], u);
      if (excess(offset, u) > 0) {
        lastTooSmall = knots[middle];
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    place(lastTooSmall, u);
    // One step does it, unless rounding has merged knots. A step that does not, stops an input.
    boolean landed = false;
    for (int i = 0; i <= u.length && !landed; i++) {
      landed = descend(offset, lastTooSmall, u);
    }
    return false;
  }

  /**
   * Moves the inputs that are free at a knot along −b, until the excess is 0.
   *
   * @return false if a limit was in the way
   */
  private boolean descend(double offset, double knot, double[] u) {
    double excess = excess(offset, u);
    double largest = 0;
    for (int i = 0; i < u.length; i++) {
      if (isFree(i, knot, u)) {
        largest = Math.max(largest, Math.abs(slope[i]));
      }
    }
    if (excess <= 0 || largest == 0) {
      return excess <= 0;
    }
    double squares = 0;
    double along = 0;
    double fixed = 0;
    for (int i = 0; i < u.length; i++) {
      if (isFree(i, knot, u)) {
        double share = slope[i] / largest;
        squares += share * share;
        along += share * u[i];
      } else {
        fixed += slope[i] * u[i];
      }
    }
    // In two moves, so that a lone free input lands accurately however far it starts from there.
    double back = along / squares;
    double onward = (offset + fixed) / squares / largest;
    boolean landed = true;
    for (int i = 0; i < u.length; i++) {
      if (isFree(i, knot, u)) {
        double share = slope[i] / largest;
        double wanted = (u[i] - back * share) - onward * share;
        u[i] = clip(i, wanted);
        landed &= u[i] == wanted;
      }
    }
    return landed;
  }

  private boolean isFree(int i, double knot, double[] u) {
    return slope[i] != 0 && starts[i] <= knot && u[i] != helpfulLimit(i);
  }

  /** Writes u(μ) for μ = knot². */
  private void place(double knot, double[] u) {
    for (int i = 0; i < u.length; i++) {
      if (slope[i] == 0 || knot <= starts[i]) {
        u[i] = clip(i, nominal[i]);
      } else if (knot >= stops[i]) {
        u[i] = helpfulLimit(i);
      } else {
        u[i] = clip(i, nominal[i] - knot * (knot * slope[i]));
      }
    }
  }

  /** Finds where each input starts and stops, and returns the number of knots. */
  private int sortKnots() {
    int count = 0;
    for (int i = 0; i < slope.length; i++) {
      if (slope[i] != 0) {
        starts[i] = knotAt(i, slope[i] > 0 ? upper[i] : lower[i]);
        stops[i] = knotAt(i, helpfulLimit(i));
        if (starts[i] > 0) {
          knots[count++] = starts[i];
        }
        if (stops[i] < Double.POSITIVE_INFINITY) {
          knots[count++] = stops[i];
        }
      }
    }
    // Heapsort, since Arrays.sort may allocate.
    for (int root = count / 2 - 1; root >= 0; root--) {
      sink(knots[root], root, count);
    }
    for (int end = count - 1; end > 0; end--) {
      double last = knots[end];
      knots[end] = knots[0];
      sink(last, 0, end);
    }
    return count;
  }

  private void sink(double value, int root, int end) {
    int hole = root;
    for (int child = 2 * hole + 1; child < end; child = 2 * hole + 1) {
      if (child + 1 < end && knots[child + 1] > knots[child]) {
        child++;
      }
      if (knots[child] <= value) {
        break;
      }
      knots[hole] = knots[child];
      hole = child;
    }
    knots[hole] = value;
  }

  /** Returns the √μ at which u₀ − μb passes a limit, or 0 if it is past it from the start. */
  private double knotAt(int i, double limit) {
    double gap = slope[i] > 0 ? nominal[i] - limit : limit - nominal[i];
    return gap > 0 ? Math.sqrt(gap) / Math.sqrt(Math.abs(slope[i])) : 0;
  }

  private double helpfulLimit(int i) {
    return slope[i] > 0 ? lower[i] : upper[i];
  }

  private double excess(double offset, double[] u) {
    double sum = 0;
    for (int i = 0; i < u.length; i++) {
      sum += slope[i] * u[i];
    }
    return offset + sum;
  }

  private double clip(int i, double value) {
    return Doubles.clip(value, lower[i], upper[i]);
  }

  private static double powerOfTwo(int exponent) {
    return Double.longBitsToDouble((long) (exponent + Double.MAX_EXPONENT) << 52);
  }
}
