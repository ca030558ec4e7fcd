package org.clfgen.model.formula;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.clfgen.algebra.Expr;
import org.clfgen.source.Span;

/** The value of a formula, with its elements row by row. A scalar is 1×1. */
public record Matrix(int rows, int columns, List<Expr> elements) {
  /** Takes over the array. */
  static Matrix of(int rows, int columns, Expr[] elements) {
    return new Matrix(rows, columns, Collections.unmodifiableList(Arrays.asList(elements)));
  }

  public static Matrix scalar(Expr value) {
    return new Matrix(1, 1, List.of(value));
  }

  public Expr get(int row, int column) {
    return elements.get(row * columns + column);
  }

  public Expr first() {
    return elements.get(0);
  }

  int size() {
    return elements.size();
  }

  public boolean isScalar() {
    return size() == 1;
  }

  /** A row, a column or a scalar. */
  public boolean isVector() {
    return rows == 1 || columns == 1;
  }

  public boolean isSquare() {
    return rows == columns;
  }

  boolean hasShapeOf(Matrix other) {
    return rows == other.rows && columns == other.columns;
  }

  public Expr asScalar(Span span, String subject) {
    if (!isScalar()) {
      throw Refusal.shape(
          span,
          "is " + shape() + ", but " + subject + " must be a scalar",
          "take one element with `[i]`, or sum products with `dot(a, b)`");
    }
    return first();
  }

  /** One value for each of {@code count} things, from a row, a column, or a scalar for all. */
  public List<Expr> spread(int count, Span span, String things) {
    if (isScalar()) {
      return Collections.nCopies(count, first());
    }
    if (!isVector() || size() != count) {
      throw Refusal.shape(
          span,
          "is " + shape() + ", but " + things,
          count <= 1 ? "give a scalar" : "give a row or a column of " + count);
    }
    return elements;
  }

  /** For messages, such as "a column of 3". */
  public String shape() {
    if (isVector()) {
      return isScalar() ? "a scalar" : (rows == 1 ? "a row of " : "a column of ") + size();
    }
    return "a " + rows + "x" + columns + " matrix";
  }
}
