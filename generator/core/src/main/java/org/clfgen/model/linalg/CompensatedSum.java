package org.clfgen.model.linalg;

import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;

/**
 * A sum of matrix products, carried to twice the precision of a double. Iterative refinement needs
 * that of a residual to reach the last bit of a solution.
 */
public final class CompensatedSum {
  private final double[][] high;
  private final double[][] low;

  public CompensatedSum(RealMatrix start) {
    high = start.getData();
    low = new double[start.getRowDimension()][start.getColumnDimension()];
  }

  static CompensatedSum product(RealMatrix left, RealMatrix right) {
    RealMatrix zero = new Array2DRowRealMatrix(left.getRowDimension(), right.getColumnDimension());
    return new CompensatedSum(zero).add(left, right);
  }

  /** Adds {@code left * right}. */
  public CompensatedSum add(RealMatrix left, RealMatrix right) {
    double[][] a = left.getData();
    double[][] b = right.getData();
    for (int i = 0; i < high.length; i++) {
      for (int k = 0; k < b.length; k++) {
        for (int j = 0; a[i][k] != 0 && j < b[k].length; j++) {
          double product = a[i][k] * b[k][j];
          double sum = high[i][j] + product;
          double added = sum - high[i][j];
          double lostInSum = (high[i][j] - (sum - added)) + (product - added);
          low[i][j] += Math.fma(a[i][k], b[k][j], -product) + lostInSum;
          high[i][j] = sum;
        }
      }
    }
    return this;
  }

  /** Adds {@code left * right}, with all the digits of {@code right}. */
  CompensatedSum add(RealMatrix left, CompensatedSum right) {
    return add(left, new Array2DRowRealMatrix(right.high))
        .add(left, new Array2DRowRealMatrix(right.low));
  }

  public RealMatrix rounded() {
    return new Array2DRowRealMatrix(high).add(new Array2DRowRealMatrix(low));
  }
}
