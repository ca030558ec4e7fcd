package org.clfgen.model;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.clfgen.Cases;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Tape;
import org.clfgen.language.Parser;
import org.clfgen.model.elaborate.Defaults;
import org.clfgen.model.elaborate.Elaborator;
import org.clfgen.source.Outcome;
import org.clfgen.source.Source;

/** A small valid file, and ways to vary it. */
final class Sample {
  static final String TEXT =
      """
      state x, y
      input u
      unknown a, b
      # free
      x' = y
      y' = a*sin(x) + b*y + u
      clf x^2 + x*y + y^2/2
      control min_norm(rate = 1)
      adapt normalized(r = 4)
      # free
      """;

  private Sample() {}

  /** The file with one line, counted from 1, replaced. A {@code ¶} starts another line. */
  static String with(int line, String replacement) {
    List<String> lines = new ArrayList<>(TEXT.lines().toList());
    lines.set(line - 1, replacement.replace('¶', '\n'));
    return String.join("\n", lines);
  }

  static Model model(int line, String replacement) {
    return Cases.model(with(line, replacement));
  }

  static Outcome<Model> elaborate(String text) {
    return Elaborator.elaborate(
        Parser.parseLeniently(new Source("Sample.clf", text)), new Defaults("sample", "Sample"));
  }

  /** Each diagnostic as its code and its line, such as {@code shape 4}. */
  static List<String> places(String text) {
    return elaborate(text).diagnostics().stream()
        .map(d -> d.code().id() + " " + d.span().line())
        .toList();
  }

  static Definition last(Model model) {
    return model.definitions().get(model.definitions().size() - 1);
  }

  /**
   * Formulas at the point where the states, then the inputs, then the unknowns have these values.
   */
  static double[] at(Model model, List<Expr> formulas, double... point) {
    Plant plant = model.plant();
    List<Expr> variables =
        Stream.of(plant.x(), plant.u(), plant.theta()).flatMap(List::stream).toList();
    return new Tape(formulas, variables).evaluate(point);
  }
}
