package org.clfgen.accuracy;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.model.Plant;
import org.clfgen.series.Domain;
import org.clfgen.series.Expansion;
import org.clfgen.series.Order;
import org.clfgen.series.Pivot;
import org.clfgen.series.Series;
import org.jspecify.annotations.Nullable;

/**
 * Gives a value to a bounded formula that has no power series where its denominator is 0, such as
 * x*log(abs(x)): its limit, or the mean of its two sides, or else 0.
 */
final class LimitValues {
  private static final int LENGTH = 4;

  private final Set<Expr> states;
  private final Domain directions;
  private final Map<Pivot, List<Expansion>> sides = new HashMap<>();
  private final Map<Pivot, Expansion> aroundOrigin = new HashMap<>();
  private @Nullable Domain speck;

  LimitValues(Plant plant, Domain directions) {
    this.states = new HashSet<>(plant.x());
    this.directions = directions;
  }

  Optional<Expr> across(Expr formula, Pivot pivot) {
    List<Series> series =
        sides.computeIfAbsent(pivot, this::sidesOf).stream().map(side -> side.of(formula)).toList();
    if (!series.stream().allMatch(Series::isBounded)) {
      return Optional.empty();
    }
    Expr first = limit(series.get(0), formula);
    Expr last = limit(series.get(series.size() - 1), formula);
    return Optional.of(
        first.equals(last) ? first : first.plus(last).over(formula.graph().number(2)));
  }

  private List<Expansion> sidesOf(Pivot pivot) {
    List<Integer> signs = pivot.formula().isNonNegative() ? List.of(1) : List.of(1, -1);
    return signs.stream().map(sign -> Expansion.across(speck(), pivot, sign, LENGTH)).toList();
  }

  /** For a denominator like x^2 + y^2, which is 0 where its states are. */
  Optional<Expr> atOrigin(Expr formula, Pivot pivot) {
    Map<Expr, Order> small = new LinkedHashMap<>();
    Graph.variablesIn(List.of(pivot.formula())).stream()
        .filter(states::contains)
        .forEach(state -> small.put(state, Order.LINEAR));
    Expansion expansion =
        aroundOrigin.computeIfAbsent(pivot, p -> Expansion.around(speck(), small, LENGTH));
    Expr denominator = pivot.formula();
    boolean onlyThere =
        small.size() > 1
            && Order.CONSTANT.isBelow(expansion.of(denominator).order())
            && (denominator.isNonNegative()
                || (pivot.moved().equals(denominator)
                    && directions.isNeverZeroAround(denominator, small.keySet())));
    if (!onlyThere || !expansion.of(formula).isBounded()) {
      return Optional.empty();
    }
    Expr limit = limit(expansion.of(formula), formula);
    if (Collections.disjoint(Graph.variablesIn(List.of(limit)), small.keySet())) {
      return Optional.of(limit);
    }
    Expr typical = directions.typicalPoint().valueOf(limit);
    return Optional.of(directions.isZero(limit.minus(typical)) ? typical : formula.graph().zero());
  }

  private static Expr limit(Series series, Expr formula) {
    return series.limit().filter(limit -> series.converges()).orElse(formula.graph().zero());
  }

  private Domain speck() {
    if (speck == null) {
      speck = directions.speck();
    }
    return speck;
  }
}
