package org.clfgen.construct.method;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.clfgen.construct.structure.Coordinate;
import org.clfgen.construct.structure.Mode;
import org.clfgen.construct.structure.Partition;
import org.clfgen.construct.structure.Reachable;
import org.clfgen.construct.structure.Row;
import org.clfgen.construct.text.ClfScript;
import org.clfgen.construct.text.Literals;
import org.clfgen.construct.text.Obstacle;
import org.clfgen.source.Numbers;
import org.hipparchus.linear.ArrayRealVector;

/**
 * The quadratic CLF zᵀSz of a linear plant ż = Az + Bu, with one Riccati equation per block of
 * coupled coordinates. Where zᵀSB = 0 the equation for A + σI leaves V̇ = −2σV − zᵀQz.
 *
 * @param couples whether a row of A ties its coordinate to others; not so if an input cancels it
 */
record Regulator(
    List<Coordinate> z, List<Row> a, List<Row> b, IntPredicate couples, Weights weights) {

  /**
   * Adds V to a script.
   *
   * @param shift the σ to aim for, at least rate/2; modes that no input reaches may lower it
   * @param remedy for such a mode that is too slow
   */
  void write(ClfScript script, double rate, double shift, String remedy) throws Obstacle {
    QuadraticSum sum = new QuadraticSum();
    Forms forms = new Forms();
    for (List<Integer> block : blocks()) {
      Forms.requireSolvable(block.size());
      List<Coordinate> coordinates = block.stream().map(z::get).toList();
      List<Integer> inputs =
          block.stream().flatMap(i -> b.get(i).columns().stream()).distinct().sorted().toList();
      double[][] blockA = Row.dense(a, block, block);
      double[][] blockB = Row.dense(b, block, inputs);
      double[] strengths = strengths(blockB);
      double[] units = units(blockA, blockB, strengths, rate);
      Optional<Mode> unreached =
          new Reachable(blockA, blockB)
              .slowestOutside(coordinates.stream().map(Coordinate::text).toList());
      double largestRate = unreached.map(Mode::largestRate).orElse(Double.POSITIVE_INFINITY);
      if (largestRate < rate || (largestRate == rate && block.size() > 1)) {
        throw unreached.orElseThrow().obstacle("uncontrollable", remedy);
      }
      double sigma = Literals.asWritten(Math.min(shift, (rate + largestRate) / 4));
      double[][] q =
          weights.areGiven()
              ? weights.onStates(block)
              : Weights.diagonal(block.size(), i -> square(rate / units[i]));
      if (block.size() == 1 && (inputs.isEmpty() || !weights.areGiven())) {
        sum.addSquare(coordinates.get(0));
      } else if (inputs.isEmpty()) {
        sum.add(forms.lyapunov(blockA, sigma, q), coordinates);
      } else {
        double[][] r =
            weights.areGiven()
                ? weights.onInputs(inputs)
                : Weights.diagonal(inputs.size(), k -> square(strengths[k]));
        sum.add(forms.riccati(blockA, sigma, blockB, q, r), coordinates);
      }
    }
    sum.writeTo(script, 1);
    if (weights.areGiven()) {
      script.shareSize();
    }
  }

  int largestBlock() {
    return blocks().stream().mapToInt(List::size).max().orElse(0);
  }

  private List<List<Integer>> blocks() {
    List<Integer> all = Row.indices(z.size());
    Partition partition = Weights.tied(weights.q(), all);
    all.stream()
        .filter(couples::test)
        .forEach(i -> a.get(i).columns().forEach(j -> partition.join(i, j)));
    List<Integer> inputs = b.stream().flatMap(row -> row.columns().stream()).distinct().toList();
    Map<Integer, Integer> leaders = new HashMap<>();
    Weights.tied(weights.r(), inputs)
        .blocks()
        .forEach(tied -> tied.forEach(k -> leaders.put(k, tied.get(0))));
    return partition
        .joinSharing(i -> b.get(i).columns().stream().map(leaders::get).toList())
        .blocks();
  }

  /** Per input its largest gain. */
  private static double[] strengths(double[][] b) {
    return IntStream.range(0, b[0].length)
        .mapToDouble(k -> Arrays.stream(b).mapToDouble(row -> Math.abs(row[k])).max().orElseThrow())
        .toArray();
  }

  /**
   * How far each coordinate moves, at the rate or its own faster frequency, when the actuated ones
   * move by 1. Weights made from this keep their meaning in any units of time, states and inputs.
   */
  private static double[] units(double[][] a, double[][] b, double[] strengths, double rate) {
    double[] units = new double[a.length];
    Deque<Integer> reached = new ArrayDeque<>();
    for (int i = 0; i < a.length && strengths.length > 0; i++) {
      units[i] = new ArrayRealVector(b[i]).ebeDivide(new ArrayRealVector(strengths)).getLInfNorm();
      if (units[i] > 0) {
        reached.add(i);
      }
    }
    while (!reached.isEmpty()) {
      int j = reached.remove();
      for (int i = 0; i < a.length; i++) {
        if (units[i] == 0 && a[i][j] != 0) {
          units[i] = Math.abs(a[i][j]) * units[j] / Math.max(rate, frequency(a, i));
          reached.add(i);
        }
      }
    }
    return Arrays.stream(units).map(unit -> unit == 0 ? 1 : unit).toArray();
  }

  /** Of the fastest loop from a coordinate back to itself, directly or through one other. */
  private static double frequency(double[][] a, int i) {
    return Math.sqrt(
        IntStream.range(0, a.length)
            .mapToDouble(k -> Math.abs(a[i][k] * a[k][i]))
            .max()
            .orElseThrow());
  }

  private static double square(double value) {
    return Numbers.rounded(value * value, 2);
  }
}
