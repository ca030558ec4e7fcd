package org.clfgen.series;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Fold;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;
import org.clfgen.algebra.OpKind;
import org.clfgen.algebra.Rationals;
import org.clfgen.series.Series.Term;
import org.hipparchus.fraction.BigFraction;

/**
 * Expands formulas in a small t > 0. A series holds uniformly, for all values in a domain of the
 * variables that are left in its coefficients.
 */
public final class Expansion {
  /** Larger formulas are not expanded a second time, in a denominator. */
  private static final int MAX_QUOTIENT_PARTS = 150;

  private final Domain domain;
  private final Arithmetic arithmetic;
  private final FunctionSeries functions;
  private final Set<Expr> directions;
  private final Map<Expr, Order> small;
  private final UnaryOperator<Expr> coordinates;
  private final Fold<Series> series;
  private final Map<Expr, Boolean> firmlyLed = new HashMap<>();
  private final Set<Expr> doubts = new LinkedHashSet<>();
  private final Set<Expr> pivotsInUse = new LinkedHashSet<>();

  private Expansion(
      Arithmetic arithmetic,
      Set<Expr> directions,
      Map<Expr, Order> small,
      UnaryOperator<Expr> coordinates,
      Map<Expr, Series> given) {
    this.domain = arithmetic.domain();
    this.arithmetic = arithmetic;
    this.functions = new FunctionSeries(this, arithmetic);
    this.directions = directions;
    this.small = small;
    this.coordinates = coordinates;
    this.series = new Fold<>(given, this::expand);
  }

  /**
   * In all directions at once: each small variable v becomes v·t^order. With states of order 1, a
   * term of order e has a coefficient that is homogeneous of degree e in them.
   *
   * @param length how many terms each series keeps
   */
  public static Expansion around(Domain domain, Map<Expr, Order> small, int length) {
    return new Expansion(new Arithmetic(domain, length), small.keySet(), small, v -> v, Map.of());
  }

  /** Along the ray through one point, so with constant coefficients. */
  public static Expansion along(ExactPoint point, Map<Expr, Order> small, int length) {
    return new Expansion(
        new Arithmetic(point.domain(), length), Set.of(), small, point::coordinate, Map.of());
  }

  /** Where a pivot's formula is {@code side}·t, for a side of 1 or −1. */
  public static Expansion across(Domain domain, Pivot pivot, int side, int length) {
    Arithmetic arithmetic = new Arithmetic(domain, length);
    Expr unit = pivot.formula().graph().number(side);
    Map<Expr, Series> given = new HashMap<>();
    given.put(
        pivot.moved(),
        arithmetic.plus(
            arithmetic.constant(pivot.root()), Series.of(Order.LINEAR, pivot.slope().times(unit))));
    given.put(pivot.formula(), Series.of(Order.LINEAR, unit));
    return new Expansion(arithmetic, Set.of(), Map.of(), v -> v, given);
  }

  public Series of(Expr formula) {
    return series.of(formula);
  }

  /** The coefficients near whose zeros some series is only a bound, and the worst case may lie. */
  public List<Expr> doubts() {
    return List.copyOf(doubts);
  }

  void doubt(Expr coefficient) {
    doubts.add(coefficient);
  }

  /** Whether a coefficient stays away from 0. */
  boolean isClear(Expr coefficient) {
    boolean clear = domain.isNeverZero(coefficient);
    if (!clear) {
      doubt(coefficient);
    }
    return clear;
  }

  /** Whether the leading term outweighs all the others, wherever t is small enough. */
  boolean isLedFirmly(Expr formula) {
    Series series = of(formula);
    return !series.terms().isEmpty()
        && firmlyLed.computeIfAbsent(formula, f -> isFirm(f, series.terms().get(0).coefficient()));
  }

  private boolean isFirm(Expr formula, Expr leading) {
    Set<Expr> own = scope(leading);
    return (!own.isEmpty() && own.equals(scope(formula)) && domain.isNeverZeroAround(leading, own))
        || isClear(leading);
  }

