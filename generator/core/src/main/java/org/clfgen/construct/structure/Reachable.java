package org.clfgen.construct.structure;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * The span of B, AB, A²B, …, which is where the inputs of ẋ = Ax + Bu can take the state.
 *
 * <p>As in {@link Elimination}, an entry is 0 when it has cancelled. A test by norms would call a
 * stiff plant uncontrollable.
 */
public final class Reachable {
  private final double[][] a;

  /** By pivot. Each vector is 1 at its own pivot and 0 at the earlier ones. */
  private final Map<Integer, double[]> basis = new LinkedHashMap<>();

  public Reachable(double[][] a, double[][] b) {
    this.a = a;
    Deque<double[]> pending = new ArrayDeque<>();
    IntStream.range(0, b[0].length).forEach(k -> pending.add(column(b, k)));
    while (!pending.isEmpty()) {
      double[] rest = reduced(pending.remove());
      int pivot =
          Row.indices(a.length).stream()
              .max(Comparator.comparingDouble(i -> Math.abs(rest[i])))
              .orElseThrow();
      if (rest[pivot] != 0) {
        double[] added = Arrays.stream(rest).map(entry -> entry / rest[pivot]).toArray();
        basis.put(pivot, added);
        pending.add(Arrays.stream(a).mapToDouble(row -> dot(row, added)).toArray());
      }
    }
  }

  /** The slowest of the modes outside this span, if there is one. */
  public Optional<Mode> slowestOutside(List<String> names) {
    List<Integer> free = Row.indices(a.length).stream().filter(i -> !basis.containsKey(i)).toList();
    if (free.isEmpty()) {
      return Optional.empty();
    }
    double[][] identity = MatrixUtils.createRealIdentityMatrix(a.length).getData();
    return Optional.of(
        Mode.slowest(
            quotient(a, free, free), quotient(identity, free, Row.indices(a.length)), names));
  }

  /** Some columns of a matrix, without their parts in the span. */
  private RealMatrix quotient(double[][] matrix, List<Integer> free, List<Integer> columns) {
    return MatrixUtils.createRealMatrix(
            columns.stream()
                .map(j -> reduced(column(matrix, j)))
                .map(rest -> free.stream().mapToDouble(i -> rest[i]).toArray())
                .toArray(double[][]::new))
        .transpose();
  }

  private double[] reduced(double[] vector) {
    double[] rest = vector.clone();
    basis.forEach((pivot, known) -> Elimination.subtract(rest, rest[pivot], known));
    return rest;
  }

  private static double dot(double[] row, double[] vector) {
    double sum = 0;
    for (int j = 0; j < row.length; j++) {
      sum = Elimination.difference(sum, -row[j] * vector[j]);
    }
    return sum;
  }

  private static double[] column(double[][] matrix, int j) {
    return Arrays.stream(matrix).mapToDouble(row -> row[j]).toArray();
  }
}
