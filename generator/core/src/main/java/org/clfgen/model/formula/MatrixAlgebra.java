package org.clfgen.model.formula;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Op;
import org.clfgen.language.Expression;
import org.clfgen.source.Code;
import org.clfgen.source.Span;

/** The operators and the functions on matrices, with their rules for shapes. */
public final class MatrixAlgebra {
  private final ScalarAlgebra arithmetic;
  private final Budget budget;

  MatrixAlgebra(ScalarAlgebra arithmetic) {
    this.arithmetic = arithmetic;
    this.budget = arithmetic.budget;
  }

  Matrix apply(Expression.Operator operator, Matrix a, Matrix b, Span span) {
    return switch (operator) {
      case ADD -> sum(Op.ADD, a, b, span);
      case SUBTRACT -> sum(Op.SUBTRACT, a, b, span);
      case MULTIPLY -> product(a, b, span);
      case DIVIDE -> quotient(a, b, span);
    };
  }

  Matrix map(Op op, Matrix a, Span span) {
    return map(a, span, element -> arithmetic.apply(op, span, element));
  }

  /** Applies a function once to each run of equal elements, so that zeros cost next to nothing. */
  Matrix map(Matrix a, Span span, UnaryOperator<Expr> function) {
    if (a.isScalar()) {
      return Matrix.scalar(function.apply(a.first()));
    }
    Expr[] result = budget.allocate(a.rows(), a.columns(), span);
    List<Expr> elements = a.elements();
    for (int i = 0; i < result.length; i++) {
      boolean repeats = i > 0 && elements.get(i).equals(elements.get(i - 1));
      result[i] = repeats ? result[i - 1] : function.apply(elements.get(i));
    }
    return Matrix.of(a.rows(), a.columns(), result);
  }

  /** Element by element; a scalar meets every element. */
  Matrix zip(Op op, Matrix a, Matrix b, Span span) {
    if (a.isScalar()) {
      return map(b, span, element -> arithmetic.apply(op, span, a.first(), element));
    }
    if (b.isScalar()) {
      return map(a, span, element -> arithmetic.apply(op, span, element, b.first()));
    }
    if (!a.hasShapeOf(b)) {
      throw Refusal.shape(span, "pairs " + a.shape() + " with " + b.shape(), sameShapeAdvice(a, b));
    }
    Expr[] result = budget.allocate(a.rows(), a.columns(), span);
    for (int i = 0; i < result.length; i++) {
      Expr left = a.elements().get(i);
      Expr right = b.elements().get(i);
      boolean repeats =
          i > 0 && left.equals(a.elements().get(i - 1)) && right.equals(b.elements().get(i - 1));
      result[i] = repeats ? result[i - 1] : arithmetic.apply(op, span, left, right);
    }
    return Matrix.of(a.rows(), a.columns(), result);
  }

  /** A scalar is not spread over a sum: {@code A*x + u} has far more often lost its {@code B}. */
  private Matrix sum(Op op, Matrix a, Matrix b, Span span) {
    boolean zero = (a.isScalar() && a.first().isZero()) || (b.isScalar() && b.first().isZero());
    if (!a.hasShapeOf(b) && !zero) {
      String what =
          op == Op.ADD ? "adds " + b.shape() + " to " : "subtracts " + b.shape() + " from ";
      throw Refusal.shape(span, what + a.shape(), sameShapeAdvice(a, b));
    }
    return zip(op, a, b, span);
  }

  private static String sameShapeAdvice(Matrix a, Matrix b) {
    if (a.isScalar() || b.isScalar()) {
      Matrix larger = a.isScalar() ? b : a;
      return "say which elements the scalar goes to: multiply it by "
          + (larger.isSquare() ? "`eye(" + larger.rows() + ")`" : larger.shape());
    }
    return a.rows() == b.columns() && a.columns() == b.rows()
        ? "transpose one of them: `[a; b]` is a column, and `[a, b]` a row"
        : "both need the same size";
  }

