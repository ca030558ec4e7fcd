package org.clfgen.explain;

import static java.util.stream.Collectors.joining;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.clfgen.explain.Derivation.Line;
import org.clfgen.explain.Derivation.Prose;
import org.clfgen.explain.Derivation.Section;

/** A derivation as a LaTeX document. It is ASCII, and needs only amsmath and geometry. */
public final class Latex implements Notation {
  /** Displays are paragraphs of inline mathematics, so that TeX breaks the long ones. */
  private static final String PREAMBLE =
      """
      \\documentclass{article}
      \\usepackage{amsmath}
      \\usepackage[margin=25mm]{geometry}
      \\setlength{\\parindent}{0pt}
      \\setlength{\\parskip}{1.2ex}
      \\newcommand{\\formula}[1]{{\\raggedright\\leftskip=5em\\lineskip=1ex\\lineskiplimit=1ex
        \\noindent\\hskip-3em$\\displaystyle #1$\\par}}
      \\begin{document}
      \\raggedright
      """;

  private static final Map<String, String> COMMANDS = commands();
  private static final Map<Integer, String> TEXT_ACCENTS =
      Map.of(
          0x300, "\\`", 0x301, "\\'", 0x302, "\\^", 0x303, "\\~", 0x308, "\\\"", 0x30A, "\\r",
          0x30C, "\\v", 0x327, "\\c");

  private Latex() {}

  public static String of(Derivation derivation) {
    Page page = new Page(derivation, new Latex());
    StringBuilder tex = new StringBuilder(PREAMBLE);
    tex.append("\\section*{")
        .append(words(derivation.system()))
        .append(": the derivation of its controller}\n");
    for (Section section : derivation.sections()) {
      tex.append("\n\\subsection*{").append(words(section.title())).append("}\n");
      for (Line line : Page.fitted(section.lines())) {
        tex.append(
            line instanceof Prose prose
                ? "\n" + page.prose(prose, Latex::words, row -> "$" + row(row) + "$") + "\n\n"
                : "\\formula{" + row(page.display(line)) + "}\n");
      }
    }
    return tex.append("\n\\end{document}").toString().replaceAll("\n{3,}", "\n\n");
  }

  /** For text mode. A letter that plain LaTeX lacks is shown by its code point. */
  private static String words(String text) {
    StringBuilder tex = new StringBuilder();
    for (int c : text.codePoints().toArray()) {
      String letter = Character.toString(c);
      String parts = Normalizer.normalize(letter, Normalizer.Form.NFD);
      if ("_&%#${}".contains(letter)) {
        tex.append('\\').append(letter);
      } else if ("^~\\<>|".contains(letter)) {
        tex.append("\\texttt{\\char").append(c).append('}');
      } else if (c < 0x7F) {
        tex.append(letter);
      } else if (COMMANDS.containsKey(letter)) {
        tex.append("\\ensuremath{").append(COMMANDS.get(letter)).append('}');
      } else if (parts.length() == 2
          && parts.charAt(0) < 0x7F
          && TEXT_ACCENTS.containsKey(parts.codePointAt(1))) {
        tex.append(TEXT_ACCENTS.get(parts.codePointAt(1)))
            .append('{')
            .append(parts.charAt(0))
            .append('}');
      } else {
        tex.append(String.format(Locale.ROOT, "{\\scriptsize[U+%04X]}", c));
      }
    }
    return tex.toString();
  }

  private static String row(List<String> row) {
    return String.join(" ", row);
  }

  @Override
  public String identifier(String name) {
    if (COMMANDS.containsKey(name) || name.matches("[A-Za-z]")) {
      return COMMANDS.getOrDefault(name, name);
    }
    return name.matches("\\w+")
        ? "\\mathit{" + words(name) + "}"
        : "\\text{\\itshape " + words(name) + "}";
  }

  @Override
  public String number(String digits) {
    return digits;
  }

  @Override
  public String operator(String symbol) {
    return COMMANDS.getOrDefault(symbol, symbol);
  }

  @Override
  public String minusSign() {
    return "-";
  }

  @Override
  public String upright(String word) {
    return word.matches("\\p{Alnum}+") ? "\\mathrm{" + word + "}" : "\\text{" + words(word) + "}";
  }

  @Override
  public String thinSpace() {
    return "\\,\\penalty900";
  }

  @Override
  public String wideSpace() {
    return "\\qquad\\allowbreak";
  }

  @Override
  public String group(List<String> row) {
    return "{" + row(row) + "}";
  }

  @Override
  public String fraction(List<String> above, List<String> below) {
    return "\\frac" + group(above) + group(below);
  }

  @Override
  public String subscript(String base, List<String> index) {
    return (base.contains("_{") ? "{" + base + "}" : base) + "_" + group(index);
  }

  @Override
  public String superscript(String base, List<String> exponent) {
    return base + "^" + group(exponent);
  }

  @Override
  public String root(List<String> radicand, boolean cube) {
    return (cube ? "\\sqrt[3]" : "\\sqrt") + group(radicand);
  }

  @Override
  public String accent(String base, char mark) {
    return List.of("\\hat", "\\tilde", "\\bar", "\\dot")
            .get("\u0302\u0303\u0304\u0307".indexOf(mark))
        + "{"
        + base
        + "}";
  }

  @Override
  public String fenced(String open, List<String> row, String close) {
    String inside = row(row);
    return inside.contains("\\frac") || inside.contains("\\sqrt")
        ? "{\\left" + open + inside + "\\right" + close + "}"
        : open.equals("|") ? "\\lvert " + inside + "\\rvert" : open + inside + close;
  }

  @Override
  public String matrix(List<List<List<String>>> rows) {
    boolean tall = rows.toString().contains("\\frac");
    return rows.stream()
        .map(
            cells ->
                cells.stream()
                    .map(cell -> (tall ? "\\displaystyle " : "") + row(cell))
                    .collect(joining(" & ")))
        .collect(
            joining(
                tall ? " \\\\[2ex]\n  " : " \\\\\n  ", "\\begin{bmatrix}\n  ", "\n\\end{bmatrix}"));
  }

  private static Map<String, String> commands() {
    Map<String, String> commands = new HashMap<>();
    Symbols.GREEK.forEach((name, letter) -> commands.put(letter, "\\" + name));
    String[] pairs = {
      "ε",
      "\\varepsilon",
      "φ",
      "\\varphi",
      "−",
      "-",
      "·",
      "\\cdot",
      "≤",
      "\\le",
      "≥",
      "\\ge",
      "‖",
      "\\|",
      "∂",
      "\\partial",
      "∞",
      "\\infty",
      "→",
      "\\to",
      "∼",
      "\\sim",
      "∈",
      "\\in",
      "…",
      "\\dots",
      "′",
      "'",
      ",",
      ",\\allowbreak"
    };
    for (int i = 0; i < pairs.length; i += 2) {
      commands.put(pairs[i], pairs[i + 1]);
    }
    return Map.copyOf(commands);
  }
}
