package org.clfgen.model.linalg;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;

/**
 * Inverts a small matrix of formulas by its cofactors. Unlike elimination it needs no pivots, so
 * the only denominator is the determinant and the result has a value wherever the inverse has.
 */
public final class Cofactors {
  /** The work doubles with each row. */
  public static final int MAX_SIZE = 10;

  private final List<List<Expr>> matrix;
  private final Graph graph;
  private final int all;
  private final Map<Integer, Expr> minors = new HashMap<>();

  /** For a square matrix, given by rows, of at most {@link #MAX_SIZE}. */
  public Cofactors(List<List<Expr>> matrix) {
    this.matrix = matrix;
    graph = matrix.get(0).get(0).graph();
    all = (1 << matrix.size()) - 1;
  }

  public Expr determinant() {
    return minor(all, all);
  }

  /** An entry of the inverse. */
  public Expr inverse(int row, int column) {
    return adjugate(row, column).over(determinant());
  }

  /** The x for which the matrix times x is the right side. */
  public List<Expr> solve(List<Expr> right) {
    return solve(right, determinant());
  }

  /** The same with another formula in the determinant's place. */
  public List<Expr> solve(List<Expr> right, Expr divisor) {
    List<Expr> x = new ArrayList<>();
    for (int i = 0; i < right.size(); i++) {
      int row = i;
      List<Expr> weights =
          IntStream.range(0, right.size()).mapToObj(j -> adjugate(row, j)).toList();
      x.add(graph.dot(weights, right).over(divisor));
    }
    return x;
  }

  private Expr adjugate(int row, int column) {
    Expr minor = minor(all & ~(1 << column), all & ~(1 << row));
    return (row + column) % 2 == 0 ? minor : minor.negated();
  }

  /** The determinant of some rows and columns, given as bits, along the first of the rows. */
  private Expr minor(int rows, int columns) {
    int key = rows << MAX_SIZE | columns;
    Expr sum = rows == 0 ? graph.one() : minors.get(key);
    if (sum == null) {
      sum = graph.zero();
      int row = Integer.numberOfTrailingZeros(rows);
      boolean even = true;
      for (int left = columns; left != 0; left &= left - 1) {
        int column = Integer.numberOfTrailingZeros(left);
        Expr entry = matrix.get(row).get(column);
        if (!entry.isZero()) {
          Expr term = entry.times(minor(rows & ~(1 << row), columns & ~(1 << column)));
          sum = even ? sum.plus(term) : sum.minus(term);
        }
        even = !even;
      }
      minors.put(key, sum);
    }
    return sum;
  }
}
