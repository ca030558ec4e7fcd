package org.clfgen.check;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.clfgen.source.Diagnostic;
import org.clfgen.source.Numbers;

/**
 * A model and what the check must say of it. In a file of examples, each block starts with a title
 * after {@code ##} and holds one model. Each of its lines {@code > a | b => outcome ~ words} gives
 * an example with a and b in place of $1 and $2. The outcome is the start of {@link #outcome}, and
 * the words must occur in a diagnostic.
 */
record Example(String title, String text, String expected, String words) {
  static List<Example> read(String file) {
    try {
      List<Example> examples = new ArrayList<>();
      String all = Files.readString(Path.of("src/test/resources/check", file + ".txt"));
      all.transform(text -> List.of(text.split("(?m)^## ", -1))).stream()
          .skip(1)
          .forEach(block -> examples.addAll(inBlock(block.lines().toList())));
      return examples;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<Example> inBlock(List<String> lines) {
    String template =
        lines.stream()
            .skip(1)
            .filter(line -> !line.startsWith(">"))
            .collect(Collectors.joining("\n", "", "\n"));
    List<Example> examples = new ArrayList<>();
    for (String line : lines.stream().filter(line -> line.startsWith(">")).toList()) {
      String[] sides = line.substring(1).split("=>", 2);
      String[] values = sides[0].split("\\|", -1);
      String[] outcome = (sides[1] + "~").split("~", -1);
      String text = template;
      for (int i = 0; i < values.length; i++) {
        text = text.replace("$" + (i + 1), values[i].strip());
      }
      examples.add(
          new Example(
              lines.get(0) + ":" + sides[0],
              complete(text),
              outcome[0].strip(),
              outcome[1].strip()));
    }
    return examples;
  }

  /** With the commonest control and adapt statements, unless the text has its own. */
  static String complete(String text) {
    return text
        + (text.contains("\ncontrol ") ? "" : "control min_norm(rate = 1)\n")
        + (text.contains("\nadapt ") ? "" : "adapt standard\n");
  }

  /** Such as {@code ok proved tested rate 2}, or {@code singular:7} with the line. */
  static String outcome(Verdicts verdicts) {
    if (!verdicts.diagnostics().isEmpty()) {
      return verdicts.diagnostics().stream().map(Example::brief).collect(Collectors.joining(" "));
    }
    return String.format(
        Locale.ROOT,
        "ok %s %s rate %s;",
        verdicts.positive().orElseThrow().kind().id(),
        verdicts.decrease().orElseThrow().kind().id(),
        Numbers.text(verdicts.largestRate().orElseThrow()));
  }

  private static String brief(Diagnostic diagnostic) {
    return (diagnostic.isError() ? "" : "warning ")
        + diagnostic.code().id()
        + ":"
        + diagnostic.span().line();
  }

  static String wording(Verdicts verdicts) {
    return verdicts.diagnostics().stream()
        .map(diagnostic -> diagnostic.message() + "; " + diagnostic.help().orElse(""))
        .collect(Collectors.joining("\n"));
  }

  @Override
  public String toString() {
    return title;
  }
}
