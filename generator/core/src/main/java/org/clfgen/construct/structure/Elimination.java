package org.clfgen.construct.structure;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntBinaryOperator;

/**
 * Gaussian elimination, row by row, that tells which rows are independent of the earlier ones.
 *
 * <p>An entry counts as 0 when it has cancelled, not when it is small. So the result does not
 * depend on the units of rows or columns, as it would with a library's threshold.
 */
public final class Elimination {
  public static final int NONE = -1;

  private static final double CANCELLED = 1e-11;

  private final double[][] rows;
  private final int[] pivots;

  /**
   * Reduces the rows in place.
   *
   * @param merit of a row and a column as a pivot; size decides among those of the highest
   */
  public Elimination(double[][] rows, IntBinaryOperator merit) {
    this.rows = rows;
    pivots = new int[rows.length];
    for (int i = 0; i < rows.length; i++) {
      reduce(i);
      pivots[i] = choosePivot(i, merit);
    }
  }

  /** The column that this row takes, or {@link #NONE} if it depends on the earlier rows. */
  public int pivot(int row) {
    return pivots[row];
  }

  /** The sign of a square matrix's determinant. */
  int sign() {
    int sign = 1;
    List<Integer> earlier = new ArrayList<>();
    for (int i = 0; i < rows.length; i++) {
      int pivot = pivots[i];
      if (pivot == NONE) {
        return 0;
      }
      boolean oddInversions = earlier.stream().filter(other -> other > pivot).count() % 2 == 1;
      sign *= (rows[i][pivot] < 0) == oddInversions ? 1 : -1;
      earlier.add(pivot);
    }
    return sign;
  }

  private void reduce(int i) {
    double[] row = rows[i];
    for (int k = 0; k < i; k++) {
      if (pivots[k] != NONE && row[pivots[k]] != 0) {
        subtract(row, row[pivots[k]] / rows[k][pivots[k]], rows[k]);
      }
    }
  }

  /** Takes a multiple of another row from a row, in place. */
  static void subtract(double[] row, double factor, double[] other) {
    for (int j = 0; j < row.length; j++) {
      row[j] = difference(row[j], factor * other[j]);
    }
  }

  /** a − b, or 0 if only rounding error is left of that. */
  static double difference(double a, double b) {
    return Math.abs(a - b) <= CANCELLED * Math.abs(a) ? 0 : a - b;
  }

  private int choosePivot(int i, IntBinaryOperator merit) {
    int best = NONE;
    for (int j = 0; j < rows[i].length; j++) {
      if (rows[i][j] != 0) {
        int lead = best == NONE ? 1 : merit.applyAsInt(i, j) - merit.applyAsInt(i, best);
        if (lead > 0 || (lead == 0 && Math.abs(rows[i][j]) > Math.abs(rows[i][best]))) {
          best = j;
        }
      }
    }
    return best;
  }
}
