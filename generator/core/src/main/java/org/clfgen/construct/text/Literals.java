package org.clfgen.construct.text;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.clfgen.source.Numbers;

/** Writes numbers and numeric matrices as {@code .clf} text. */
public final class Literals {
  /** Enough to keep a plant's coefficients, and few enough to drop the noise of doubles. */
  private static final int DIGITS = 13;

  private Literals() {}

  /** The value that {@link #text} stands for. */
  public static double asWritten(double value) {
    return Numbers.rounded(value, DIGITS);
  }

  public static String text(double value) {
    return Numbers.text(value, DIGITS);
  }

  /** For messages. */
  public static String brief(double value) {
    return Numbers.text(value, 4);
  }

  /** The shortest of a number, {@code eye(n)}, {@code diag(…)} and the rows in brackets. */
  public static String matrix(double[][] rows) {
    int n = rows.length;
    if (n == 1 && rows[0].length == 1) {
      return text(rows[0][0]);
    }
    if (isDiagonal(rows)) {
      List<String> diagonal = IntStream.range(0, n).mapToObj(i -> text(rows[i][i])).toList();
      if (diagonal.stream().distinct().count() > 1) {
        return "diag(" + String.join(", ", diagonal) + ")";
      }
      return times(rows[0][0], "eye(" + n + ")");
    }
    return Arrays.stream(rows)
        .map(row -> Arrays.stream(row).mapToObj(Literals::text).collect(Collectors.joining(", ")))
        .collect(Collectors.joining("; ", "[", "]"));
  }

  public static String times(double factor, String atom) {
    return factor == 1 ? atom : text(factor) + "*" + atom;
  }

  /** Such as {@code x - 2*y}, without the terms whose weight is 0. */
  public static String combination(double[] weights, List<String> atoms) {
    StringBuilder sum = new StringBuilder();
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] != 0) {
        String sign = weights[i] < 0 ? " - " : " + ";
        sum.append(!sum.isEmpty() ? sign : weights[i] < 0 ? "-" : "");
        sum.append(times(Math.abs(weights[i]), atoms.get(i)));
      }
    }
    return sum.toString();
  }

  private static boolean isDiagonal(double[][] rows) {
    int n = rows.length;
    return rows[0].length == n
        && IntStream.range(0, n * n).allMatch(k -> k / n == k % n || rows[k / n][k % n] == 0);
  }
}
