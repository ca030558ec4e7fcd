package org.clfgen.runtime;

/**
 * The classical method of order 4: y + h (k₁ + 2k₂ + 2k₃ + k₄)/6. With the slope k₅ at that result
 * in place of k₄ it has order 3, so h (k₄ − k₅)/6 estimates the error.
 */
final class RungeKutta implements StepMethod {
  private final VectorField field;
  private final double[] k;
  private final double[] sum;

  RungeKutta(VectorField field, int size) {
    this.field = field;
    k = new double[size];
    sum = new double[size];
  }

  @Override
  public void step(
      double t, double end, double[] y, double[] slope, double[] next, double[] error) {
    double h = end - t;
    Doubles.copy(slope, k);
    Doubles.copy(slope, sum);
    addStage(t + h / 2, y, h / 2, 2, next);
    addStage(t + h / 2, y, h / 2, 2, next);
    addStage(end, y, h, 1, next);
    for (int i = 0; i < y.length; i++) {
      next[i] = y[i] + h / 6 * sum[i];
    }
    field.slope(end, next, error);
    for (int i = 0; i < y.length; i++) {
      error[i] = h / 6 * (k[i] - error[i]);
    }
  }

  private void addStage(double t, double[] y, double h, double weight, double[] point) {
    for (int i = 0; i < y.length; i++) {
      point[i] = y[i] + h * k[i];
    }
    field.slope(t, point, k);
    for (int i = 0; i < y.length; i++) {
      sum[i] += weight * k[i];
    }
  }
}
