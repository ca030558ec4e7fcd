package org.clfgen.series;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Fold;
import org.clfgen.algebra.Interval;
import org.clfgen.algebra.Rationals;
import org.clfgen.algebra.Rounded;
import org.clfgen.model.Box;
import org.clfgen.model.Plant;
import org.clfgen.model.Range;
import org.clfgen.model.Variable;

/** The values that variables take, and what holds for all of them. */
public final class Domain {
  private static final Interval UNLISTED = new Interval(0, 1);
  private static final double SPECK = 1e-9;

  private final Map<Expr, Interval> ranges;
  private final Map<Expr, Expr> typical = new HashMap<>();
  private final Map<Expr, Boolean> zeros = new HashMap<>();
  private final Fold<Rounded> atTypical =
      Rounded.at(variable -> Rationals.toDouble(typical(variable).number()));

  private Domain(Map<Expr, Interval> ranges) {
    this.ranges = ranges;
  }

  /** In which a state stands for its share of a direction, from −1 to 1. */
  public static Domain ofDirections(Plant plant) {
    Domain domain = ofRegion(plant);
    for (Variable state : plant.states()) {
      Range range = state.range();
      domain.ranges.put(
          state.symbol(), new Interval(range.lower() == 0 ? 0 : -1, range.upper() == 0 ? 0 : 1));
    }
    return domain;
  }

  /** In which every variable runs over the range that the checks examine. */
  public static Domain ofRegion(Plant plant) {
    Map<Expr, Interval> ranges = new HashMap<>();
    Box.of(plant)
        .ranges()
        .forEach(
            (variable, range) -> ranges.put(variable, new Interval(range.lower(), range.upper())));
    return new Domain(ranges);
  }

  /** A speck around the typical point: what holds there holds almost everywhere, kinks aside. */
  public Domain speck() {
    Map<Expr, Interval> narrowed = new HashMap<>();
    for (Expr variable : ranges.keySet()) {
      double middle = Rationals.toDouble(typical(variable).number());
      narrowed.put(variable, new Interval(middle - SPECK, middle + SPECK));
    }
    return new Domain(narrowed);
  }

  /** A point with nothing special about it, the same in every run. */
  public ExactPoint typicalPoint() {
    return new ExactPoint(this, Map.of());
  }

  /** Whether a formula was shown to be 0 wherever it has a value, on every side of every kink. */
  public boolean isZero(Expr formula) {
    if (formula.isNumber()) {
      return formula.isZero();
    }
    return !isPlainlyNotZero(formula) && zeros.computeIfAbsent(formula, this::vanishes);
  }

  /** A quick test, in doubles at the typical point. */
  public boolean isPlainlyNotZero(Expr formula) {
    return atTypical.of(formula).sureSign() != 0;
  }

  /** Whether a formula was shown to be positive for all real values, in or out of any range. */
  public static boolean isPositiveEverywhere(Expr formula) {
    return formula.isPositive() || Interval.overAllValues(formula).lower() > 0;
  }

  /** Whether a formula was shown to stay away from 0. */
  public boolean isNeverZero(Expr formula) {
    return formula.isConstant()
        ? ConstantSign.of(formula).isNonZero()
        : new Subbox(this, List.of(formula)).excludesZero(formula);
  }

  /** The same, for all directions in which one of these states is the largest. */
  public boolean isNeverZeroAround(Expr formula, Collection<Expr> states) {
    Subbox box = new Subbox(this, List.of(formula));
    return states.stream()
        .allMatch(state -> box.faces(state).stream().allMatch(face -> face.excludesZero(formula)));
  }

  /** The same ranges, but for variables that keep close to 0. */
  Domain near(Collection<Expr> variables) {
    Map<Expr, Interval> narrowed = new HashMap<>(ranges);
    variables.forEach(variable -> narrowed.put(variable, new Interval(-SPECK, SPECK)));
    return new Domain(narrowed);
  }

  Interval range(Expr variable) {
    return ranges.getOrDefault(variable, UNLISTED);
  }

  Expr typical(Expr variable) {
    return typical.computeIfAbsent(variable, v -> somewhereIn(range(v), v, 0));
  }

  /** A decimal in a range that looks random, and differs with the variable and the draw. */
  static Expr somewhereIn(Interval range, Expr variable, int draw) {
    long digits = new SplittableRandom(variable.id() * 1_000_003L + draw).nextLong(8_000_000);
    BigDecimal fraction = BigDecimal.valueOf(10_000_003 + 10 * digits, 8);
    BigDecimal lower = BigDecimal.valueOf(range.lower());
    BigDecimal width = BigDecimal.valueOf(range.upper()).subtract(lower);
    return variable.graph().number(Rationals.of(lower.add(width.multiply(fraction))));
  }

  private boolean vanishes(Expr formula) {
    if (ConstantSign.of(typicalPoint().valueOf(formula)).isNonZero()) {
      return false;
    }
    Sides sides = new Sides(this, List.of(formula));
    List<ConstantSign> signs =
        sides.points().stream()
            .map(point -> point.valueOf(formula))
            .distinct()
            .map(ConstantSign::of)
            .filter(sign -> sign != ConstantSign.UNDEFINED)
            .distinct()
            .toList();
    return sides.isComplete() && signs.equals(List.of(ConstantSign.ZERO));
  }
}
