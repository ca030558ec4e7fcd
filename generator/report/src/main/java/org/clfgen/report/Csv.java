package org.clfgen.report;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.clfgen.simulate.Columns;
import org.clfgen.simulate.Run;
import org.clfgen.simulate.Variant;

/** The samples of all runs as one table: the swept values, then the columns of a row. */
public final class Csv {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

  /** A spreadsheet would compute these, or read 1/2 as a date. */
  private static final Pattern NOT_LEFT_AS_TEXT = Pattern.compile("(?s)[=+\\-@\\t\\r].*|[\\d/-]+");

  private Csv() {}

  public static void write(List<Run> runs, Appendable out) throws IOException {
    out.append(
        header(runs.get(0).variant()).stream().map(Csv::cell).collect(joining(",", "", "\n")));
    StringBuilder line = new StringBuilder();
    for (Run run : runs) {
      String settings =
          run.variant().settings().values().stream()
              .map(value -> cell(value) + ",")
              .collect(joining());
      for (double[] row : run.recording().orElseThrow().map(row -> row)) {
        line.append(settings);
        for (double value : row) {
          line.append(Json.exact(value)).append(',');
        }
        line.setCharAt(line.length() - 1, '\n');
        out.append(line);
        line.setLength(0);
      }
    }
  }

  /** Where a variable is called t or V, it keeps its name and the tool's column gives way. */
  private static List<String> header(Variant variant) {
    Columns columns = variant.columns();
    List<String> names = columns.names();
    Set<String> taken = new HashSet<>();
    IntStream.range(0, names.size())
        .filter(columns::isDeclared)
        .forEach(i -> taken.add(names.get(i)));
    List<String> header = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      header.add(columns.isDeclared(i) ? names.get(i) : claim(names.get(i), taken));
    }
    header.addAll(0, variant.keys().stream().map(key -> claim(key, taken)).toList());
    return header;
  }

  private static String claim(String wanted, Set<String> taken) {
    String name = wanted;
    while (!taken.add(name)) {
      name += "_";
    }
    return name;
  }

  private static String cell(String text) {
    if (NUMBER.matcher(text).matches()) {
      return text;
    }
    String inert = NOT_LEFT_AS_TEXT.matcher(text).matches() ? "'" + text : text;
    return inert.chars().anyMatch(c -> ",;\"\n\r".indexOf(c) >= 0)
        ? '"' + inert.replace("\"", "\"\"") + '"'
        : inert;
  }
}
