package org.clfgen.runtime;

/**
 * The speed of the fastest mode at a point: the largest |eigenvalue| of ∂f/∂y, by the power method
 * on differences of f. It is the same in any units of y.
 *
 * <p>A jump of f is steep only over a wide difference, and a root at 0 only over a narrow one.
 * Neither is a mode that a shorter step could follow, so the lesser of the two results counts.
 */
final class SpectralRadius {
  private static final double NARROW = 1e-8;
  private static final double WIDE = 1e-4;

  /** These turn the vector towards the fastest mode. */
  private static final int UNCOUNTED = 2;

  /** Even, since an oscillation passes the vector back and forth between two elements. */
  private static final int COUNTED = 6;

  private final VectorField field;
  private final double[] sizes;
  private final double[] centre;
  private final double[] point;
  private final double[] direction;

  /** The caller keeps the positive size of each element up to date. */
  SpectralRadius(VectorField field, double[] sizes) {
    this.field = field;
    this.sizes = sizes;
    centre = new double[sizes.length];
    point = new double[sizes.length];
    direction = new double[sizes.length];
  }

  /** Returns the radius in 1/s, or infinity if f has no value nearby. */
  double at(double t, double[] y) {
    double narrow = over(NARROW, t, y);
    return narrow == 0 ? 0 : Math.min(narrow, over(WIDE, t, y));
  }

  private double over(double width, double t, double[] y) {
    for (int i = 0; i < y.length; i++) {
      direction[i] = Math.copySign(0.5 + (0.618034 * (i + 1)) % 0.5, y[i]); // Unlike any symmetry.
    }
    double logGrowth = 0;
    try {
      field.slope(t, y, centre);
      for (int round = 0; round < UNCOUNTED + COUNTED; round++) {
        double growth = multiply(width, t, y);
        if (growth == 0 || !Doubles.isFinite(growth)) {
          return growth == 0 ? 0 : Double.POSITIVE_INFINITY;
        }
        logGrowth += round < UNCOUNTED ? 0 : StrictMath.log(growth);
      }
    } catch (DivergenceException e) {
      return Double.POSITIVE_INFINITY;
    }
    return StrictMath.exp(logGrowth / COUNTED);
  }

  /** Multiplies the direction by ∂f/∂y, scales it back to 1, and returns by how much it grew. */
  private double multiply(double width, double t, double[] y) {
    for (int i = 0; i < y.length; i++) {
      point[i] = y[i] + width * size(i, y) * direction[i];
    }
    field.slope(t, point, direction);
    double growth = 0;
    for (int i = 0; i < y.length; i++) {
      direction[i] = (direction[i] - centre[i]) / (width * size(i, y));
      growth = Math.max(growth, Math.abs(direction[i]));
    }
    for (int i = 0; i < y.length; i++) {
      direction[i] /= growth;
    }
    return growth;
  }

  private double size(int i, double[] y) {
    return Math.max(sizes[i], Math.abs(y[i]));
  }
}
