package org.clfgen.check.numeric;

/** The few operations on dense vectors that the searches need, without copies. */
public final class Vectors {
  private Vectors() {}

  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** target += factor · addend. */
  public static void addTo(double[] target, double factor, double[] addend) {
    for (int i = 0; i < target.length; i++) {
      target[i] += factor * addend[i];
    }
  }

  public static void scale(double[] target, double factor) {
    for (int i = 0; i < target.length; i++) {
      target[i] *= factor;
    }
  }

  /** The largest magnitude, or NaN if an element is. */
  public static double largest(double[] a) {
    double largest = 0;
    for (double element : a) {
      largest = Math.max(largest, Math.abs(element));
    }
    return largest;
  }

  /** The Euclidean length, without underflow or overflow of the squares. */
  public static double length(double[] a) {
    double largest = largest(a);
    if (largest == 0) {
      return 0;
    }
    double sum = 0;
    for (double element : a) {
      sum += (element / largest) * (element / largest);
    }
    return largest * Math.sqrt(sum);
  }
}
