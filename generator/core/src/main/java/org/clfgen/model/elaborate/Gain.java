package org.clfgen.model.elaborate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.clfgen.algebra.Expr;
import org.clfgen.language.Expression;
import org.clfgen.model.Variable;
import org.clfgen.model.formula.Context;
import org.clfgen.model.formula.Definiteness;
import org.clfgen.model.formula.Matrix;
import org.clfgen.model.formula.Refusal;
import org.clfgen.model.formula.Reporter;
import org.clfgen.model.formula.Role;
import org.clfgen.model.lump.Lumped;
import org.clfgen.source.Code;
import org.clfgen.source.Span;

/** Checks Γ, and gives it as rows that hold only the entries that are not 0. */
record Gain(Context context, Lumped lumped) {

  List<SortedMap<Integer, Expr>> identity() {
    return diagonal(Collections.nCopies(lumped.plant().unknowns().size(), context.graph.one()));
  }

  List<SortedMap<Integer, Expr>> of(Matrix gain, Expression formula) {
    Span span = formula.span();
    if (gain.isVector()) {
      Optional<Double> bad =
          context.valuesOf(gain.elements(), span).stream().filter(value -> value <= 0).findFirst();
      if (bad.isPresent()) {
        String verb = gain.isScalar() ? "is " : "holds ";
        throw new Refusal(
            Code.OPTION,
            span,
            "`gain` must be above 0, but " + verb + Reporter.number(bad.get()),
            "use a positive value; to keep an estimate fixed, make it a definition");
      }
    }
    List<Variable> unknowns = lumped.plant().unknowns();
    boolean own = !lumped.machine().isLumped();
    int count = own ? context.names.count(Role.UNKNOWN) : unknowns.size();
    String size =
        "the plant has "
            + (own
                ? Reporter.count(count, "unknown")
                : "the lumps " + Reporter.list(unknowns.stream().map(Variable::name).toList()));
    if (gain.isVector()) {
      return diagonal(gain.spread(count, formula.span(), size));
    }
    if (!gain.isSquare() || gain.rows() != count) {
      throw Refusal.shape(
          span,
          "is " + gain.shape() + ", but " + size,
          "give a scalar, a vector of " + count + " or a " + count + "x" + count + " matrix");
    }
    double[][] values = context.arithmetic.constants.valuesOf(gain, span);
    Definiteness.requirePositiveDefinite(values, "`gain`", span);
    List<SortedMap<Integer, Expr>> rows = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      SortedMap<Integer, Expr> row = new TreeMap<>();
      for (int j = 0; j < count; j++) {
        if (values[i][j] != 0) {
          row.put(j, gain.get(Math.min(i, j), Math.max(i, j)));
        }
      }
      context.budget.spend(row.size(), span);
      if (row.size() > 1 && unknowns.get(i).range().isLimited()) {
        throw new Refusal(
            Code.OPTION,
            span,
            "`"
                + unknowns.get(i).name()
                + "` has a range, so row "
                + (i + 1)
                + " of `gain` must be 0 off the diagonal",
            "stopping one estimate at its bound would mislead those coupled to it: clear that row and column, or drop the range");
      }
      rows.add(Collections.unmodifiableSortedMap(row));
    }
    return List.copyOf(rows);
  }

  private static List<SortedMap<Integer, Expr>> diagonal(List<Expr> entries) {
    return IntStream.range(0, entries.size())
        .mapToObj(i -> Collections.unmodifiableSortedMap(new TreeMap<>(Map.of(i, entries.get(i)))))
        .toList();
  }
}
