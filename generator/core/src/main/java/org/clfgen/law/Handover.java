package org.clfgen.law;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.clfgen.algebra.Expr;

/**
 * What the law computes for the update. That saves doing it twice, and gives the update the values
 * for which the input was chosen, before the Euler step moved the estimates.
 */
final class Handover {
  private final Map<Expr, Expr> variables = new LinkedHashMap<>();

  /** The update's variable for a formula of the law's. */
  Expr of(Expr formula, String name) {
    return formula.isConstant()
        ? formula
        : variables.computeIfAbsent(formula, key -> formula.graph().variable(name));
  }

  List<Extensions.Handed> all() {
    return variables.entrySet().stream()
        .map(entry -> new Extensions.Handed(entry.getKey(), entry.getValue()))
        .toList();
  }
}
