package org.clfgen.explain;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Set;
import org.clfgen.explain.Derivation.Line;
import org.clfgen.explain.Derivation.Prose;
import org.clfgen.explain.Derivation.Section;

/** A derivation as a part of an HTML page. Browsers typeset MathML without a script or a font. */
public final class MathMl implements Notation {
  /** Browsers break no formula, so a long one is set as several, which end at these. */
  private static final Set<String> BREAKS =
      Set.of(
          "<mo>+</mo>",
          "<mo>−</mo>",
          "<mo>,</mo>",
          "<mo>=</mo>",
          "<mspace width=\"2em\"></mspace>");

  private MathMl() {}

  /**
   * At most about so many characters. A section that would take more than its share is cut short.
   */
  public static String of(Derivation derivation, int mostCharacters) {
    Page page = new Page(derivation, new MathMl());
    StringBuilder html = new StringBuilder();
    for (Section section : derivation.sections()) {
      int end = html.length() + mostCharacters / derivation.sections().size();
      html.append("<h3>").append(escape(section.title())).append("</h3>\n");
      List<Line> lines = Page.fitted(section.lines());
      for (int i = 0; i < lines.size(); i++) {
        String line = line(page, lines.get(i));
        if (html.length() + line.length() > end) {
          html.append("<p class=\"note\">Lines left out here: ")
              .append(lines.size() - i)
              .append(". clfgen explain prints them all.</p>\n");
          break;
        }
        html.append(line);
      }
    }
    return html.toString();
  }

  private static String line(Page page, Line line) {
    return line instanceof Prose prose
        ? "<p>" + page.prose(prose, MathMl::escape, row -> breakable("<math>", row)) + "</p>\n"
        : "<div class=\"formula\">"
            + breakable("<math displaystyle=\"true\">", page.display(line))
            + "</div>\n";
  }

  private static String breakable(String open, List<String> row) {
    StringBuilder html = new StringBuilder(open);
    for (int i = 0; i < row.size(); i++) {
      html.append(row.get(i));
      if (i > 0 && BREAKS.contains(row.get(i)) && !BREAKS.contains(row.get(i - 1))) {
        // The empty operand keeps the spacing of an infix operator.
        html.append("<mi></mi></math><wbr>").append(open);
      }
    }
    return html.append("</math>").toString();
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }

  private static String element(String tag, String content) {
    return "<" + tag + ">" + content + "</" + tag + ">";
  }

  @Override
  public String identifier(String name) {
    if (name.matches("[Α-Ω]")) {
      return "<mi mathvariant=\"normal\">" + name + "</mi>";
    }
    return name.length() == 1
        ? element("mi", name)
        : "<mi class=\"word\">" + escape(name) + "</mi>";
  }

  @Override
  public String number(String digits) {
    return element("mn", escape(digits));
  }

  @Override
  public String operator(String symbol) {
    return "()[]|‖/′".contains(symbol)
        ? "<mo stretchy=\"false\" lspace=\"0\" rspace=\"0\">" + symbol + "</mo>"
        : element("mo", escape(symbol));
  }

  @Override
  public String minusSign() {
    return "<mo form=\"prefix\">−</mo>";
  }

  @Override
  public String upright(String word) {
    return element("mtext", escape(word));
  }

  @Override
  public String thinSpace() {
    return "<mspace width=\".17em\"></mspace>";
  }

  @Override
  public String wideSpace() {
    return "<mspace width=\"2em\"></mspace>";
  }

  @Override
  public String group(List<String> row) {
    return row.size() == 1 ? row.get(0) : element("mrow", String.join("", row));
  }

  @Override
  public String fraction(List<String> above, List<String> below) {
    return element("mfrac", group(above) + group(below));
  }

  @Override
  public String subscript(String base, List<String> index) {
    return element("msub", base + group(index));
  }

  @Override
  public String superscript(String base, List<String> exponent) {
    return base.startsWith("<msub>")
        ? element(
            "msubsup", base.substring("<msub>".length(), base.lastIndexOf('<')) + group(exponent))
        : element("msup", base + group(exponent));
  }

  @Override
  public String root(List<String> radicand, boolean cube) {
    return cube
        ? element("mroot", group(radicand) + number("3"))
        : element("msqrt", group(radicand));
  }

  @Override
  public String accent(String base, char mark) {
    char shown = "ˆ˜¯˙".charAt("\u0302\u0303\u0304\u0307".indexOf(mark));
    return "<mover>" + base + "<mo stretchy=\"false\">" + shown + "</mo></mover>";
  }

  @Override
  public String fenced(String open, List<String> row, String close) {
    String inside = group(row);
    return element(
        "mrow",
        inside.contains("<mfrac>") || inside.contains("<msqrt>")
            ? element("mo", open) + inside + element("mo", close)
            : operator(open) + inside + operator(close));
  }

  /** The style sheet draws the brackets, which grow only where a font for mathematics is there. */
  @Override
  public String matrix(List<List<List<String>>> rows) {
    return rows.stream()
        .map(
            cells ->
                element(
                    "mtr",
                    cells.stream().map(cell -> element("mtd", group(cell))).collect(joining())))
        .collect(joining("", "<mtable displaystyle=\"true\">", "</mtable>"));
  }
}
