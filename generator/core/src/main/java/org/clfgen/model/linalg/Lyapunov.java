package org.clfgen.model.linalg;

import java.util.Optional;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.DiagonalMatrix;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * Solves AX + XAᵀ + Q = 0 in doubles by the method of Bartels and Stewart: with A = UTUᵀ and T
 * block triangular, the blocks of UᵀXU follow one by one from the last.
 */
public final class Lyapunov {

  private final Schur schur;
  private final RealMatrix basis;
  private final double[][] t;
  private final double tiny;

  private final int[] blocks;

  Lyapunov(RealMatrix a) {
    schur = Schur.of(a);
    basis = schur.basis;
    t = schur.t;
    tiny = schur.tiny;
    blocks = schur.blocks;
  }

  /**
   * The solution to full accuracy, or nothing if there is not exactly one that doubles can resolve.
   *
   * @throws Schur.Breakdown if the solver fails for a reason of its own
   */
  public static Optional<RealMatrix> solve(RealMatrix a, RealMatrix q) {
    return balanced(a, q)
        .or(() -> refined(a, q))
        .map(x -> MatrixUtils.isSymmetric(q, 0) ? Refinement.symmetric(x) : x);
  }

  /** In units of the states in which the entries of A hide none of its eigenvalues. */
  private static Optional<RealMatrix> balanced(RealMatrix a, RealMatrix q) {
    DiagonalMatrix d = new DiagonalMatrix(Balancing.units(a));
    DiagonalMatrix inverse = d.inverse(0);
    return refined(inverse.multiply(a).multiply(d), inverse.multiply(q).multiply(inverse))
        .map(x -> d.multiply(x).multiply(d));
  }

  private static Optional<RealMatrix> refined(RealMatrix a, RealMatrix q) {
    Lyapunov solver = new Lyapunov(a);
    try {
      return Refinement.refine(
          solver.solve(q),
          x -> solver.solve(new CompensatedSum(q).add(a, x).add(x, a.transpose()).rounded()));
    } catch (MathIllegalArgumentException singular) {
      return Optional.empty();
    }
  }

  /** Whether every eigenvalue of A lies to the left of the imaginary axis, beyond doubt. */
  boolean isStable() {
    return schur.rightmost().getReal() < -4 * tiny;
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
