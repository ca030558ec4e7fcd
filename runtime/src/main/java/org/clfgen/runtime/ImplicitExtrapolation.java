package org.clfgen.runtime;

import java.util.Arrays;

/**
 * The linearly implicit Euler method, (I − hJ) Δy = h f, taken in one, two and three parts and
 * extrapolated to order 3. A decaying mode is damped however fast it is. The error is the distance
 * from the extrapolation of order 2.
 */
final class ImplicitExtrapolation implements StepMethod {
  private static final double[] RESULT_WEIGHTS = {0.5, -4, 4.5};
  private static final double[] ERROR_WEIGHTS = {0.5, -2, 1.5};

  /** Of each element's size, for the differences that give J. */
  private static final double NUDGE = 1e-8;

  private final VectorField field;
  private final double[] sizes;
  private final int n;
  private final double[][] jacobian;
  private final double[][] factors;
  private final int[] pivots;
  private final double[] point;
  private final double[] change;

  /** The caller keeps the positive size of each element up to date. */
  ImplicitExtrapolation(VectorField field, double[] sizes) {
    this.field = field;
    this.sizes = sizes;
    n = sizes.length;
    jacobian = new double[n][n];
    factors = new double[n][n];
    pivots = new int[n];
    point = new double[n];
    change = new double[n];
  }

  @Override
  public void step(
      double t, double end, double[] y, double[] slope, double[] next, double[] error) {
    differentiate(t, y, slope);
    Doubles.copy(y, next);
    Arrays.fill(error, 0);
    for (int parts = 1; parts <= RESULT_WEIGHTS.length; parts++) {
      double h = (end - t) / parts;
      if (!factor(h)) {
        Arrays.fill(error, Double.POSITIVE_INFINITY);
        return;
      }
      Doubles.copy(y, point);
      for (int part = 1; part <= parts; part++) {
        field.slope(part == parts ? end : t + part * h, point, change);
        solve(change);
        for (int i = 0; i < n; i++) {
          point[i] += h * change[i];
        }
      }
      for (int i = 0; i < n; i++) {
        next[i] += RESULT_WEIGHTS[parts - 1] * (point[i] - y[i]);
        error[i] += ERROR_WEIGHTS[parts - 1] * (point[i] - y[i]);
      }
    }
    field.slope(end, next, change); // Throws if the result lies where f has no value.
  }

  private void differentiate(double t, double[] y, double[] slope) {
    Doubles.copy(y, point);
    for (int j = 0; j < n; j++) {
      point[j] += Math.copySign(NUDGE * sizes[j], y[j]);
      field.slope(t, point, change);
      for (int i = 0; i < n; i++) {
        jacobian[i][j] = (change[i] - slope[i]) / (point[j] - y[j]);
      }
      point[j] = y[j];
    }
  }

  /**
   * Factors I − hJ as LU with row pivoting. Returns whether its determinant is positive; if not, a
   * mode grows within h, and the method would damp it.
   */
  private boolean factor(double h) {
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        factors[i][j] = (i == j ? 1 : 0) - h * jacobian[i][j];
      }
    }
    double sign = 1;
    for (int j = 0; j < n; j++) {
      pivots[j] = j;
      for (int i = j + 1; i < n; i++) {
        if (Math.abs(factors[i][j]) > Math.abs(factors[pivots[j]][j])) {
          pivots[j] = i;
        }
      }
      double[] top = factors[pivots[j]];
      factors[pivots[j]] = factors[j];
      factors[j] = top;
      sign *= Math.signum(pivots[j] == j ? top[j] : -top[j]);
      for (int i = j + 1; i < n; i++) {
        double[] row = factors[i];
        row[j] /= top[j];
        for (int k = j + 1; k < n && row[j] != 0; k++) {
          row[k] -= row[j] * top[k];
        }
      }
    }
    return sign > 0;
  }

  private void solve(double[] b) {
    for (int i = 0; i < n; i++) {
      double value = b[pivots[i]];
      b[pivots[i]] = b[i];
      for (int k = 0; k < i; k++) {
        value -= factors[i][k] * b[k];
      }
      b[i] = value;
    }
    for (int i = n - 1; i >= 0; i--) {
      for (int k = i + 1; k < n; k++) {
        b[i] -= factors[i][k] * b[k];
      }
      b[i] /= factors[i][i];
    }
  }
}
