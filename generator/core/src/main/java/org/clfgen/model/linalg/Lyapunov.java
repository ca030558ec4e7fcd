package org.clfgen.model.linalg;

import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SchurTransformer;

/**
 * Solves AX + XAᵀ + Q = 0 in doubles by the method of Bartels and Stewart: with A = UTUᵀ and T
 * block triangular, the blocks of UᵀXU follow one by one from the last.
 */
public final class Lyapunov {
  private static final double NEGLIGIBLE = 0x1p-50;

  private final RealMatrix basis;
  private final double[][] t;
  private final double tiny;

  /** Where each diagonal block of T starts, and then the size of T. */
  private final int[] blocks;

  Lyapunov(RealMatrix a) {
    SchurTransformer schur = new SchurTransformer(a);
    basis = schur.getP();
    t = schur.getT().getData();
    tiny = NEGLIGIBLE * a.getNorm1();
    IntStream.Builder starts = IntStream.builder();
    for (int i = 0; i < t.length; i += i + 1 < t.length && Math.abs(t[i + 1][i]) > tiny ? 2 : 1) {
      starts.add(i);
    }
    blocks = starts.add(t.length).build().toArray();
  }

  /** The solution to full accuracy, or nothing if there is not exactly one. */
  public static Optional<RealMatrix> solve(RealMatrix a, RealMatrix q) {
    try {
      Lyapunov solver = new Lyapunov(a);
      return Refinement.refine(
              solver.solve(q),
              x -> solver.solve(new CompensatedSum(q).add(a, x).add(x, a.transpose()).rounded()))
          .map(x -> MatrixUtils.isSymmetric(q, 0) ? Refinement.symmetric(x) : x);
    } catch (MathRuntimeException singular) {
      return Optional.empty();
    }
  }

  /** Whether every eigenvalue of A lies to the left of the imaginary axis, beyond doubt. */
  boolean isStable() {
    for (int b = 0; b + 1 < blocks.length; b++) {
      int first = blocks[b];
      int last = blocks[b + 1] - 1;
      double trace = t[first][first] + t[last][last];
      double determinant = t[first][first] * t[last][last] - t[first][last] * t[last][first];
      if (!(trace < -8 * tiny) || (last > first && determinant <= 0)) {
        return false;
      }
    }
    return true;
  }

  /** The solution before refinement. Throws if two eigenvalues of A add up to zero. */
  RealMatrix solve(RealMatrix q) {
    double[][] y = basis.transpose().multiply(q).multiply(basis).getData();
    for (int row = blocks.length - 2; row >= 0; row--) {
      for (int column = blocks.length - 2; column >= 0; column--) {
        solveBlock(y, blocks[row], blocks[row + 1], blocks[column], blocks[column + 1]);
      }
    }
    return basis.multiply(new Array2DRowRealMatrix(y, false)).multiply(basis.transpose());
  }

  /** Replaces a block of Q by that of the solution, which is known below it and to its right. */
  private void solveBlock(double[][] y, int top, int bottom, int left, int right) {
    int width = right - left;
    int size = (bottom - top) * width;
    RealMatrix system = new Array2DRowRealMatrix(size, size);
    double[] known = new double[size];
    for (int equation = 0; equation < size; equation++) {
      int i = top + equation / width;
      int j = left + equation % width;
      known[equation] = -y[i][j];
      for (int k = top; k < t.length; k++) {
        if (k < bottom) {
          system.addToEntry(equation, (k - top) * width + j - left, t[i][k]);
        } else {
          known[equation] -= t[i][k] * y[k][j];
        }
      }
      for (int k = left; k < t.length; k++) {
        if (k < right) {
          system.addToEntry(equation, (i - top) * width + k - left, t[j][k]);
        } else {
          known[equation] -= y[i][k] * t[j][k];
        }
      }
    }
    RealVector block =
        new LUDecomposition(system, Math.max(tiny, Double.MIN_NORMAL))
            .getSolver()
            .solve(MatrixUtils.createRealVector(known));
    for (int entry = 0; entry < size; entry++) {
      y[top + entry / width][left + entry % width] = block.getEntry(entry);
    }
  }
}
