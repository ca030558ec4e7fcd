package org.clfgen.law;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;

/** Makes the cells of one part of a controller. */
final class Cells {
  private final Graph graph;
  private final List<Cell> all = new ArrayList<>();

  Cells(Graph graph) {
    this.graph = graph;
  }

  Expr add(String name, double start, Cell.Lifetime lifetime) {
    all.add(new Cell(graph.variable(name), start, lifetime));
    return all.get(all.size() - 1).symbol();
  }

  /** One cell for each name, starting at 0. */
  List<Expr> vector(String prefix, List<String> names, Cell.Lifetime lifetime) {
    return names.stream().map(name -> add(prefix + "_" + name, 0, lifetime)).toList();
  }

  /** The lower triangle of a symmetric matrix, row by row, starting at 0. */
  List<List<Expr>> triangle(String prefix, List<String> names, Cell.Lifetime lifetime) {
    return IntStream.range(0, names.size())
        .mapToObj(j -> vector(prefix + "_" + names.get(j), names.subList(0, j + 1), lifetime))
        .toList();
  }

  /** Those of one lifetime stand together, so that one loop can restart them. */
  List<Cell> all() {
    return all.stream().sorted(Comparator.comparing(Cell::lifetime)).toList();
  }
}
