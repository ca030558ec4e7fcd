package org.clfgen.explain;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.clfgen.algebra.Expr;
import org.clfgen.explain.Derivation.Equation;
import org.clfgen.explain.Derivation.Line;
import org.clfgen.explain.Derivation.Matrix;
import org.clfgen.explain.Derivation.Prose;
import org.clfgen.explain.Derivation.Section;

/**
 * Collects the sections of a derivation. Their lines are written at the end, since the names for
 * large parts depend on all formulas together.
 */
final class Script {
  /** A longer list of names shows its ends alone. */
  private static final int MOST_LISTED = 12;

  private record Draft(String title, List<Function<Formulary, Line>> lines) {}

  private final Vocabulary vocabulary;
  private final List<Draft> drafts = new ArrayList<>();
  private final List<Expr> formulas = new ArrayList<>();

  Script(Vocabulary vocabulary) {
    this.vocabulary = vocabulary;
  }

  void section(String title) {
    drafts.add(new Draft(title, new ArrayList<>()));
  }

  void say(String prose) {
    add(
        texts -> {
          String[] parts = prose.split("\\$", -1);
          return new Prose(
              IntStream.range(0, parts.length)
                  .mapToObj(i -> i % 2 == 0 ? parts[i] : vocabulary.apart(parts[i]))
                  .collect(joining("$")));
        });
  }

  /** Adds an equation, with a formula for each {@code %s}. */
  void show(String markup, Expr... values) {
    formulas.addAll(List.of(values));
    add(texts -> equation(markup, texts, values));
  }

  /** Adds the definition of a name that other formulas may use. */
  void define(String name, Expr value) {
    formulas.add(value);
    add(texts -> new Equation("`" + name + "` = `" + texts.spelledOut(value) + "`"));
  }

  /**
   * Adds a matrix.
   *
   * @param label of the entry in a row and a column
   */
  void matrix(
      String name,
      int columns,
      List<SortedMap<Integer, Expr>> rows,
      BiFunction<Integer, Integer, String> label) {
    rows.forEach(row -> formulas.addAll(row.values()));
    add(
        texts -> {
          List<SortedMap<Integer, String>> written =
              rows.stream().map(row -> nonZero(row, texts)).toList();
          List<Equation> entries = new ArrayList<>();
          for (int i = 0; i < rows.size(); i++) {
            int row = i;
            written
                .get(i)
                .forEach(
                    (j, text) ->
                        entries.add(equation(label.apply(row, j) + " = `" + text + "`", texts)));
          }
          return entries.isEmpty()
              ? equation(name + " = 0", texts)
              : new Matrix(vocabulary.apart(name), columns, written, entries);
        });
  }

  /** Adds a column. */
  void vector(String name, List<Expr> elements, Function<Integer, String> label) {
    matrix(
        name,
        1,
        elements.stream()
            .<SortedMap<Integer, Expr>>map(element -> new TreeMap<>(Map.of(0, element)))
            .toList(),
        (i, j) -> label.apply(i));
  }

  static SortedMap<Integer, String> nonZero(SortedMap<Integer, Expr> row, Formulary texts) {
    SortedMap<Integer, String> written = new TreeMap<>();
    row.forEach((j, entry) -> written.put(j, texts.text(entry)));
    written.values().removeIf("0"::equals);
    return written;
  }

  /** The markup of a variable. */
  String name(Expr variable) {
    return "`" + vocabulary.nameOf(variable) + "`";
  }

  /** The markup of a variable's time derivative. */
  String derivative(Expr variable) {
    return "`" + vocabulary.derivativeOf(variable) + "`";
  }

  /** Labels the entries of a matrix by the names of their row and column. */
  BiFunction<Integer, Integer, String> entries(String letter, List<Expr> rows, List<Expr> columns) {
    return (i, j) -> letter + "_{" + name(rows.get(i)) + ", " + name(columns.get(j)) + "}";
  }

  /** For prose: the laws' letter for a vector, with its elements. */
  String listed(String letter, List<Expr> variables) {
    return "$" + letter + (vocabulary.isShared(letter) ? "" : " = " + names(variables)) + "$";
  }

  String names(List<Expr> variables) {
    int count = variables.size();
    return count > MOST_LISTED
        ? "(%s, %s, …, %s)"
            .formatted(
                name(variables.get(0)), name(variables.get(1)), name(variables.get(count - 1)))
        : variables.stream().map(this::name).collect(joining(", ", "(", ")"));
  }

  List<Expr> formulas() {
    return formulas;
  }

  List<Section> sections(Formulary texts) {
    return drafts.stream()
        .map(
            draft ->
                new Section(
                    draft.title(), draft.lines().stream().map(line -> line.apply(texts)).toList()))
        .toList();
  }

  private Equation equation(String markup, Formulary texts, Expr... values) {
    String[] parts = markup.split("%s", -1);
    StringBuilder whole = new StringBuilder(parts[0]);
    for (int i = 0; i < values.length; i++) {
      whole.append('`').append(texts.text(values[i])).append('`').append(parts[i + 1]);
    }
    return new Equation(vocabulary.apart(whole.toString()));
  }

  private void add(Function<Formulary, Line> line) {
    drafts.get(drafts.size() - 1).lines().add(line);
  }
}