  private Matrix quotient(Matrix a, Matrix b, Span span) {
    if (!b.isScalar()) {
      throw Refusal.shape(
          span,
          "divides by " + b.shape(),
          "only a scalar can divide; for a matrix, multiply by its `inv`");
    }
    return zip(Op.DIVIDE, a, b, span);
  }

  Matrix product(Matrix a, Matrix b, Span span) {
    if (a.isScalar() || b.isScalar()) {
      return zip(Op.MULTIPLY, a, b, span);
    }
    if (a.columns() != b.rows()) {
      throw Refusal.shape(
          span,
          "multiplies " + a.shape() + " by " + b.shape(),
          a.isVector() && a.hasShapeOf(b)
              ? "write `dot(a, b)` for the inner product, or `diag(a)*b` to multiply element by element"
              : "the left side has "
                  + Reporter.count(a.columns(), "column")
                  + ", so the right side needs as many rows");
    }
    Expr[] result = budget.allocate(a.rows(), b.columns(), span);
    int[][] left = nonzeroColumns(a, span);
    int[][] right = nonzeroColumns(b, span);
    long products =
        Stream.of(left).flatMapToInt(IntStream::of).mapToLong(k -> right[k].length).sum();
    budget.expect(products + Math.max(0, products - result.length), span);
    if (a.columns() > 1 && products > (long) a.size() * b.columns() / 2) {
      Optional<Matrix> dense = RationalProduct.of(a, transpose(b, span), arithmetic, span);
      if (dense.isPresent()) {
        return dense.get();
      }
    }
    // A product and its mirror image share a node.
    budget.expectNodes(products / 2, span);
    for (int i = 0; i < a.rows(); i++) {
      for (int k : left[i]) {
        for (int j : right[k]) {
          int at = i * b.columns() + j;
          Expr term = arithmetic.apply(Op.MULTIPLY, span, a.get(i, k), b.get(k, j));
          result[at] =
              result[at].isZero() ? term : arithmetic.apply(Op.ADD, span, result[at], term);
        }
      }
    }
    return Matrix.of(a.rows(), b.columns(), result);
  }

  private int[][] nonzeroColumns(Matrix a, Span span) {
    budget.read(a.size(), span);
    int[][] columns = new int[a.rows()][];
    int[] found = new int[a.columns()];
    for (int i = 0; i < a.rows(); i++) {
      int count = 0;
      for (int j = 0; j < a.columns(); j++) {
        if (!a.get(i, j).isZero()) {
          found[count++] = j;
        }
      }
      columns[i] = Arrays.copyOf(found, count);
    }
    return columns;
  }

  /** A square matrix to a whole power that is not negative. */
  Matrix power(Matrix a, BigInteger exponent, Span span) {
    Matrix result = identity(a.rows(), span);
    for (int bit = exponent.bitLength() - 1; bit >= 0; bit--) {
      result = product(result, result, span);
      result = exponent.testBit(bit) ? product(result, a, span) : result;
    }
    return result;
  }

  Matrix dot(Matrix a, Matrix b, Span span) {
    if (!a.isVector() || !b.isVector() || a.size() != b.size()) {
      throw Refusal.shape(
          span,
          "pairs " + a.shape() + " with " + b.shape(),
          "`dot` takes two vectors of the same length");
    }
    return product(
        new Matrix(1, a.size(), a.elements()), new Matrix(b.size(), 1, b.elements()), span);
  }

  Matrix cross(Matrix a, Matrix b, Span span) {
    if (!a.isVector() || !b.isVector() || a.size() != 3 || b.size() != 3) {
      throw Refusal.shape(
          span, "pairs " + a.shape() + " with " + b.shape(), "`cross` takes two vectors of 3");
    }
    BiFunction<Integer, Integer, Expr> term =
        (i, j) ->
            arithmetic.apply(Op.MULTIPLY, span, a.elements().get(i % 3), b.elements().get(j % 3));
    Expr[] result = new Expr[3];
    Arrays.setAll(
        result,
        i ->
            arithmetic.apply(
                Op.SUBTRACT, span, term.apply(i + 1, i + 2), term.apply(i + 2, i + 1)));
    return Matrix.of(a.rows(), a.columns(), result);
  }

