package org.clfgen.runtime;

/** Checks and clipping of numbers, most without allocation unless they throw. */
final class Doubles {
  private Doubles() {}

  /** Unlike with min and max, the common case is two predicted branches. NaN stays NaN. */
  static double clip(double value, double lower, double upper) {
    return value < lower ? lower : value > upper ? upper : value;
  }

  static boolean isFinite(double value) {
    return Math.abs(value) <= Double.MAX_VALUE;
  }

  static boolean allFinite(double[] values) {
    return firstNotFinite(values) < 0;
  }

  /** Returns the index of the first NaN or infinity, or -1. */
  static int firstNotFinite(double[] values) {
    for (int i = 0; i < values.length; i++) {
      if (!isFinite(values[i])) {
        return i;
      }
    }
    return -1;
  }

  static boolean allZero(double[] values) {
    for (double value : values) {
      if (value != 0) {
        return false;
      }
    }
    return true;
  }

  /** Returns one value per element, from none (which is 0), one for all, or one for each. */
  static double[] spread(String name, double[] values, int length) {
    if (values.length > 1) {
      requireLength(name, values, length);
    }
    double[] each = new double[length];
    for (int i = 0; i < length && values.length > 0; i++) {
      each[i] = values[i % values.length];
    }
    return each;
  }

  static void copy(double[] from, double[] to) {
    System.arraycopy(from, 0, to, 0, to.length);
  }

  static double requirePositive(String name, double value) {
    if (!(value > 0 && isFinite(value))) {
      throw new IllegalArgumentException(name + " must be positive and finite, but is " + value);
    }
    return value;
  }

  static void requireLength(String name, double[] values, int length) {
    if (values.length != length) {
      throw wrongLength(name, values, length);
    }
  }

  private static IllegalArgumentException wrongLength(String name, double[] values, int length) {
    return new IllegalArgumentException(
        name + " must have length " + length + ", but has length " + values.length);
  }
}
