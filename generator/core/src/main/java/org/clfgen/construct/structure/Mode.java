package org.clfgen.construct.structure;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.clfgen.construct.text.Literals;
import org.clfgen.construct.text.Obstacle;
import org.clfgen.model.linalg.Schur;
import org.clfgen.source.Numbers;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * A motion like exp(growth · t) of a linear plant.
 *
 * @param name the combination of states that moves so, or the states that oscillate together
 */
public record Mode(String name, double growth) {
  /** What is this much smaller than the matrix is rounding error. */
  private static final double NOISE = 1e-12;

  /** The slowest mode of ẋ = Ax. */
  public static Mode slowest(double[][] a, List<String> names) {
    return slowest(
        MatrixUtils.createRealMatrix(a), MatrixUtils.createRealIdentityMatrix(a.length), names);
  }

  /** V is quadratic, so it falls twice as fast as the mode. */
  public double largestRate() {
    return -2 * growth;
  }

  /**
   * Says that this mode is too slow.
   *
   * @param kind such as "uncontrollable"
   * @param remedy what would change the mode
   */
  public Obstacle obstacle(String kind, String remedy) {
    String motion =
        "like exp("
            + Literals.combination(new double[] {Numbers.rounded(growth, 4)}, List.of("t"))
            + ")";
    if (growth < 0) {
      return new Obstacle(
          "the " + kind + " mode " + name + " decays only " + motion + ", too slowly for the rate",
          "lower the rate below " + Literals.brief(largestRate()) + ", or " + remedy);
    }
    return new Obstacle(
        growth > 0
            ? name + " is an " + kind + " unstable mode: it grows " + motion
            : name + " is an " + kind + " mode that does not decay",
        remedy);
  }

  /** The slowest mode of ż = Az, where z = Cx. */
  static Mode slowest(RealMatrix a, RealMatrix c, List<String> names) {
    int n = a.getRowDimension();
    Complex eigenvalue = Schur.of(a).rightmost();
    double real = eigenvalue.getReal();
    double imaginary = eigenvalue.getImaginary();
    double growth = Math.abs(real) <= NOISE * a.getNorm1() ? 0 : Numbers.rounded(real, 10);

    // The mode's left eigenvectors are the left kernel of its factor of the characteristic
    // polynomial.
    RealMatrix identity = MatrixUtils.createRealIdentityMatrix(n);
    RealMatrix factor = a.subtract(identity.scalarMultiply(real));
    if (imaginary != 0) {
      factor = factor.multiply(factor).add(identity.scalarMultiply(imaginary * imaginary));
    }
    RealMatrix left = new SingularValueDecomposition(factor).getU();
    double[] weights = weights(c.preMultiply(left.getColumnVector(n - 1)));
    if (imaginary == 0) {
      return new Mode("`" + Literals.combination(weights, names) + "`", growth);
    }
    double[] partner = weights(c.preMultiply(left.getColumnVector(n - 2)));
    List<String> moving =
        IntStream.range(0, names.size())
            .filter(i -> weights[i] != 0 || partner[i] != 0)
            .mapToObj(names::get)
            .toList();
    return new Mode("`" + String.join(", ", moving) + "`", growth);
  }

  /** Rounded, and with 1 as the first that is not 0. */
  private static double[] weights(RealVector vector) {
    double noise = 1e-9 * vector.getLInfNorm();
    double[] weights = vector.map(weight -> Math.abs(weight) < noise ? 0 : weight).toArray();
    double first = Arrays.stream(weights).filter(weight -> weight != 0).findFirst().orElse(1);
    return Arrays.stream(weights).map(weight -> Numbers.rounded(weight / first, 4)).toArray();
  }
}
