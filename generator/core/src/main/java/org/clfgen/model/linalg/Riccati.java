package org.clfgen.model.linalg;

import java.util.Optional;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.DiagonalMatrix;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;

/**
 * Solves AᵀX + XA − XBR⁻¹BᵀX + Q = 0 for the X that makes A − BR⁻¹BᵀX stable.
 *
 * <p>The sign function of the Hamiltonian gives a first X. Unlike eigenvectors, it does not mind
 * repeated eigenvalues, which every plant with two equal axes has. Newton's method then brings X to
 * full accuracy.
 */
public final class Riccati {
  private static final int MAX_SIGN_STEPS = 60;
  private static final double SIGN_TOLERANCE = 1e-6;

  private final RealMatrix a;
  private final RealMatrix b;
  private final RealMatrix q;
  private final RealMatrix r;

  /** R⁻¹Bᵀ, which turns X into the feedback gain K. */
  private final RealMatrix toGain;

  private Riccati(RealMatrix a, RealMatrix b, RealMatrix q, RealMatrix r) {
    this.a = a;
    this.b = b;
    this.q = q;
    this.r = r;
    toGain = decompose(r).getSolver().solve(b.transpose());
  }

  /**
   * The stabilizing solution, or nothing if none exists or none can be found to full accuracy.
   *
   * @param q symmetric
   * @param r symmetric and positive definite
   * @throws Schur.Breakdown if the solver fails for a reason of its own
   */
  public static Optional<double[][]> solve(double[][] a, double[][] b, double[][] q, double[][] r) {
    try {
      Riccati equation = new Riccati(matrix(a), matrix(b), matrix(q), matrix(r));
      return equation.solve().or(equation::solveBalanced).map(RealMatrix::getData);
    } catch (MathIllegalArgumentException singular) {
      return Optional.empty();
    }
  }

  /** A fast or slow rate spreads the entries over more orders of magnitude than doubles span. */
  private Optional<RealMatrix> solveBalanced() {
    DiagonalMatrix d = new DiagonalMatrix(Balancing.units(a, b.multiply(toGain), q));
    DiagonalMatrix inverse = d.inverse(0);
    return new Riccati(
            inverse.multiply(a).multiply(d), inverse.multiply(b), d.multiply(q).multiply(d), r)
        .solve()
        .map(x -> inverse.multiply(x).multiply(inverse));
  }

  private Optional<RealMatrix> solve() {
    try {
      return estimate()
          .flatMap(x -> Refinement.refine(x, this::newtonStep))
          .filter(x -> closedLoop(toGain.multiply(x)).isStable());
    } catch (MathIllegalArgumentException singular) {
      return Optional.empty();
    }
  }

  /** The columns of [I; X] span the stable subspace of H, on which sign(H) + I is zero. */
  private Optional<RealMatrix> estimate() {
    int n = a.getRowDimension();
    RealMatrix g = b.multiply(toGain);
    // Solving for X/scale gives both off-diagonal blocks the same size.
    double scale =
        q.getNorm1() > 0 && g.getNorm1() > 0 ? Math.sqrt(q.getNorm1() / g.getNorm1()) : 1;
    RealMatrix hamiltonian = new Array2DRowRealMatrix(2 * n, 2 * n);
    hamiltonian.setSubMatrix(a.getData(), 0, 0);
    hamiltonian.setSubMatrix(g.scalarMultiply(-scale).getData(), 0, n);
    hamiltonian.setSubMatrix(q.scalarMultiply(-1 / scale).getData(), n, 0);
    hamiltonian.setSubMatrix(a.transpose().scalarMultiply(-1).getData(), n, n);
    return sign(hamiltonian)
        .map(sign -> sign.add(MatrixUtils.createRealIdentityMatrix(2 * n)))
        .map(
            w ->
                new QRDecomposition(w.getSubMatrix(0, 2 * n - 1, n, 2 * n - 1))
                    .getSolver()
                    .solve(w.getSubMatrix(0, 2 * n - 1, 0, n - 1)))
        .map(x -> Refinement.symmetric(x).scalarMultiply(-scale));
  }

  /** Iterates Z ← (Z/c + cZ⁻¹)/2, where c is the geometric mean of the eigenvalues' sizes. */
  private static Optional<RealMatrix> sign(RealMatrix matrix) {
    RealMatrix z = matrix;
    int size = z.getRowDimension();
    for (int step = 0; step < MAX_SIGN_STEPS; step++) {
      LUDecomposition lu = decompose(z);
      RealMatrix inverse = lu.getSolver().getInverse();
      double logDeterminant = 0;
      for (int i = 0; i < size; i++) {
        logDeterminant += StrictMath.log(Math.abs(lu.getU().getEntry(i, i)));
      }
      double c = StrictMath.exp(logDeterminant / size);
      RealMatrix next = z.scalarMultiply(0.5 / c).add(inverse.scalarMultiply(0.5 * c));
      if (next.subtract(z).getNorm1() <= SIGN_TOLERANCE * next.getNorm1()) {
        return Optional.of(next);
      }
      z = next;
    }
    return Optional.empty();
  }

  /**
   * The residual is taken as AᵀX + XA + Q − XBK − KᵀBᵀX + KᵀRK, in which the rounding of K cancels
   * to first order.
   */
  private RealMatrix newtonStep(RealMatrix x) {
    RealMatrix k = toGain.multiply(x);
    RealMatrix residual =
        new CompensatedSum(q)
            .add(a.transpose(), x)
            .add(x, a)
            .add(x.scalarMultiply(-1), CompensatedSum.product(b, k))
            .add(k.transpose().scalarMultiply(-1), CompensatedSum.product(b.transpose(), x))
            .add(k.transpose(), CompensatedSum.product(r, k))
            .rounded();
    return Refinement.symmetric(closedLoop(k).solve(residual));
  }

  private Lyapunov closedLoop(RealMatrix gain) {
    return new Lyapunov(a.subtract(b.multiply(gain)).transpose());
  }

  /** Hipparchus's default calls a pivot below 1e-11 singular, whatever the units. */
  public static LUDecomposition decompose(RealMatrix matrix) {
    return new LUDecomposition(matrix, Double.MIN_NORMAL);
  }

  private static RealMatrix matrix(double[][] rows) {
    return new Array2DRowRealMatrix(rows);
  }
}
