package org.clfgen.law;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;
import org.clfgen.model.Model;
import org.clfgen.model.Plant;
import org.clfgen.model.Tracking;
import org.clfgen.model.Variable;
import org.hipparchus.fraction.BigFraction;

/** The previous sample, and what lies between it and the present one. */
final class LastSample {
  /** A state this many half-ranges from its middle was not measured, whatever its value. */
  private static final double IMPLAUSIBLE = 1e3;

  private final Model model;
  private final Graph graph;
  private final Expr dt;
  private final Expr valid;
  private final Map<Expr, Expr> previous = new LinkedHashMap<>();

  LastSample(Model model, Expr dt) {
    this.model = model;
    this.graph = model.graph();
    this.dt = dt;
    valid = graph.variable("has_last_sample");
  }

  /** The value that a formula had at the previous sample. */
  Expr before(Expr formula, String name) {
    return previous.computeIfAbsent(formula, key -> graph.variable("last_" + name));
  }

  /**
   * Formulas halfway between the two samples, with the input that was held and the measured
   * derivatives. There the noise of a state and that of its derivative are uncorrelated.
   */
  List<Expr> between(List<Expr> formulas) {
    Plant plant = model.plant();
    Set<Expr> used = new HashSet<>(Graph.variablesIn(formulas));
    Expr half = graph.number(BigFraction.ONE_HALF);
    Map<Expr, Expr> images = new HashMap<>();
    for (int i = 0; i < plant.states().size(); i++) {
      Variable x = plant.states().get(i);
      Expr rate = model.machine().rates().get(i);
      if (used.contains(x.symbol()) || used.contains(rate)) {
        Expr change = x.symbol().minus(before(x.symbol(), x.name()));
        change =
            model.machine().angles().contains(x)
                ? change.minus(Tracking.wholeTurns(change, 2 * x.range().radius()))
                : change;
        images.put(x.symbol(), x.symbol().minus(half.times(change)));
        images.put(rate, change.times(perSecond()));
      }
    }
    plant.w().stream()
        .filter(used::contains)
        .forEach(w -> images.put(w, half.times(w.plus(before(w, w.name())))));
    plant.u().stream().filter(used::contains).forEach(u -> images.put(u, before(u, u.name())));
    return Graph.substitute(formulas, images);
  }

  /** 1/dt, or 0 if no time has passed. */
  Expr perSecond() {
    return dt.ifPositive(graph.one().over(dt), graph.zero());
  }

  /** A value where there are two sound samples to compare, and else 0. */
  Expr ifUsable(Expr value) {
    return Limits.atMost(Limits.atMost(valid, dt), plausibility()).ifPositive(value, graph.zero());
  }

  /** Call this and {@link #next} once all formulas are made. */
  List<Cell> cells() {
    return next().keySet().stream().map(cell -> new Cell(cell, 0, Cell.Lifetime.SAMPLE)).toList();
  }

  Map<Expr, Expr> next() {
    Map<Expr, Expr> next = new LinkedHashMap<>();
    if (!previous.isEmpty()) {
      next.put(valid, plausibility().ifPositive(graph.one(), graph.zero()));
      previous.forEach((formula, cell) -> next.put(cell, formula));
    }
    return next;
  }

  private Expr plausibility() {
    return model.plant().states().stream()
        .filter(x -> x.range().isBounded() && !model.machine().angles().contains(x))
        .filter(x -> previous.containsKey(x.symbol()))
        .map(
            x ->
                graph
                    .decimal(IMPLAUSIBLE * x.range().radius() + Math.abs(x.range().middle()))
                    .minus(x.symbol().apply(Op.ABS)))
        .reduce(Limits::atMost)
        .orElse(graph.one());
  }
}
