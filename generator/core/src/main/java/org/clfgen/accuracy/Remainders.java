package org.clfgen.accuracy;

import java.util.stream.IntStream;
import org.clfgen.algebra.Descriptor;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;
import org.clfgen.algebra.OpKind;
import org.clfgen.calculus.Elementary;
import org.hipparchus.fraction.BigFraction;

/**
 * What is left of f(centre + h) after its first Taylor terms: the next terms where h is small, and
 * the difference where it is not. The switch lies where both are good to about 1e-13.
 */
record Remainders(Elementary function, Expr centre, Coefficients coefficients) {

  private static final double TRUNCATION = 1e-14;

  Expr coefficient(int k) {
    return coefficients.plain(function.coefficient(k, centre));
  }

  boolean isAnalytic() {
    return coefficients.isNeverZero(radius());
  }

  /** The terms from hⁿ on, where a = centre + h. */
  Expr from(int n, Expr h, Expr a) {
    Expr difference = difference(n, h, a);
    return IntStream.range(1, n).allMatch(k -> coefficient(k).isZero())
        ? difference
        : isSmall(n, h).ifPositive(h.pow(n).times(polynomial(n, h)), difference);
  }

  /** The same over hⁿ, with its limit at h = 0. */
  Expr overPower(int n, Expr h, Expr a) {
    Expr quotient = difference(n, h, a).over(h.pow(n));
    return n == 1
        ? h.ifZero(coefficient(1), quotient)
        : isSmall(n, h).ifPositive(polynomial(n, h), quotient);
  }

  private Expr difference(int n, Expr h, Expr a) {
    Expr difference = increment(h, a);
    for (int k = 1; k < n; k++) {
      difference = difference.minus(coefficient(k).times(h.pow(k)));
    }
    return difference;
  }

  /** At a multiple of π/2, sin and cos are ±sin or ±cos around 0. */
  private Expr increment(Expr h, Expr a) {
    if (function.op() == Op.SIN || function.op() == Op.COS) {
      Elementary cos = new Elementary(Op.COS, function.exponent());
      if (coefficient(0).isZero()) {
        return coefficient(1).times(h.apply(Op.SIN));
      }
      if (coefficient(1).isZero()) {
        return coefficient(0).times(Increments.of(cos, h.graph().zero(), h, h));
      }
    }
    return Increments.of(function, centre, h, a);
  }

  private Expr isSmall(int n, Expr h) {
    return h.graph().number(new BigFraction(reach(n))).times(radius()).minus(h.apply(Op.ABS));
  }

  /** As a share of the radius. The more terms the difference takes off, the further it must be. */
  private double reach(int n) {
    return isEntire()
        ? Math.scalb(1.0, Math.min(n - 6, 1))
        : Math.scalb(1.0, n <= 3 ? 2 * n - 10 : n == 4 ? -3 : -2);
  }

  /** By Horner's rule, in h² where every other coefficient is 0. */
  private Expr polynomial(int n, Expr h) {
    int last = n;
    for (double size = 1; size > TRUNCATION; last++) {
      size *= isEntire() ? reach(n) / (last + 1) : reach(n);
    }
    Expr sum = h.graph().zero();
    for (int k = last; k >= n; k--) {
      if (k == n || !coefficient(k).isZero()) {
        sum = coefficient(k).plus(h.pow(last - k).times(sum));
        last = k;
      }
    }
    return sum;
  }

  /** The series converges at least this far from the centre; 1 stands for everywhere. */
  private Expr radius() {
    Graph graph = centre.graph();
    if (OpKind.of(function.op()) == OpKind.FUNCTION) {
      return Descriptor.of(function.op()).radius().map(r -> r.apply(centre)).orElse(graph.one());
    }
    Expr size = centre.apply(Op.ABS);
    return function.op() == Op.POWER
        ? size.over(function.exponent().apply(Op.ABS).max(graph.one()))
        : size;
  }

  private boolean isEntire() {
    return Descriptor.is(function.op(), f -> f.radius().isEmpty());
  }
}
