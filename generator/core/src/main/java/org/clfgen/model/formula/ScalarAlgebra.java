package org.clfgen.model.formula;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;
import org.clfgen.algebra.Rationals;
import org.clfgen.source.Span;

/** The scalar operations of a file: each is counted, screened, and remembered with its place. */
public final class ScalarAlgebra {
  /** Fractions up to this length take about as long as any other operation. */
  private static final int SHORT_BITS = 64;

  final Graph graph = new Graph();
  final Budget budget;
  public final ConstantValues constants;
  private final Map<Expr, Span> origins = new HashMap<>();

  ScalarAlgebra(Reporter report) {
    budget = new Budget(graph, report);
    constants = new ConstantValues(budget);
  }

  Expr apply(Op op, Span span, Expr... operands) {
    long cost = 1;
    for (Expr operand : operands) {
      cost += surcharge(operand);
    }
    budget.spend(cost, span);
    Expr result = QuarterTurns.fold(op, operands[0]).orElseGet(() -> graph.apply(op, operands));
    if (op == Op.POWER) {
      budget.spend(surcharge(result), span);
    }
    // A number may leave the range of doubles and come back, as in 1e200*1e200/1e300.
    if (!result.isNumber()) {
      constants.screen(result, span);
    }
    return written(result, span);
  }

  private static long surcharge(Expr value) {
    return value.isNumber() ? costOfReducing(Rationals.bits(value.number())) : 0;
  }

  /** Reducing a fraction takes time that grows with the square of its length. */
  static long costOfReducing(long bits) {
    return bits <= SHORT_BITS ? 0 : bits / 32 + bits * bits / 100_000;
  }

  /** Notes that a node stands at a place in the file. */
  public Expr written(Expr node, Span span) {
    origins.putIfAbsent(node, span);
    return node;
  }

  public Map<Expr, Span> origins() {
    return Collections.unmodifiableMap(origins);
  }
}
