package org.clfgen.model.formula;

import org.clfgen.source.Code;
import org.clfgen.source.Span;

/** Tests of constant square matrices, whatever the units of their rows. */
public final class Definiteness {
  private static final double ROUNDING = 1e-14;

  private Definiteness() {}

  /** Refuses a matrix that is not symmetric to within rounding. */
  static void requireSymmetric(double[][] a, String name, Span span) {
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < i; j++) {
        if (a[i][j] != a[j][i] && Math.abs(a[i][j] - a[j][i]) > ROUNDING * Math.abs(a[i][j])) {
          throw new Refusal(
              Code.OPTION,
              span,
              name
                  + " must be symmetric, but its entry ["
                  + (j + 1)
                  + ", "
                  + (i + 1)
                  + "] is "
                  + Reporter.number(a[j][i])
                  + " and ["
                  + (i + 1)
                  + ", "
                  + (j + 1)
                  + "] is "
                  + Reporter.number(a[i][j]),
              "make the two equal");
        }
      }
    }
  }

  public static void requirePositiveDefinite(double[][] a, String name, Span span) {
    requireSymmetric(a, name, span);
    if (!hasPositivePivots(a, 1 - ROUNDING, 0)) {
      throw new Refusal(
          Code.OPTION,
          span,
          name + (a.length == 1 ? " must be above 0" : " must be positive definite"),
          "use positive values on the diagonal, large enough to outweigh those beside it");
    }
  }

  public static void requirePositiveSemidefinite(double[][] a, String name, Span span) {
    requireSymmetric(a, name, span);
    if (!hasPositivePivots(a, 1 + a.length * ROUNDING, Double.MIN_NORMAL)) {
      throw new Refusal(
          Code.OPTION,
          span,
          name + (a.length == 1 ? " may not be negative" : " must be positive semidefinite"),
          "use values of 0 or more on the diagonal, large enough to outweigh those beside it");
    }
  }

  /** Symmetric elimination after a nudge to the diagonal. It skips zeros, so a band is cheap. */
  private static boolean hasPositivePivots(double[][] matrix, double factor, double shift) {
    double[][] a = new double[matrix.length][];
    for (int i = 0; i < a.length; i++) {
      a[i] = matrix[i].clone();
      a[i][i] = a[i][i] * factor + shift;
    }
    for (int k = 0; k < a.length; k++) {
      if (!(a[k][k] > 0)) {
        return false;
      }
      for (int i = k + 1; i < a.length; i++) {
        double multiple = a[k][i] / a[k][k];
        for (int j = i; multiple != 0 && j < a.length; j++) {
          a[i][j] -= multiple * a[k][j];
        }
      }
    }
    return true;
  }
}
