package org.clfgen.track;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * A motion of the linearized plant in one free function s of time: x = Σ Πₖ s⁽ᵏ⁾, with one output
 * at Σ cₖ s⁽ᵏ⁾. Where the plant has no zeros that output is s itself. Where it has, the cₖ are
 * their polynomial: a cart that must first move the wrong way does so.
 *
 * @param terms the Πₖ
 * @param zeros the cₖ, from c₀ = 1
 */
record Motion(List<RealVector> terms, List<Double> zeros) {
  private static final double EXACT = 1e-8;

  /** The shortest for each output, or the nearest to one if none is exact. */
  static List<Motion> of(Linearized plant, double rate) {
    int longest = Math.min(plant.a().getRowDimension(), Reference.MAX_ORDER);
    List<List<RealVector>> series =
        IntStream.range(0, plant.c().getRowDimension())
            .mapToObj(i -> series(plant, i, longest))
            .toList();
    RealMatrix identity = MatrixUtils.createRealIdentityMatrix(plant.a().getRowDimension());
    RealMatrix unreached = identity.subtract(plant.b().multiply(Dense.solve(plant.b(), identity)));
    List<Motion> motions = new ArrayList<>();
    for (int i = 0; i < series.size(); i++) {
      int output = i;
      List<Motion> candidates =
          Stream.concat(
                  IntStream.rangeClosed(1, longest)
                      .mapToObj(n -> new Motion(series.get(output).subList(0, n), List.of(1.0))),
                  IntStream.rangeClosed(1, longest)
                      .mapToObj(n -> withZeros(series, output, n, unreached, rate)))
              .toList();
      motions.add(
          candidates.stream()
              .filter(motion -> motion.ends(unreached, rate))
              .findFirst()
              .orElse(candidates.get(candidates.size() - 1)));
    }
    return motions;
  }

  /** The speed of the slowest zero, beyond which the output no longer resembles s. */
  double fastest() {
    return IntStream.range(1, zeros.size())
        .mapToDouble(k -> Math.pow(Math.abs(zeros.get(k)), -1.0 / k))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** Whether the inputs alone can supply the last term's derivative. */
  private boolean ends(RealMatrix unreached, double rate) {
    int last = terms.size() - 1;
    double size =
        Math.max(terms.get(last).getNorm(), EXACT * terms.get(0).getNorm() / Math.pow(rate, last));
    return unreached.operate(terms.get(last)).getNorm() <= EXACT * size;
  }

  /** The endless motion that keeps one output at s and the others at 0: AΠₖ + BΓₖ = Πₖ₋₁. */
  private static List<RealVector> series(Linearized plant, int output, int length) {
    int n = plant.a().getRowDimension();
    RealMatrix system =
        MatrixUtils.createRealMatrix(
            n + plant.c().getRowDimension(), n + plant.b().getColumnDimension());
    system.setSubMatrix(plant.a().getData(), 0, 0);
    system.setSubMatrix(plant.b().getData(), 0, n);
    system.setSubMatrix(plant.c().getData(), n, 0);
    RealMatrix inverse =
        Dense.solve(system, MatrixUtils.createRealIdentityMatrix(system.getRowDimension()));
    RealMatrix next = inverse.getSubMatrix(0, n - 1, 0, n - 1);
    return Stream.iterate(inverse.getColumnVector(n + output).getSubVector(0, n), next::operate)
        .limit(length)
        .toList();
  }

  /** Adds delayed multiples of all the series, the least that end this one after n terms. */
  private static Motion withZeros(
      List<List<RealVector>> series, int output, int n, RealMatrix unreached, double rate) {
    List<RealVector> terms = new ArrayList<>(series.get(output).subList(0, n));
    List<Double> zeros = new ArrayList<>(List.of(1.0));
    if (n == 1) {
      return new Motion(terms, zeros);
    }
    int outputs = series.size();
    // Each multiple is measured by what it does to the states at the rate, whatever the units.
    IntToDoubleFunction unit =
        at ->
            Math.pow(rate, -1.0 - Math.floorDiv(at, outputs))
                / series.get(at % outputs).get(0).getNorm();
    RealMatrix effects =
        MatrixUtils.createRealMatrix(unreached.getRowDimension(), (n - 1) * outputs);
    for (int at = 0; at < effects.getColumnDimension(); at++) {
      effects.setColumnVector(
          at,
          unreached
              .operate(series.get(at % outputs).get(n - 2 - at / outputs))
              .mapMultiply(unit.applyAsDouble(at)));
    }
    RealVector multiples =
        Dense.leastSquares(effects, unreached.operate(terms.get(n - 1)).mapMultiply(-1));
    for (int at = 0; at < multiples.getDimension(); at++) {
      double multiple = multiples.getEntry(at) * unit.applyAsDouble(at);
      int delay = 1 + at / outputs;
      for (int k = delay; k < n; k++) {
        terms.set(
            k, terms.get(k).add(series.get(at % outputs).get(k - delay).mapMultiply(multiple)));
      }
      if (at % outputs == output) {
        zeros.add(Math.abs(multiple) * Math.pow(rate, delay) < EXACT ? 0 : multiple);
      }
    }
    return new Motion(terms, zeros);
  }
}
