package org.clfgen.model.linalg;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.hipparchus.linear.RealMatrix;

/** Corrects the solution of a matrix equation until only rounding is left. */
public final class Refinement {
  private static final int MAX_STEPS = 30;
  private static final double ROUNDING = 0x1p-52;

  /** Below this share of its row and column, an entry is what rounding left of a zero. */
  private static final double DUST = 0x1p-80;

  private Refinement() {}

  /**
   * The limit of x + correction(x), or nothing if the corrections do not vanish. Each correction
   * comes from a residual, so that their vanishing verifies the solution.
   */
  public static Optional<RealMatrix> refine(
      RealMatrix start, UnaryOperator<RealMatrix> correction) {
    RealMatrix x = start;
    boolean settled = false;
    for (int step = 0; step < MAX_STEPS && Double.isFinite(x.getFrobeniusNorm()); step++) {
      RealMatrix change = correction.apply(x);
      x = x.add(change);
      boolean small = change.getFrobeniusNorm() <= ROUNDING * x.getFrobeniusNorm();
      if (small && settled) {
        return Optional.of(withoutDust(x));
      }
      settled = small;
    }
    return Optional.empty();
  }

  /** Exact zeros let the generated code leave terms out. */
  private static RealMatrix withoutDust(RealMatrix x) {
    double[] rows = new double[x.getRowDimension()];
    double[] columns = new double[x.getColumnDimension()];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = x.getRowVector(i).getLInfNorm();
      columns[i] = x.getColumnVector(i).getLInfNorm();
    }
    RealMatrix clean = x.copy();
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < columns.length; j++) {
        if (Math.abs(x.getEntry(i, j)) < DUST * Math.min(rows[i], columns[j])) {
          clean.setEntry(i, j, 0);
        }
      }
    }
    return clean;
  }

  static RealMatrix symmetric(RealMatrix x) {
    return x.add(x.transpose()).scalarMultiply(0.5);
  }
}
