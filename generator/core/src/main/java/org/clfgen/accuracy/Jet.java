package org.clfgen.accuracy;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.clfgen.algebra.Expr;
import org.jspecify.annotations.Nullable;

/**
 * A formula taken apart, for any n, as Σ coefficient(k)·sᵏ over k below n, plus sⁿ·rest(n). This is
 * an identity, not an approximation. Coefficients are exact, so what cancels among them is gone
 * before any rounding. A rest is computed without subtracting them and without dividing by s.
 */
abstract class Jet {
  /** How many coefficients may cancel before the search for the first that does not is given up. */
  static final int MAX_CANCELLED = 16;

  /** The order of 0. */
  static final int NEVER = 1 << 20;

  final ExpansionVariable step;
  private final boolean singular;
  private final Map<Integer, Integer> order = new HashMap<>();
  private final Map<Integer, Expr> coefficients = new HashMap<>();
  private final Map<Integer, Expr> rests = new HashMap<>();
  private @Nullable Supplier<Expr> whole;

  /** A jet is singular if its formula, as it stands, divides by 0 at s = 0. */
  Jet(ExpansionVariable step, boolean singular) {
    this.step = step;
    this.singular = singular;
  }

  /** No coefficient below this is other than 0. */
  abstract int lowestPossible();

  abstract Expr findCoefficient(int k);

  /** For an n that is not below {@link #order}. */
  abstract Expr findRest(int n);

  final boolean isSingular() {
    return singular;
  }

  /** Names an accurate formula for the whole, which then serves wherever nothing is taken off. */
  final Jet standingFor(Supplier<Expr> formula) {
    if (whole == null) {
      whole = formula;
    }
    return this;
  }

  /** The index of the first coefficient that is not 0. */
  final int order() {
    return step.remembered(order, 0, this::findOrder);
  }

  int findOrder() {
    int lowest = lowestPossible();
    int k = lowest;
    while (k < NEVER && k < lowest + MAX_CANCELLED && coefficient(k).isZero()) {
      k++;
    }
    return k;
  }

  final Expr coefficient(int k) {
    return step.remembered(
        coefficients,
        k,
        () -> k < lowestPossible() ? step.zero() : step.coefficients().plain(findCoefficient(k)));
  }

  final Expr rest(int n) {
    if (whole != null && n <= order() && (step.isAroundOrigin() || (n <= 0 && !singular))) {
      return step.scaled(whole.get(), -n);
    }
    return restFromParts(n);
  }

  /** The rest, without recourse to the formula for the whole. */
  final Expr restFromParts(int n) {
    int first = order();
    if (first >= NEVER) {
      return step.zero();
    }
    return n < first
        ? step.scaled(restFromParts(first), first - n)
        : step.remembered(rests, n, () -> findRest(n));
  }

  final Expr value() {
    int first = Math.min(order(), 0);
    return step.scaled(rest(first), first);
  }

  /** The terms below order n. */
  final Expr head(int n) {
    Expr sum = step.zero();
    for (int k = order(); k < n; k++) {
      sum = sum.plus(step.scaled(coefficient(k), k));
    }
    return sum;
  }
}
