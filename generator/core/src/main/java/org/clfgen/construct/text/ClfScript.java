package org.clfgen.construct.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.clfgen.model.Model;
import org.clfgen.model.Plant;
import org.clfgen.source.Numbers;

/** The text of a construction as it grows: definitions under fresh names, then the terms of V. */
public final class ClfScript {
  private static final int WIDTH = 90;
  private static final String INDENT = "    ";

  /**
   * The largest value of {@code formula} one unit along any state, to second order, is its size.
   */
  private record Term(String formula, double size) {}

  private final Set<String> taken = new HashSet<>();
  private final Map<List<String>, String> vectors = new HashMap<>();
  private final Map<String, String> definitions = new LinkedHashMap<>();
  private final List<Term> terms = new ArrayList<>();

  public ClfScript(Model model) {
    Plant plant = model.plant();
    Stream.of(plant.states(), plant.inputs(), plant.signals(), plant.unknowns())
        .flatMap(List::stream)
        .forEach(variable -> taken.add(variable.declaredName()));
    model.definitions().forEach(definition -> taken.add(definition.name()));
    model.scenarios().forEach(scenario -> taken.add(scenario.name()));
    Map<String, List<String>> elements = new LinkedHashMap<>();
    plant
        .states()
        .forEach(
            x -> elements.computeIfAbsent(x.declaredName(), k -> new ArrayList<>()).add(x.name()));
    elements.forEach((name, members) -> vectors.put(members, name));
  }

  /** A name for the formula: the wish, numbered if that is taken. */
  public String define(String wish, String formula) {
    return definitions.computeIfAbsent(
        formula,
        f -> {
          String name = wish;
          for (int n = 2; !taken.add(name); n++) {
            name = wish + "_" + n;
          }
          return name;
        });
  }

  /** As {@link #define}, but a number, {@code eye(n)} and the like stay where they are used. */
  public String defineIfLong(String wish, String formula) {
    return formula.length() <= "0.25*eye(10)".length() && !formula.contains("[")
        ? formula
        : define(wish, formula);
  }

  /** The column of these elements, by the user's name for it if there is one. */
  public String column(List<String> elements) {
    return elements.size() == 1
        ? elements.get(0)
        : vectors.getOrDefault(elements, "[" + String.join("; ", elements) + "]");
  }

  /** As {@link #column}, but always a name or one of the elements. */
  public String namedColumn(String wish, List<String> elements) {
    String column = column(elements);
    return column.startsWith("[") ? define(wish, column) : column;
  }

  /** Adds a term to V. Its formula must bind at least as tightly as a product. */
  public void add(String formula, double size) {
    terms.add(new Term(formula, Numbers.rounded(size, 2)));
  }

  /** Keeps the proportions among the terms so far, where the user's weights have set them. */
  public void shareSize() {
    double size = terms.stream().mapToDouble(Term::size).max().orElse(1);
    terms.replaceAll(term -> new Term(term.formula(), size));
  }

  /** The whole text, in which each term is brought to size 1 and their sum is scaled. */
  public String text(String scale) {
    List<String> parts = new ArrayList<>();
    terms.forEach(
        t -> parts.add(t.formula() + (t.size() == 1 ? "" : "/" + Literals.text(t.size()))));
    String sum = String.join(" + ", parts);
    StringBuilder text = new StringBuilder();
    definitions.forEach((formula, name) -> text.append(wrapped(name + " = " + formula)));
    return text + wrapped("clf " + scale + "*" + (parts.size() > 1 ? "(" + sum + ")" : sum));
  }

  /** A statement goes on after a trailing operator, and inside brackets. */
  private static String wrapped(String statement) {
    StringBuilder text = new StringBuilder();
    StringBuilder line = new StringBuilder();
    for (String piece : statement.split("(?<=; | \\+ )", -1)) {
      if (!line.isEmpty() && line.length() + piece.length() > WIDTH) {
        text.append(line.toString().stripTrailing()).append('\n');
        line = new StringBuilder(INDENT);
      }
      line.append(piece);
    }
    return text.append(line).append('\n').toString();
  }
}
