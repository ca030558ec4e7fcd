package org.clfgen.law;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.calculus.Jacobian;

/**
 * A matrix of formulas.
 *
 * @param rows the entries that are not 0, by column
 */
record SparseMatrix(Graph graph, List<SortedMap<Integer, Expr>> rows, int columns) {
  static SparseMatrix jacobian(List<Expr> functions, List<Expr> variables) {
    List<SortedMap<Integer, Expr>> rows =
        functions.stream().map(new Jacobian(variables)::row).toList();
    return new SparseMatrix(functions.get(0).graph(), rows, variables.size());
  }

  List<Expr> times(List<Expr> vector) {
    return rows.stream()
        .map(
            row ->
                graph.dot(
                    List.copyOf(row.values()), row.keySet().stream().map(vector::get).toList()))
        .toList();
  }

  SparseMatrix times(SparseMatrix other) {
    List<SortedMap<Integer, Expr>> product = new ArrayList<>();
    for (SortedMap<Integer, Expr> row : rows) {
      SortedMap<Integer, Expr> sums = new TreeMap<>();
      row.forEach(
          (k, left) ->
              other
                  .rows
                  .get(k)
                  .forEach((j, right) -> sums.merge(j, left.times(right), Expr::plus)));
      product.add(sums);
    }
    return new SparseMatrix(graph, product, other.columns);
  }

  SparseMatrix transposed() {
    List<SortedMap<Integer, Expr>> turned =
        new ArrayList<>(Collections.nCopies(columns, new TreeMap<>()));
    turned.replaceAll(TreeMap::new);
    for (int i = 0; i < rows.size(); i++) {
      int column = i;
      rows.get(i).forEach((row, entry) -> turned.get(row).put(column, entry));
    }
    return new SparseMatrix(graph, turned, rows.size());
  }

  /** Σ of the products of entries at equal places: the trace of this · otherᵀ. */
  Expr inner(SparseMatrix other) {
    List<Expr> products = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      SortedMap<Integer, Expr> opposite = other.rows.get(i);
      rows.get(i).forEach((j, e) -> products.add(e.times(opposite.getOrDefault(j, graph.zero()))));
    }
    return graph.sum(products);
  }

  List<Expr> entries() {
    return rows.stream().flatMap(row -> row.values().stream()).toList();
  }

  /** The same pattern with other entries, in the order of {@link #entries}. */
  SparseMatrix with(Iterator<Expr> entries) {
    List<SortedMap<Integer, Expr>> changed = new ArrayList<>(rows);
    changed.replaceAll(TreeMap::new);
    changed.forEach(row -> row.replaceAll((column, old) -> entries.next()));
    return new SparseMatrix(graph, changed, columns);
  }
}
