package org.clfgen.model.formula;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Rationals;
import org.clfgen.source.Span;
import org.hipparchus.fraction.BigFraction;

/**
 * Multiplies matrices of numbers as whole numbers over a common denominator. That reduces one
 * fraction for each entry rather than two for each term.
 */
final class RationalProduct {
  private static final int MAX_BITS = 2048;

  /** A row or a column: its numerators over one denominator. */
  private record Line(List<BigInteger> numerators, BigInteger denominator) {
    int bits() {
      return numerators.stream()
          .mapToInt(BigInteger::bitLength)
          .reduce(denominator.bitLength(), Math::max);
    }
  }

  private RationalProduct() {}

  /** The product of {@code a} and the transpose of {@code b}, if both hold only short numbers. */
  static Optional<Matrix> of(Matrix a, Matrix b, ScalarAlgebra arithmetic, Span span) {
    Optional<List<Line>> rows = lines(a, arithmetic.budget, span);
    Optional<List<Line>> columns = rows.flatMap(left -> lines(b, arithmetic.budget, span));
    if (columns.isEmpty()) {
      return Optional.empty();
    }
    long bits =
        Stream.of(rows.get(), columns.get())
            .mapToInt(lines -> lines.stream().mapToInt(Line::bits).max().orElse(0))
            .sum();
    arithmetic.budget.spend((long) a.size() * b.rows() * (2 + bits / 512), span);
    Expr[] result = arithmetic.budget.allocate(a.rows(), b.rows(), span);
    for (int at = 0; at < result.length; at++) {
      Line row = rows.get().get(at / b.rows());
      Line column = columns.get().get(at % b.rows());
      BigInteger sum = BigInteger.ZERO;
      for (int k = 0; k < a.columns(); k++) {
        sum = sum.add(row.numerators().get(k).multiply(column.numerators().get(k)));
      }
      arithmetic.budget.spend(ScalarAlgebra.costOfReducing(bits), span);
      result[at] =
          arithmetic.graph.number(
              new BigFraction(sum, row.denominator().multiply(column.denominator())));
    }
    return Optional.of(Matrix.of(a.rows(), b.rows(), result));
  }

  private static Optional<List<Line>> lines(Matrix matrix, Budget budget, Span span) {
    if (!matrix.elements().stream().allMatch(Expr::isNumber)) {
      return Optional.empty();
    }
    List<Line> lines = new ArrayList<>();
    for (int at = 0; at < matrix.size(); at += matrix.columns()) {
      List<BigFraction> row =
          matrix.elements().subList(at, at + matrix.columns()).stream().map(Expr::number).toList();
      BigInteger common = BigInteger.ONE;
      for (BigFraction entry : row) {
        budget.spend(ScalarAlgebra.costOfReducing(Rationals.bits(entry)), span);
        common = common.multiply(entry.getDenominator().divide(common.gcd(entry.getDenominator())));
        if (Math.max(common.bitLength(), Rationals.bits(entry)) > MAX_BITS / 2) {
          return Optional.empty();
        }
      }
      BigInteger denominator = common;
      lines.add(
          new Line(
              row.stream()
                  .map(x -> x.getNumerator().multiply(denominator.divide(x.getDenominator())))
                  .toList(),
              denominator));
    }
    return Optional.of(lines);
  }
}
