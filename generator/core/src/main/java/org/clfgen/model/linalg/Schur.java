package org.clfgen.model.linalg;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.hipparchus.exception.LocalizedCoreFormats;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SchurTransformer;

/** The real Schur form A = U·T·Uᵀ, with U orthogonal and T block triangular. */
public final class Schur {
  private static final int ATTEMPTS = 12;
  private static final double NEGLIGIBLE = 0x1p-50;

  final RealMatrix basis;
  final double[][] t;

  /** What counts as 0 beside the entries of A. */
  final double tiny;

  /** Where each diagonal block of T starts, and then the size of T. */
  final int[] blocks;

  /** The iteration did not converge, which says nothing about the matrix. */
  public static final class Breakdown extends MathIllegalStateException {
    private static final long serialVersionUID = 1;

    Breakdown() {
      super(LocalizedCoreFormats.CONVERGENCE_FAILED);
    }
  }

  private Schur(RealMatrix basis, RealMatrix t, double norm) {
    this.basis = basis;
    this.t = t.getData();
    this.tiny = NEGLIGIBLE * norm;
    int n = this.t.length;
    IntStream.Builder starts = IntStream.builder();
    for (int i = 0; i < n; i += i + 1 < n && Math.abs(this.t[i + 1][i]) > tiny ? 2 : 1) {
      starts.add(i);
    }
    blocks = starts.add(n).build().toArray();
  }

  /**
   * Hipparchus's QR iteration can stall on repeated eigenvalues. That hangs on the basis, so it
   * then starts again in a reflected one.
   */
  public static Schur of(RealMatrix a) {
    int n = a.getRowDimension();
    // Its thresholds are absolute, and a power of 2 changes no digit.
    double scale = a.getNorm1() > 0 ? Math.scalb(1.0, Math.getExponent(a.getNorm1())) : 1;
    RealMatrix identity = MatrixUtils.createRealIdentityMatrix(n);
    if (a.getNorm1() == 0) {
      return new Schur(identity, a, 0);
    }
    RealMatrix turn = identity;
    RealMatrix turned = a.scalarMultiply(1 / scale);
    Random random = new Random(1);
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      try {
        SchurTransformer form = new SchurTransformer(turned);
        return new Schur(
            turn.multiply(form.getP()), form.getT().scalarMultiply(scale), a.getNorm1());
      } catch (MathIllegalStateException stalled) {
        RealVector normal = new ArrayRealVector(random.doubles(n, -1, 1).toArray()).unitVector();
        turn = identity.subtract(normal.outerProduct(normal).scalarMultiply(2));
        turned = turn.multiply(a).multiply(turn).scalarMultiply(1 / scale);
      }
    }
    throw new Breakdown();
  }

  /** The eigenvalue with the largest real part. */
  public Complex rightmost() {
    return eigenvalues().stream().max(Comparator.comparingDouble(Complex::getReal)).orElseThrow();
  }

  public List<Complex> eigenvalues() {
    return IntStream.range(0, blocks.length - 1).boxed().flatMap(this::eigenvaluesIn).toList();
  }

  private Stream<Complex> eigenvaluesIn(int block) {
    int first = blocks[block];
    int last = blocks[block + 1] - 1;
    Complex mean = new Complex((t[first][first] + t[last][last]) / 2);
    double half = (t[first][first] - t[last][last]) / 2;
    Complex root = new Complex(half * half + t[first][last] * t[last][first]).sqrt();
    return first == last ? Stream.of(mean) : Stream.of(mean.add(root), mean.subtract(root));
  }
}
