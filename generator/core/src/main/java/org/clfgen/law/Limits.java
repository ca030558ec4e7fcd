package org.clfgen.law;

import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.model.Range;

/**
 * Keeps values within their ranges. These are choices, which keep a NaN of the value alone: min and
 * max also look for one in the bound, at several times the cost.
 */
final class Limits {
  private Limits() {}

  static Expr atMost(Expr value, Expr bound) {
    return value.minus(bound).ifPositive(bound, value);
  }

  static Expr atLeast(Expr value, Expr bound) {
    return bound.minus(value).ifPositive(bound, value);
  }

  static Expr between(Expr value, Expr lower, Expr upper) {
    return lower.minus(value).ifPositive(lower, atMost(value, upper));
  }

  static Expr clip(Expr value, Range range) {
    return step(value.graph().zero(), value, range);
  }

  /** As much of a change as leaves the value within its range. */
  static Expr step(Expr value, Expr change, Range range) {
    Graph graph = value.graph();
    Expr below =
        Double.isFinite(range.upper())
            ? atMost(change, graph.decimal(range.upper()).minus(value))
            : change;
    if (!Double.isFinite(range.lower())) {
      return below;
    }
    Expr least = graph.decimal(range.lower()).minus(value);
    return least.minus(change).ifPositive(least, below);
  }

  /** The rate, or 0 if it points out of the range at or beyond its end. */
  static Expr project(Expr value, Expr rate, Range range) {
    Graph graph = value.graph();
    Expr zero = graph.zero();
    Expr below =
        Double.isFinite(range.upper())
            ? graph.decimal(range.upper()).minus(value).ifPositive(rate, atMost(rate, zero))
            : rate;
    // Only in a range of one point is a value at both ends.
    Expr atLower = atLeast(range.lower() < range.upper() ? rate : below, zero);
    return Double.isFinite(range.lower())
        ? value.minus(graph.decimal(range.lower())).ifPositive(below, atLower)
        : below;
  }
}
