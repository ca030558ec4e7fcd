package org.clfgen.model.linalg;

import java.util.Arrays;
import org.hipparchus.linear.RealMatrix;

/** Finds units for the states in which a matrix equation's entries are alike in size. */
final class Balancing {
  private static final int SWEEPS = 200;

  private Balancing() {}

  /**
   * The D for A alone. Its diagonal counts toward both row and column, so that the coupling of a
   * triangular A shrinks to that size and no further.
   */
  static double[] units(RealMatrix a) {
    double[] d = new double[a.getRowDimension()];
    Arrays.fill(d, 1);
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int i = 0; i < d.length; i++) {
        double column = 0;
        double row = 0;
        for (int j = 0; j < d.length; j++) {
          column += Math.abs(a.getEntry(j, i)) * d[i] / d[j];
          row += Math.abs(a.getEntry(i, j)) * d[j] / d[i];
        }
        d[i] *= column > 0 && row > 0 ? Math.sqrt(row / column) : 1;
      }
    }
    return Arrays.stream(d).map(unit -> Math.scalb(1.0, Math.getExponent(unit))).toArray();
  }

  /**
   * The diagonal D, in powers of 2, that evens out the rows and columns of the Hamiltonian of
   * D⁻¹AD, D⁻¹GD⁻¹ and DQD, where G = BR⁻¹Bᵀ.
   */
  static double[] units(RealMatrix a, RealMatrix g, RealMatrix q) {
    double[] d = new double[a.getRowDimension()];
    Arrays.fill(d, 1);
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int i = 0; i < d.length; i++) {
        double growing = 0;
        double shrinking = 0;
        for (int j = 0; j < d.length; j++) {
          growing += Math.abs(q.getEntry(i, j)) * d[i] * d[j];
          shrinking += Math.abs(g.getEntry(i, j)) / (d[i] * d[j]);
          if (j != i) {
            growing += Math.abs(a.getEntry(j, i)) * d[i] / d[j];
            shrinking += Math.abs(a.getEntry(i, j)) * d[j] / d[i];
          }
        }
        if (growing > 0 && shrinking > 0) {
          // The diagonals of G and Q go with d², so a square root would overshoot.
          d[i] *= Math.sqrt(Math.sqrt(shrinking / growing));
        }
      }
    }
    return Arrays.stream(d).map(unit -> Math.scalb(1.0, Math.getExponent(unit))).toArray();
  }
}
