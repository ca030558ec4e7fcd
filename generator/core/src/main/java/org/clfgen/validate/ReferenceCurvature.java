package org.clfgen.validate;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.clfgen.algebra.Expr;

/** The momentum law's matrix M = ΔPΔᵀ, where P is the Hessian of a quadratic V. */
final class ReferenceCurvature {
  private final List<Map<Expr, Expr>> regressor;
  private final List<Map<Expr, Expr>> hessian;
  private final Map<Expr, Integer> indices = new HashMap<>();

  ReferenceCurvature(SymjaModel reference) {
    List<Expr> theta = reference.copy(reference.model().plant().theta());
    regressor = reference.jacobian(reference.dynamics(), theta);
    List<Expr> x = reference.copy(reference.model().plant().x());
    hessian = reference.jacobian(reference.gradient(), x);
    for (List<Expr> vector : List.of(theta, x)) {
      for (int i = 0; i < vector.size(); i++) {
        indices.put(vector.get(i), i);
      }
    }
  }

  List<Expr> formulas() {
    return Stream.concat(regressor.stream(), hessian.stream())
        .flatMap(row -> row.values().stream())
        .toList();
  }

  /** The rows of M, with the entries that need not be 0. */
  List<Map<Integer, BigDecimal>> at(Evaluation values, int unknowns, MathContext digits) {
    List<Map<Integer, BigDecimal>> delta = regressor.stream().map(row -> at(values, row)).toList();
    List<Map<Integer, BigDecimal>> m = new ArrayList<>();
    for (int i = 0; i < unknowns; i++) {
      m.add(new HashMap<>());
    }
    for (int state = 0; state < delta.size(); state++) {
      Map<Integer, BigDecimal> bent = new HashMap<>();
      at(values, hessian.get(state))
          .forEach((other, p) -> addTo(bent, p, delta.get(other), digits));
      delta.get(state).forEach((unknown, entry) -> addTo(m.get(unknown), entry, bent, digits));
    }
    return m;
  }

  private Map<Integer, BigDecimal> at(Evaluation values, Map<Expr, Expr> row) {
    Map<Integer, BigDecimal> entries = new HashMap<>();
    row.forEach((variable, slope) -> entries.put(indices.get(variable), values.of(slope)));
    return entries;
  }

  private static void addTo(
      Map<Integer, BigDecimal> sum,
      BigDecimal factor,
      Map<Integer, BigDecimal> row,
      MathContext digits) {
    row.forEach(
        (i, entry) -> sum.merge(i, factor.multiply(entry, digits), (a, b) -> a.add(b, digits)));
  }
}
