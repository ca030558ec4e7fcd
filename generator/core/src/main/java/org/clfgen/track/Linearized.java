package org.clfgen.track;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.clfgen.algebra.Clusters;
import org.clfgen.algebra.Expr;
import org.clfgen.model.Goal;
import org.clfgen.model.Plant;
import org.clfgen.model.linalg.Riccati;
import org.clfgen.model.linalg.Schur;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.DiagonalMatrix;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * The plant and its outputs at the typical trim, with states and inputs in units of half their
 * ranges.
 */
record Linearized(RealMatrix a, RealMatrix b, RealMatrix c) {
  /** The poles lie left of this many times the rate, which leaves V a margin over the rate. */
  private static final double[] MARGINS = {0.6, 0.505};

  /** How much faster than those of least effort the poles may be, in sum. */
  private static final double EXTRA_EFFORT = 1.25;

  private static final double NEGLIGIBLE = 1e-8;

  static Linearized of(Task task, Trims trims) {
    Plant plant = task.plant();
    RealMatrix units =
        new DiagonalMatrix(
            trims.resting().stream().mapToDouble(x -> 1 / x.range().radius()).toArray());
    List<Expr> outputs = task.model().goals().stream().map(Goal::output).toList();
    return new Linearized(
        units.multiply(Dense.jacobian(trims.rates(plant), trims.resting()).apply(trims.typical())),
        units.multiply(Dense.jacobian(trims.rates(plant), plant.inputs()).apply(trims.typical())),
        Dense.jacobian(outputs, trims.resting()).apply(trims.typical()));
  }

  /** P of a regulator u = −BᵀPz under which zᵀPz falls at the rate. */
  Optional<RealMatrix> regulator(double rate) {
    return Arrays.stream(MARGINS)
        .mapToObj(margin -> gentle(margin * rate))
        .flatMap(Optional::stream)
        .findFirst();
  }

  /**
   * P with each part of the plant that is decoupled from the others scaled on its own, so that V =
   * 1 just fits into its ranges. A part with a strong input would otherwise count for nothing.
   */
  RealMatrix balanced(RealMatrix p) {
    int n = p.getRowDimension();
    RealMatrix closed = a.subtract(b.multiply(b.transposeMultiply(p)));
    List<Integer> all = IntStream.range(0, n).boxed().toList();
    BiPredicate<Integer, Integer> linked =
        (i, j) ->
            Math.abs(p.getEntry(i, j)) > NEGLIGIBLE * Math.sqrt(p.getEntry(i, i) * p.getEntry(j, j))
                || Math.abs(closed.getEntry(i, j)) > NEGLIGIBLE * closed.getRowVector(i).getNorm();
    RealMatrix balanced = MatrixUtils.createRealMatrix(n, n);
    for (List<Integer> part :
        Clusters.of(all, i -> all.stream().filter(j -> linked.test(i, j)).toList())) {
      int[] own = part.stream().mapToInt(Integer::intValue).toArray();
      RealMatrix inverse = MatrixUtils.inverse(p.getSubMatrix(own, own), 0);
      double factor =
          IntStream.range(0, own.length)
              .mapToDouble(i -> inverse.getEntry(i, i))
              .max()
              .orElseThrow();
      part.forEach(i -> part.forEach(j -> balanced.setEntry(i, j, factor * p.getEntry(i, j))));
    }
    return balanced;
  }

  /**
   * Without a weight on the states, the regulator only mirrors the slow poles and leaves fast ones
   * alone, but its V is not definite. So this takes the largest weight that adds little to that.
   */
  private Optional<RealMatrix> gentle(double shift) {
    RealMatrix identity = MatrixUtils.createRealIdentityMatrix(a.getRowDimension());
    RealMatrix shifted = a.add(identity.scalarMultiply(shift));
    List<Complex> poles = Schur.of(shifted).eigenvalues();
    double mirroring = 2 * poles.stream().mapToDouble(pole -> Math.max(0, pole.getReal())).sum();
    double allowed = mirroring + (EXTRA_EFFORT - 1) * (mirroring - a.getTrace());

    Optional<RealMatrix> p = Optional.empty();
    for (double weight = 1e4; weight > 1e-16; weight /= 4) {
      Optional<RealMatrix> found = riccati(shifted, weight);
      p = found.isPresent() ? found : p;
      if (found.filter(x -> b.transposeMultiply(x).multiply(b).getTrace() <= allowed).isPresent()) {
        break;
      }
    }
    return p;
  }

  /** Where a motion cannot be reached the solver may break down, rather than find no solution. */
  private Optional<RealMatrix> riccati(RealMatrix shifted, double weight) {
    double[][] q =
        MatrixUtils.createRealIdentityMatrix(a.getRowDimension()).scalarMultiply(weight).getData();
    double[][] r = MatrixUtils.createRealIdentityMatrix(b.getColumnDimension()).getData();
    try {
      return Riccati.solve(shifted.getData(), b.getData(), q, r).map(Array2DRowRealMatrix::new);
    } catch (Schur.Breakdown breakdown) {
      return Optional.empty();
    }
  }
}
