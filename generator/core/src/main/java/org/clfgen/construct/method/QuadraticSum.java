package org.clfgen.construct.method;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.clfgen.construct.structure.Coordinate;
import org.clfgen.construct.structure.Row;
import org.clfgen.construct.text.ClfScript;
import org.clfgen.construct.text.Form;
import org.hipparchus.linear.RealMatrix;

/** A sum of quadratic forms in separate blocks of coordinates. Equal blocks share their text. */
final class QuadraticSum {
  private final List<Coordinate> squared = new ArrayList<>();
  private final Map<Form, List<List<Coordinate>>> blocks = new LinkedHashMap<>();

  void add(Form form, List<Coordinate> block) {
    blocks.computeIfAbsent(form, f -> new ArrayList<>()).add(block);
  }

  void addSquare(Coordinate coordinate) {
    squared.add(coordinate);
  }

  /** The size of the sum of these coordinates' squares, as {@link ClfScript#add} takes it. */
  static double sizeOfSquares(List<Row> slopes) {
    Map<Integer, Double> diagonal = new HashMap<>();
    slopes.forEach(row -> row.entries().forEach((j, v) -> diagonal.merge(j, v * v, Double::sum)));
    return largest(diagonal);
  }

  /** Adds the terms, each with this weight after it is brought to size 1. */
  void writeTo(ClfScript script, double weight) {
    blocks.forEach(
        (form, copies) -> {
          String s = script.define("S", form.definition().apply(script));
          script.add(formula(script, s, copies), size(form.matrix(), copies) / weight);
        });
    if (!squared.isEmpty()) {
      String e = script.namedColumn("e", texts(squared));
      double size = sizeOfSquares(squared.stream().map(Coordinate::slope).toList());
      script.add(product(e, e, squared.size()), size / weight);
    }
  }

  /** The dot product of two columns of this length. */
  static String product(String left, String right, int length) {
    if (length > 1) {
      return "dot(" + left + ", " + right + ")";
    }
    return left.equals(right) ? left + "^2" : left + "*" + right;
  }

  /** One term per block, or, if that is fewer, one per entry of the matrix across all blocks. */
  private static String formula(ClfScript script, String s, List<List<Coordinate>> copies) {
    int n = copies.get(0).size();
    List<String> terms = new ArrayList<>();
    if (n * (n + 1) / 2 > copies.size()) {
      for (List<Coordinate> copy : copies) {
        String z = script.namedColumn("z", texts(copy));
        terms.add(product(z, s + "*" + z, n));
      }
    } else {
      List<String> z =
          IntStream.range(0, n)
              .mapToObj(
                  i ->
                      script.namedColumn(
                          "z" + (i + 1), texts(copies.stream().map(c -> c.get(i)).toList())))
              .toList();
      for (int i = 0; i < n; i++) {
        for (int j = i; j < n; j++) {
          String entry = n == 1 ? s : s + "[" + (i + 1) + ", " + (j + 1) + "]";
          terms.add(
              (i == j ? "" : "2*") + entry + "*" + product(z.get(i), z.get(j), copies.size()));
        }
      }
    }
    return terms.size() == 1 ? terms.get(0) : "(" + String.join(" + ", terms) + ")";
  }

  private static double size(RealMatrix s, List<List<Coordinate>> copies) {
    Map<Integer, Double> diagonal = new HashMap<>();
    for (List<Coordinate> z : copies) {
      for (int i = 0; i < z.size(); i++) {
        for (int k = 0; k < z.size(); k++) {
          double entry = s.getEntry(i, k);
          Row other = z.get(k).slope();
          z.get(i)
              .slope()
              .entries()
              .forEach((j, v) -> diagonal.merge(j, v * entry * other.get(j), Double::sum));
        }
      }
    }
    return largest(diagonal);
  }

  private static double largest(Map<Integer, Double> diagonal) {
    return diagonal.values().stream().filter(value -> value > 0).max(Double::compare).orElse(1.0);
  }

  private static List<String> texts(List<Coordinate> coordinates) {
    return coordinates.stream().map(Coordinate::text).toList();
  }
}
