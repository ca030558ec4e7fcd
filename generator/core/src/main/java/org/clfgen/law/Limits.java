package org.clfgen.law;

import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.model.Range;

/** Keeps values within their ranges. */
final class Limits {
  private Limits() {}

  static Expr clip(Expr value, Range range) {
    Graph graph = value.graph();
    Expr below = Double.isFinite(range.upper()) ? value.min(graph.decimal(range.upper())) : value;
    return Double.isFinite(range.lower()) ? below.max(graph.decimal(range.lower())) : below;
  }

  /** As much of a change as leaves the value within its range. */
  static Expr step(Expr value, Expr change, Range range) {
    Graph graph = value.graph();
    Expr below =
        Double.isFinite(range.upper())
            ? change.min(graph.decimal(range.upper()).minus(value))
            : change;
    return Double.isFinite(range.lower())
        ? below.max(graph.decimal(range.lower()).minus(value))
        : below;
  }

  /** The rate, or 0 if it points out of the range at or beyond its end. */
  static Expr project(Expr value, Expr rate, Range range) {
    Graph graph = value.graph();
    Expr below =
        Double.isFinite(range.upper())
            ? graph.decimal(range.upper()).minus(value).ifPositive(rate, rate.min(graph.zero()))
            : rate;
    return Double.isFinite(range.lower())
        ? value.minus(graph.decimal(range.lower())).ifPositive(below, below.max(graph.zero()))
        : below;
  }
}
