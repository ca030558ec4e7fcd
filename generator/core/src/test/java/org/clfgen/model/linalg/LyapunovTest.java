package org.clfgen.model.linalg;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.util.CombinatoricsUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LyapunovTest {
  private final Random random = new Random(1);

  /** Each entry of the residual is held to the rounding of the terms that it sums. */
  private static void assertSolves(double[][] rows) {
    int n = rows.length;
    RealMatrix a = MatrixUtils.createRealMatrix(rows);
    RealMatrix x =
        Lyapunov.solve(a, MatrixUtils.createRealIdentityMatrix(n))
            .orElseThrow(() -> new AssertionError(Arrays.deepToString(rows)));
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        double residual = i == j ? 1 : 0;
        double size = residual;
        for (int k = 0; k < n; k++) {
          residual += rows[i][k] * x.getEntry(k, j) + x.getEntry(i, k) * rows[j][k];
          size +=
              Math.sqrt(x.getEntry(k, k))
                  * (Math.abs(rows[i][k]) * Math.sqrt(x.getEntry(j, j))
                      + Math.abs(rows[j][k]) * Math.sqrt(x.getEntry(i, i)));
        }
        if (!(Math.abs(residual) <= 1e-13 * size)) {
          throw new AssertionError(residual / size + " for " + Arrays.deepToString(rows));
        }
      }
    }
  }

  /** Lags in series, many of them equal, on which the QR iteration can stall. */
  private double[][] lags() {
    int n = 6 + random.nextInt(5);
    double[][] a = new double[n][n];
    for (int i = 0; i < n; i++) {
      a[i][i] = -1 - random.nextInt(2);
      for (int j = 0; j < i; j++) {
        a[i][j] = random.nextInt(2);
      }
    }
    return a;
  }

  @Test
  void repeatedEigenvalues() {
    for (int trial = 0; trial < 2000; trial++) {
      assertSolves(lags());
    }
  }

  @Test
  void anyUnitsOfTimeAndOfTheStates() {
    for (int trial = 0; trial < 200; trial++) {
      double[][] a = lags();
      double[] units = random.ints(a.length, -6, 7).mapToDouble(k -> Math.pow(10, k)).toArray();
      double time = Math.pow(10, random.nextInt(41) - 20);
      for (int i = 0; i < a.length; i++) {
        for (int j = 0; j < a.length; j++) {
          a[i][j] *= time * units[i] / units[j];
        }
      }
      assertSolves(a);
    }
  }

  /** The companion matrix of (s + pole)ⁿ. */
  @ParameterizedTest
  @CsvSource({"6, 1000", "8, 0.01", "10, 100", "12, 1"})
  void chainsOfIntegratorsUnderFeedback(int n, double pole) {
    double[][] a = new double[n][n];
    for (int i = 0; i < n; i++) {
      a[n - 1][i] = -CombinatoricsUtils.binomialCoefficientDouble(n, i) * Math.pow(pole, n - i);
      if (i > 0) {
        a[i - 1][i] = 1;
      }
    }
    assertSolves(a);
  }

  @Test
  void anUndampedOscillatorHasNoSolution() {
    RealMatrix a = MatrixUtils.createRealMatrix(new double[][] {{0, 1e6}, {-3e-6, 0}});
    assertThat(Lyapunov.solve(a, MatrixUtils.createRealIdentityMatrix(2))).isEmpty();
  }
}
