package org.clfgen.report;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.Stream;

/** Rows of text under a header. */
record Table(List<String> header, List<List<String>> rows) {
  private static final String GAP = "  ";

  /** In aligned columns, each line indented. */
  String text() {
    List<List<String>> lines = Stream.concat(Stream.of(header), rows.stream()).toList();
    int[] widths = new int[header.size()];
    for (List<String> cells : lines) {
      for (int i = 0; i < cells.size(); i++) {
        widths[i] = Math.max(widths[i], width(cells.get(i)));
      }
    }
    return lines.stream().map(cells -> line(cells, widths)).collect(joining("\n"));
  }

  private static String line(List<String> cells, int[] widths) {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < cells.size(); i++) {
      line.append(GAP).append(cells.get(i)).append(" ".repeat(widths[i] - width(cells.get(i))));
    }
    return line.toString().stripTrailing();
  }

  private static int width(String cell) {
    return cell.codePointCount(0, cell.length());
  }
}
