package org.clfgen.tune;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Valuation;
import org.clfgen.model.Model;
import org.clfgen.model.Variable;

/** The Hessian of V in the states at the place of rest, entry by entry, from V's own values. */
final class Curvatures {
  /** As a share of a state's range: V is quadratic there, and still far above its rounding. */
  private static final double STEP = 1e-4;

  private final List<Variable> states;
  private final Valuation v;
  private final Map<Expr, Double> point;
  private final Map<List<Integer>, Double> rises = new HashMap<>();

  Curvatures(Model model, Map<Expr, Double> rest) {
    states = model.plant().states();
    v = new Valuation(List.of(model.v()));
    point = rest;
  }

  double entry(int i, int j) {
    double twice =
        i == j
            ? 2 * rise(List.of(i))
            : rise(List.of(Math.min(i, j), Math.max(i, j))) - rise(List.of(i)) - rise(List.of(j));
    return twice / step(i) / step(j);
  }

  /** What V would be at the end of one state's range, on average, if it were quadratic. */
  double typicalV() {
    return IntStream.range(0, states.size())
            .mapToDouble(i -> rise(List.of(i)))
            .average()
            .orElseThrow()
        / (STEP * STEP);
  }

  private double step(int state) {
    return STEP * Survey.usual(states.get(state)).radius();
  }

  /** By central differences, along some states at once. */
  private double rise(List<Integer> along) {
    return rises.computeIfAbsent(along, key -> (at(along, 1) + at(along, -1)) / 2 - at(along, 0));
  }

  private double at(List<Integer> along, int side) {
    Map<Expr, Double> before = new HashMap<>();
    for (int i : along) {
      Expr x = states.get(i).symbol();
      before.put(x, Objects.requireNonNull(point.get(x)));
      point.merge(x, side * step(i), Double::sum);
    }
    double value = v.at(point)[0];
    point.putAll(before);
    return value;
  }
}
