package org.clfgen.tune;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Valuation;
import org.clfgen.calculus.Derivatives;
import org.clfgen.model.Machine;
import org.clfgen.model.Model;
import org.clfgen.model.Plant;
import org.clfgen.model.linalg.Schur;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.Array2DRowRealMatrix;

/**
 * How much faster than expected the plant can run away or swing, by its poles for seeded corners of
 * the unknowns' ranges. The estimates have to keep up with that.
 */
final class UncertainSpeed {
  private static final int CORNERS = 16;

  /** Beyond this size the diagonal stands for the eigenvalues. */
  private static final int MOST_STATES = 40;

  private final Model model;
  private final int size;
  private final Valuation jacobian;
  private final Random random = new Random(1);

  UncertainSpeed(Model model) {
    this.model = model;
    Plant plant = model.plant();
    List<Expr> x = plant.x();
    size = x.size();
    List<Expr> entries = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      entries.addAll(
          Derivatives.gradient(
              plant.dynamics().get(i).value(), size <= MOST_STATES ? x : List.of(x.get(i))));
    }
    jacobian = new Valuation(entries);
  }

  /** The most at rest, or the root mean square over the ranges if that is more. */
  double over(Survey survey) {
    Map<Expr, Double> rest = survey.rest();
    double atRest = DoubleStream.generate(() -> change(rest)).limit(CORNERS).max().orElseThrow();
    return Math.max(
        atRest,
        Math.sqrt(
            survey.points().stream()
                .mapToDouble(point -> Math.pow(change(point), 2))
                .average()
                .orElseThrow()));
  }

  /** From the typical unknowns to the next corner. */
  private double change(Map<Expr, Double> typical) {
    Machine machine = model.machine();
    double[] lumps =
        machine.lumpsAt(
            machine.physical().unknowns().stream()
                .mapToDouble(
                    p -> p.range().middle() + (random.nextBoolean() ? 1 : -1) * p.range().radius())
                .toArray());
    Map<Expr, Double> corner = new HashMap<>(typical);
    IntStream.range(0, lumps.length)
        .forEach(j -> corner.put(model.plant().unknowns().get(j).symbol(), lumps[j]));
    double change = extremes(corner).subtract(extremes(typical)).norm();
    return Double.isFinite(change) ? change : 0;
  }

  /** The fastest growth and the fastest swing. */
  private Complex extremes(Map<Expr, Double> point) {
    double[] entries = jacobian.at(point);
    if (size > MOST_STATES || !Arrays.stream(entries).allMatch(Double::isFinite)) {
      return new Complex(Arrays.stream(entries).reduce(0, Math::max));
    }
    double[][] rows =
        IntStream.range(0, size)
            .mapToObj(i -> Arrays.copyOfRange(entries, i * size, (i + 1) * size))
            .toArray(double[][]::new);
    try {
      List<Complex> poles = Schur.of(new Array2DRowRealMatrix(rows, false)).eigenvalues();
      return new Complex(
          poles.stream().mapToDouble(Complex::getReal).reduce(0, Math::max),
          poles.stream().mapToDouble(Complex::getImaginary).reduce(0, Math::max));
    } catch (Schur.Breakdown noConvergence) {
      return Complex.NaN;
    }
  }
}
