package org.clfgen.explain;

import org.clfgen.explain.Derivation.Equation;
import org.clfgen.explain.Derivation.Line;
import org.clfgen.explain.Derivation.Matrix;
import org.clfgen.explain.Derivation.Prose;
import org.clfgen.explain.Derivation.Section;

/** A derivation for the terminal. Its formulas are in {@code .clf} notation, one to a line. */
public final class PlainText {
  private PlainText() {}

  public static String of(Derivation derivation) {
    StringBuilder text =
        new StringBuilder(derivation.system() + ": the derivation of its controller");
    for (Section section : derivation.sections()) {
      text.append("\n\n").append(section.title());
      for (Line line : section.lines()) {
        if (line instanceof Prose prose) {
          text.append("\n  ").append(Markup.plain(prose.text().replace("$", "")));
        } else if (line instanceof Matrix matrix) {
          matrix.entries().forEach(entry -> text.append(display(entry)));
        } else {
          text.append(display((Equation) line));
        }
      }
    }
    return text.toString();
  }

  private static String display(Equation equation) {
    return "\n      " + Markup.plain(equation.markup());
  }
}