  Matrix transpose(Matrix a, Span span) {
    if (a.isVector()) {
      return new Matrix(a.columns(), a.rows(), a.elements());
    }
    Expr[] result = budget.allocate(a.columns(), a.rows(), span);
    Arrays.setAll(result, at -> a.get(at % a.rows(), at / a.rows()));
    return Matrix.of(a.columns(), a.rows(), result);
  }

  Matrix identity(long size, Span span) {
    Expr[] result = budget.allocate(size, size, span);
    for (int at = 0; at < result.length; at += (int) size + 1) {
      result[at] = arithmetic.graph.one();
    }
    return Matrix.of((int) size, (int) size, result);
  }

  /** Vectors and square blocks along a diagonal; of one square matrix, its diagonal. */
  public Matrix diagonal(List<Matrix> parts, Span span) {
    Matrix first = parts.get(0);
    if (parts.size() == 1 && first.isSquare()) {
      Expr[] column = budget.allocate(first.rows(), 1, span);
      Arrays.setAll(column, i -> first.get(i, i));
      return Matrix.of(column.length, 1, column);
    }
    long size = parts.stream().mapToLong(part -> Math.max(part.rows(), part.columns())).sum();
    Expr[] result = budget.allocate(size, size, span);
    int n = (int) size;
    int corner = 0;
    for (Matrix part : parts) {
      if (part.isVector()) {
        for (Expr element : part.elements()) {
          result[corner++ * (n + 1)] = element;
        }
      } else if (part.isSquare()) {
        place(part, result, corner * (n + 1), n);
        corner += part.rows();
      } else {
        throw Refusal.shape(
            span, "is given " + part.shape(), "`diag` takes scalars, vectors and square matrices");
      }
    }
    return Matrix.of(n, n, result);
  }

  /** Joins the blocks of {@code [a, b; c, d]}. */
  Matrix assemble(List<List<Matrix>> blocks, Expression.Matrix written) {
    long width = blocks.get(0).stream().mapToLong(Matrix::columns).sum();
    long height = blocks.stream().mapToLong(row -> row.get(0).rows()).sum();
    Expr[] result = budget.allocate(height, width, written.span());
    int top = 0;
    for (int i = 0; i < blocks.size(); i++) {
      List<Matrix> row = blocks.get(i);
      List<Expression> texts = written.rows().get(i);
      long columns = row.stream().mapToLong(Matrix::columns).sum();
      if (columns != width) {
        throw new Refusal(
            Code.SHAPE,
            texts.get(0).span().to(texts.get(texts.size() - 1).span()),
            "this row has " + Reporter.count(columns, "column") + ", but the first has " + width,
            "commas separate the elements of a row, and semicolons the rows");
      }
      int left = 0;
      for (int j = 0; j < row.size(); j++) {
        if (row.get(j).rows() != row.get(0).rows()) {
          throw Refusal.shape(
              texts.get(j).span(),
              "is " + row.get(j).shape() + ", and stands beside " + row.get(0).shape(),
              "blocks side by side need the same number of rows; `;` stacks them");
        }
        place(row.get(j), result, top * (int) width + left, (int) width);
        left += row.get(j).columns();
      }
      top += row.get(0).rows();
    }
    return Matrix.of((int) height, (int) width, result);
  }

  private static void place(Matrix block, Expr[] into, int corner, int width) {
    for (int i = 0; i < block.rows(); i++) {
      for (int j = 0; j < block.columns(); j++) {
        into[corner + i * width + j] = block.get(i, j);
      }
    }
  }
}
