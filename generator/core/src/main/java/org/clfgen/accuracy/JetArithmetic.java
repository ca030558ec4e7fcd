package org.clfgen.accuracy;

import org.clfgen.algebra.Expr;

/** The jets of single terms, sums, products and quotients. */
final class JetArithmetic {
  private JetArithmetic() {}

  /** coefficient·s^order. */
  static Jet term(ExpansionVariable step, Expr coefficient, int order) {
    return new Jet(step, order < 0) {
      @Override
      int lowestPossible() {
        return step.coefficients().plain(coefficient).isZero() ? NEVER : order;
      }

      @Override
      Expr findCoefficient(int k) {
        return k == order ? coefficient : step.zero();
      }

      @Override
      Expr findRest(int n) {
        return n == order ? coefficient(order) : step.zero();
      }
    };
  }

  static Jet plus(Jet a, Jet b) {
    return new Jet(a.step, a.isSingular() || b.isSingular()) {
      @Override
      int lowestPossible() {
        return Math.min(a.order(), b.order());
      }

      @Override
      Expr findCoefficient(int k) {
        return a.coefficient(k).plus(b.coefficient(k));
      }

      @Override
      Expr findRest(int n) {
        return a.rest(n).plus(b.rest(n));
      }
    };
  }

  static Jet negated(Jet a) {
    return times(term(a.step, a.step.one().negated(), 0), a);
  }

  static Jet minus(Jet a, Jet b) {
    return plus(a, negated(b));
  }

  static Jet times(Jet a, Jet b) {
    return new Jet(a.step, a.isSingular() || b.isSingular()) {
      @Override
      int lowestPossible() {
        return Math.max(a.order(), b.order()) >= NEVER
            ? NEVER
            : Math.min(a.order() + b.order(), NEVER - 1);
      }

      @Override
      int findOrder() {
        return lowestPossible();
      }

      @Override
      Expr findCoefficient(int k) {
        Expr sum = step.zero();
        for (int i = a.order(); i <= k - b.order(); i++) {
          Expr factor = a.coefficient(i);
          sum = factor.isZero() ? sum : sum.plus(factor.times(b.coefficient(k - i)));
        }
        return sum;
      }

      @Override
      Expr findRest(int n) {
        Expr last = a.rest(n - b.order());
        Expr crossed = headTimesRests(a, n - b.order(), b, n);
        return last.isZero() ? crossed : last.times(b.rest(b.order())).plus(crossed);
      }
    };
  }

  /** Solves the rules of the product a = q·b for q. The first coefficient of b must not be 0. */
  static Jet over(Jet a, Jet b) {
    int shift = b.order();
    return new Jet(a.step, a.isSingular() || b.isSingular() || shift > 0) {
      @Override
      int lowestPossible() {
        return a.order() >= NEVER ? NEVER : a.order() - shift;
      }

      @Override
      int findOrder() {
        return lowestPossible();
      }

      @Override
      Expr findCoefficient(int k) {
        Expr sum = a.coefficient(k + shift);
        for (int i = order(); i < k; i++) {
          sum = sum.minus(coefficient(i).times(b.coefficient(k + shift - i)));
        }
        return sum.over(b.coefficient(shift));
      }

      @Override
      Expr findRest(int n) {
        return a.rest(n + shift).minus(headTimesRests(this, n, b, n + shift)).over(b.rest(shift));
      }
    };
  }

  /** By repeated squaring, for n of 1 or more. */
  static Jet power(Jet a, int n) {
    if (n == 1) {
      return a;
    }
    Jet half = power(a, n / 2);
    return n % 2 == 0 ? times(half, half) : times(a, times(half, half));
  }

  /** The rest from order n on of b times the terms of a below order {@code end}. */
  private static Expr headTimesRests(Jet a, int end, Jet b, int n) {
    Expr sum = a.step.zero();
    for (int k = a.order(); k < end; k++) {
      Expr factor = a.coefficient(k);
      sum = factor.isZero() ? sum : sum.plus(factor.times(b.rest(n - k)));
    }
    return sum;
  }
}
