package org.clfgen.construct.structure;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.clfgen.algebra.Expr;
import org.clfgen.construct.text.Literals;

/** One row of a sparse matrix: its entries that are not 0, by column. */
public record Row(SortedMap<Integer, Double> entries) {
  public static final Row ZERO = new Row(new TreeMap<>());

  public Row {
    SortedMap<Integer, Double> kept = new TreeMap<>(entries);
    kept.values().removeIf(value -> value == 0);
    entries = Collections.unmodifiableSortedMap(kept);
  }

  /** From 0 up to, but without, the count. */
  public static List<Integer> indices(int count) {
    return IntStream.range(0, count).boxed().toList();
  }

  public static Row unit(int column) {
    return new Row(new TreeMap<>(Map.of(column, 1.0)));
  }

  public static Row of(double[] values) {
    SortedMap<Integer, Double> entries = new TreeMap<>();
    for (int j = 0; j < values.length; j++) {
      entries.put(j, values[j]);
    }
    return new Row(entries);
  }

  public static Row atOrigin(SortedMap<Integer, Expr> formulas, SamplePoints region) {
    double[] values = region.atOrigin(List.copyOf(formulas.values()));
    SortedMap<Integer, Double> entries = new TreeMap<>();
    formulas.keySet().forEach(column -> entries.put(column, values[entries.size()]));
    return new Row(entries);
  }

  /** Some rows and columns of a matrix, as they will read back from {@link Literals#matrix}. */
  public static double[][] dense(List<Row> matrix, List<Integer> rows, List<Integer> columns) {
    return rows.stream()
        .map(
            i ->
                columns.stream()
                    .mapToDouble(j -> Literals.asWritten(matrix.get(i).get(j)))
                    .toArray())
        .toArray(double[][]::new);
  }

  public double get(int column) {
    return entries.getOrDefault(column, 0.0);
  }

  public Set<Integer> columns() {
    return entries.keySet();
  }

  /** this + factor · other. */
  public Row plus(double factor, Row other) {
    SortedMap<Integer, Double> sum = new TreeMap<>(entries);
    other.entries.forEach((column, value) -> sum.merge(column, factor * value, Double::sum));
    return new Row(sum);
  }

  public Row times(List<Row> matrix) {
    SortedMap<Integer, Double> product = new TreeMap<>();
    entries.forEach(
        (i, weight) ->
            matrix.get(i).entries.forEach((j, v) -> product.merge(j, weight * v, Double::sum)));
    return new Row(product);
  }
}
