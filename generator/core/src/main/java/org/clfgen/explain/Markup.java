package org.clfgen.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The short notation in which the lines of a derivation are written. Each letter is a symbol, and
 * takes combining accents. Braces group, for {@code {a}/{b}}, {@code a_{b}}, {@code a^{b}} and
 * {@code √{a}}. Double quotes hold a function's name, and backticks a formula in {@code .clf}
 * notation. Three spaces set equations apart.
 */
final class Markup {
  private static final Pattern TOKEN = Pattern.compile("`[^`]*`|\"[^\"]*\"|[0-9][0-9.]*|   |[^ ]");
  private static final Pattern GROUP = Pattern.compile("(_?)\\{([^{}]*)}");

  private final Notation notation;
  private final FormulaTypesetter formulas;
  private final List<String> tokens;
  private int next;

  private Markup(String markup, Notation notation, FormulaTypesetter formulas) {
    this.notation = notation;
    this.formulas = formulas;
    this.tokens = TOKEN.matcher(markup).results().map(token -> token.group()).toList();
  }

  static List<String> typeset(String markup, Notation notation, FormulaTypesetter formulas) {
    return new Markup(markup, notation, formulas).row();
  }

  /** As plain text, in which a dot for a derivative becomes the prime of {@code .clf} files. */
  static String plain(String markup) {
    String text =
        markup
            .replaceAll(Symbols.DOT + "(\\[[0-9]+])?", "$1'")
            .replace("^T", "ᵀ")
            .replace("`", "")
            .replace("\"", "");
    while (text.contains("{")) {
      text =
          GROUP
              .matcher(text)
              .replaceAll(
                  group -> Matcher.quoteReplacement(ungrouped(group.group(1), group.group(2))));
    }
    return text;
  }

  private static String ungrouped(String underscore, String inside) {
    if (!underscore.isEmpty()) {
      return "[" + inside + "]";
    }
    return inside.matches(".*[ /−].*") ? "(" + inside + ")" : inside;
  }

  private List<String> row() {
    List<String> row = new ArrayList<>();
    while (next < tokens.size() && !take("}")) {
      int last = row.size() - 1;
      if (take("_")) {
        row.set(last, notation.subscript(row.get(last), item()));
      } else if (take("^")) {
        row.set(
            last,
            notation.superscript(
                row.get(last), take("T") ? List.of(notation.upright("T")) : item()));
      } else if (Character.getType(tokens.get(next).charAt(0)) == Character.NON_SPACING_MARK) {
        row.set(last, notation.accent(row.get(last), tokens.get(next++).charAt(0)));
      } else if (take("{")) {
        List<String> group = row();
        row.add(take("/") ? notation.fraction(group, item()) : notation.group(group));
      } else {
        row.addAll(item());
      }
    }
    return row;
  }

  private List<String> item() {
    String token = tokens.get(next++);
    char first = token.charAt(0);
    return switch (first) {
      case '{' -> row();
      case '`' -> formulas.typeset(token.substring(1, token.length() - 1));
      case '"' -> List.of(notation.upright(token.substring(1, token.length() - 1)));
      case '√' -> List.of(notation.root(item(), false));
      case ' ' -> List.of(notation.wideSpace());
      default ->
          List.of(
              Character.isDigit(first)
                  ? notation.number(token)
                  : Character.isLetter(first) || "∂∞".contains(token)
                      ? notation.identifier(token)
                      : notation.operator(token));
    };
  }

  private boolean take(String token) {
    boolean there = next < tokens.size() && tokens.get(next).equals(token);
    next += there ? 1 : 0;
    return there;
  }
}