  private Set<Expr> scope(Expr formula) {
    return directions.isEmpty() || formula.isConstant()
        ? Set.of()
        : Graph.variablesIn(List.of(formula)).stream()
            .filter(directions::contains)
            .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private Series expand(Expr node, List<Series> operands) {
    if (node.op() == Op.VARIABLE) {
      return arithmetic.term(small.getOrDefault(node, Order.CONSTANT), coordinates.apply(node));
    }
    if (operands.stream().allMatch(Expansion::isFixed)) {
      Expr zero = node.graph().zero();
      return arithmetic.constant(
          node.with(operands.stream().map(operand -> operand.limit().orElse(zero)).toList()));
    }
    Series result = operation(node, operands);
    return result.isUnknown() && !directions.isEmpty() ? acrossDenominator(node) : result;
  }

  private static boolean isFixed(Series series) {
    return series.equals(Series.ZERO)
        || (series.converges() && series.limit().isPresent() && series.rest().equals(Series.ZERO));
  }

  private Series operation(Expr node, List<Series> operands) {
    Series a = operands.get(0);
    Series b = operands.get(operands.size() - 1);
    Expr first = node.operand(0);
    Expr last = node.operand(operands.size() - 1);
    if (node.op() == Op.DIVIDE) {
      b = functions.reciprocal(last);
    }
    if (node.op().arity() == 2 && node.op() != Op.ATAN2) {
      if (outgrows(a, first, node) || outgrows(b, last, node)) {
        return Series.UNKNOWN;
      }
    }
    return switch (OpKind.of(node)) {
      case ADD -> arithmetic.plus(a, b);
      case SUBTRACT -> arithmetic.minus(a, b);
      case NEGATE -> arithmetic.minus(Series.ZERO, a);
      case DIVIDE -> arithmetic.times(a, b);
      case MULTIPLY ->
          functions
              .signedPower(first, last)
              .or(() -> functions.signedPower(last, first))
              .orElse(arithmetic.times(a, b));
      case NUMBER,
          PI,
          VARIABLE,
          POWER,
          CBRT,
          FUNCTION,
          ATAN2,
          ABS,
          SIGN,
          ROUND,
          MIN,
          MAX,
          IF_POSITIVE,
          IF_ZERO ->
          functions.of(node);
    };
  }

  /** 1/x is of order −1 in x alone, but has no order in x and y. */
  private boolean outgrows(Series series, Expr operand, Expr user) {
    return !series.isBounded() && !series.isUnknown() && !scope(operand).equals(scope(user));
  }

  /**
   * Expands first in a denominator s that vanishes off the origin too, as in sin(x − y)/(x − y).
   */
  private Series acrossDenominator(Expr node) {
    if (Graph.reachable(List.of(node)).size() > MAX_QUOTIENT_PARTS) {
      return Series.UNKNOWN;
    }
    for (Expr denominator : Pivot.denominatorsIn(node)) {
      for (Pivot pivot : Pivot.all(denominator, domain)) {
        Expr s = pivot.formula();
        if (vanishes(s) && pivotsInUse.add(s)) {
          Series result = across(node, pivot);
          pivotsInUse.remove(s);
          if (!result.isUnknown()) {
            return result;
          }
        }
      }
    }
    return Series.UNKNOWN;
  }

  private Series across(Expr node, Pivot pivot) {
    Domain near = domain.near(scope(node).stream().filter(this::vanishes).toList());
    Expr s = pivot.formula();
    Series above = across(near, pivot, 1, arithmetic.length()).of(node);
    Series below =
        s.isNonNegative() ? above : across(near, pivot, -1, arithmetic.length()).of(node);
    if (!above.isBounded() || !below.isBounded()) {
      return Series.UNKNOWN;
    }
    Expr right = inPowersOf(s.apply(Op.ABS), above);
    Expr left = inPowersOf(s.apply(Op.ABS), below);
    Order error = beyondPowers(above).min(beyondPowers(below));
    Order ofError =
        error.equals(Order.INFINITE)
            ? error
            : of(s).order().times(error.power()).plus(new Order(BigFraction.ZERO, error.logs()));
    return arithmetic.plus(of(s.ifPositive(right, left)), Series.bounded(ofError));
  }

  private static Expr inPowersOf(Expr size, Series series) {
    Graph graph = size.graph();
    Order end = beyondPowers(series);
    return graph.sum(
        series.terms().stream()
            .filter(term -> term.order().isBelow(end))
            .map(term -> term.coefficient().times(size.pow(graph.number(term.order().power()))))
            .toList());
  }

  /** The order of the first part of a series that is not a plain power. */
  private static Order beyondPowers(Series series) {
    return series.terms().stream()
        .map(Term::order)
        .filter(order -> Rationals.signum(order.logs()) != 0)
        .findFirst()
        .orElse(series.error());
  }

  private boolean vanishes(Expr formula) {
    return Order.CONSTANT.isBelow(of(formula).order());
  }
}
