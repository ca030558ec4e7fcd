package org.clfgen.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.clfgen.model.linalg.Lyapunov;
import org.clfgen.model.linalg.Riccati;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatrixEquationsTest {
  private static RealMatrix random(Random random, int rows, int columns) {
    double[][] entries = new double[rows][];
    Arrays.setAll(entries, i -> random.doubles(columns, -1, 1).toArray());
    return new Array2DRowRealMatrix(entries);
  }

  private static RealMatrix care(RealMatrix a, RealMatrix b, RealMatrix q, RealMatrix r) {
    return new Array2DRowRealMatrix(
        Riccati.solve(a.getData(), b.getData(), q.getData(), r.getData()).orElseThrow());
  }

  private static RealMatrix eye(int n) {
    return MatrixUtils.createRealIdentityMatrix(n);
  }

  @Test
  void twoEqualAxesGiveTheKnownSolutionToTheLastBit() {
    double[][] a = {{0, 1, 0, 0}, {0, 0, 0, 0}, {0, 0, 0, 1}, {0, 0, 0, 0}};
    double[][] b = {{0, 0}, {1, 0}, {0, 0}, {0, 1}};
    double s = Math.sqrt(3);
    assertThat(Riccati.solve(a, b, eye(4).getData(), eye(2).getData()).orElseThrow())
        .isDeepEqualTo(new double[][] {{s, 1, 0, 0}, {1, s, 0, 0}, {0, 0, s, 1}, {0, 0, 1, s}});
  }

  /** The gain on the first state of a chain of integrators is √(q/r), whatever its length. */
  @ParameterizedTest
  @CsvSource({"16, 1, 1", "4, 1e12, 1", "4, 1, 1e12", "3, 1e-14, 1e-14", "8, 1e6, 1e-4"})
  void anIllConditionedChainKeepsFullAccuracy(int n, double q, double r) {
    RealMatrix a = new Array2DRowRealMatrix(n, n);
    a.setSubMatrix(eye(n - 1).getData(), 0, 1);
    RealMatrix x =
        care(a, eye(n).getColumnMatrix(n - 1), eye(n).scalarMultiply(q), eye(1).scalarMultiply(r));
    assertThat(x.getEntry(n - 1, 0) / Math.sqrt(q * r)).isCloseTo(1, within(1e-15));
  }

  @Test
  void aModeOnTheImaginaryAxisThatCostsNothingHasNoStabilizingSolution() {
    double[][] oscillator = {{0, 1}, {-1, 0}};
    assertThat(
            Riccati.solve(
                oscillator, new double[][] {{0}, {1}}, new double[2][2], eye(1).getData()))
        .isEmpty();
  }

  @Property(tries = 60, seed = "1")
  void theRiccatiSolutionIsPositiveAndLeavesOnlyRounding(@ForAll long seed) {
    Random random = new Random(seed);
    int n = 1 + random.nextInt(8);
    RealMatrix a = random(random, n, n);
    RealMatrix b = random(random, n, 1 + random.nextInt(3));
    RealMatrix x = care(a, b, eye(n), eye(b.getColumnDimension()));
    RealMatrix quadratic = x.multiply(b).multiply(b.transpose().multiply(x));
    RealMatrix residual =
        a.transpose().multiply(x).add(x.multiply(a)).subtract(quadratic).add(eye(n));
    assertThat(residual.getNorm1())
        .isLessThan(1e-14 * (1 + x.getNorm1()) * (1 + x.multiply(b).getNorm1()));
    assertThat(Arrays.stream(new EigenDecompositionSymmetric(x).getEigenvalues()))
        .allMatch(value -> value > 0);
  }

  @Property(tries = 60, seed = "1")
  void theLyapunovSolutionLeavesOnlyRounding(@ForAll long seed) {
    Random random = new Random(seed);
    int n = 1 + random.nextInt(12);
    RealMatrix a = random(random, n, n);
    RealMatrix q = random(random, n, n);
    RealMatrix x = Lyapunov.solve(a, q).orElseThrow();
    assertThat(a.multiply(x).add(x.multiply(a.transpose())).add(q).getNorm1())
        .isLessThan(1e-15 * a.getNorm1() * x.getNorm1());
  }
}
