package org.clfgen.series;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Fold;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Interval;

/** A part of a domain, which is halved until intervals settle a question. */
final class Subbox {
  /** How many interval operations one question may take. */
  private static final int MAX_WORK = 30_000;

  private static final int MAX_HALVINGS = 24;
  private static final double SLIVER = 1e-12;

  private final Domain domain;
  private final List<Expr> variables;
  private final Map<Expr, Interval> narrowed;
  private final int depth;
  private final Fold<Interval> enclosures;

  /** The whole range of the variables in these formulas. */
  Subbox(Domain domain, List<Expr> formulas) {
    this(domain, Graph.variablesIn(formulas), Map.of(), 0);
  }

  private Subbox(Domain domain, List<Expr> variables, Map<Expr, Interval> narrowed, int depth) {
    this.domain = domain;
    this.variables = variables;
    this.narrowed = narrowed;
    this.depth = depth;
    this.enclosures = Interval.on(v -> narrowed.getOrDefault(v, domain.range(v)));
  }

  /** How many boxes a question about these formulas may examine. */
  static int budgetFor(List<Expr> formulas) {
    return 4 + MAX_WORK / (1 + Graph.reachable(formulas).size());
  }

  Interval enclose(Expr formula) {
    return enclosures.of(formula);
  }

  boolean excludesZero(Expr formula) {
    Deque<Subbox> pending = new ArrayDeque<>(List.of(this));
    for (int left = budgetFor(List.of(formula)); left > 0 && !pending.isEmpty(); left--) {
      Subbox box = pending.pop();
      if (box.enclose(formula).contains(0)) {
        if (box.depth >= MAX_HALVINGS * box.variables.size()) {
          return false;
        }
        box.halves().forEach(pending::push);
      }
    }
    return pending.isEmpty();
  }

  /** Where a variable is at an end of its range other than 0. */
  List<Subbox> faces(Expr variable) {
    List<Expr> others = new ArrayList<>(variables);
    others.remove(variable);
    return Stream.of(enclose(variable).lower(), enclose(variable).upper())
        .filter(end -> end != 0)
        .map(end -> with(others, variable, Interval.point(end)))
        .toList();
  }

  /** Less a sliver at each end, so that a range that ends at 0.9 stays short of a kink at 0.9. */
  Subbox interior() {
    Map<Expr, Interval> ranges = new HashMap<>(narrowed);
    for (Expr variable : variables) {
      Interval range = enclose(variable);
      double width = range.upper() - range.lower();
      ranges.put(
          variable,
          new Interval(
              range.lower() + Math.min(width / 4, SLIVER * Math.abs(range.lower())),
              range.upper() - Math.min(width / 4, SLIVER * Math.abs(range.upper()))));
    }
    return new Subbox(domain, variables, ranges, depth);
  }

  List<Subbox> halves() {
    Expr variable = variables.get(depth % variables.size());
    Interval range = enclose(variable);
    double middle = range.lower() / 2 + range.upper() / 2;
    return List.of(
        with(variables, variable, new Interval(range.lower(), middle)),
        with(variables, variable, new Interval(middle, range.upper())));
  }

  ExactPoint somePoint(int draw) {
    Map<Expr, Expr> point = new HashMap<>();
    variables.forEach(v -> point.put(v, Domain.somewhereIn(enclose(v), v, draw)));
    return new ExactPoint(domain, point);
  }

  private Subbox with(List<Expr> free, Expr variable, Interval range) {
    Map<Expr, Interval> ranges = new HashMap<>(narrowed);
    ranges.put(variable, range);
    return new Subbox(domain, free, ranges, depth + 1);
  }
}
