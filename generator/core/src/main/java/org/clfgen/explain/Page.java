package org.clfgen.explain;

import java.util.List;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.clfgen.explain.Derivation.Equation;
import org.clfgen.explain.Derivation.Line;
import org.clfgen.explain.Derivation.Matrix;
import org.clfgen.explain.Derivation.Prose;

/** What LaTeX and MathML have in common: it turns lines into words and rows of mathematics. */
final class Page {
  // What a matrix may measure, in characters of its text and in rows.
  private static final int WIDEST_MATRIX = 80;
  private static final int TALLEST_MATRIX = 12;
  private static final int MOST_COLUMNS = 10;
  private static final int COLUMN_GAP = 3;

  private final Notation notation;
  private final FormulaTypesetter formulas;

  Page(Derivation derivation, Notation notation) {
    this.notation = notation;
    this.formulas = new FormulaTypesetter(notation, new Symbols(derivation.names()));
  }

  /** The lines, with each matrix that does not fit taken apart into its entries. */
  static List<Line> fitted(List<Line> lines) {
    return lines.stream()
        .flatMap(
            line ->
                line instanceof Matrix matrix && !fits(matrix)
                    ? matrix.entries().stream()
                    : Stream.of(line))
        .toList();
  }

  private static boolean fits(Matrix matrix) {
    if (matrix.rows().size() > TALLEST_MATRIX
        || matrix.columns() > MOST_COLUMNS
        || matrix.rows().size() * matrix.columns() < 2) {
      return false;
    }
    int width = 0;
    for (int j = 0; j < matrix.columns(); j++) {
      int column = j;
      width +=
          COLUMN_GAP
              + matrix.rows().stream()
                  .mapToInt(row -> FormulaTypesetter.width(entry(row, column)))
                  .max()
                  .orElse(0);
    }
    return width <= WIDEST_MATRIX;
  }

  String prose(
      Prose prose, UnaryOperator<String> words, Function<List<String>, String> mathematics) {
    String[] parts = prose.text().split("\\$", -1);
    return IntStream.range(0, parts.length)
        .mapToObj(i -> i % 2 == 0 ? words.apply(parts[i]) : mathematics.apply(typeset(parts[i])))
        .collect(Collectors.joining());
  }

  /** Of an equation or a matrix. */
  List<String> display(Line line) {
    if (line instanceof Matrix matrix) {
      List<List<List<String>>> cells =
          matrix.rows().stream()
              .map(
                  row ->
                      IntStream.range(0, matrix.columns())
                          .mapToObj(j -> formulas.typeset(entry(row, j)))
                          .toList())
              .toList();
      return Stream.concat(
              typeset(matrix.name() + " =").stream(), Stream.of(notation.matrix(cells)))
          .toList();
    }
    return typeset(((Equation) line).markup());
  }

  private List<String> typeset(String markup) {
    return Markup.typeset(markup, notation, formulas);
  }

  private static String entry(SortedMap<Integer, String> row, int column) {
    return row.getOrDefault(column, "0");
  }
}
