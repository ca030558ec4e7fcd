package org.clfgen.check.proof;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.clfgen.algebra.Allowance;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Interval;
import org.clfgen.algebra.Op;
import org.clfgen.algebra.Polynomial;
import org.clfgen.check.numeric.Bounds;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * Finds a quadratic form that lies below a polynomial all over the region. Each monomial is read as
 * two atoms that vary with the state, times a coefficient that is bounded by intervals.
 */
public final class Minorant {
  /** Odd functions whose slope falls from 1 at 0. */
  private static final Set<Op> SATURATING = EnumSet.of(Op.TANH, Op.ATAN, Op.ASINH);

  private final Bounds bounds;
  private final Predicate<Expr> varies;
  private final Map<Expr, Interval> slopes = new HashMap<>();

  /** {@code varies} tells the atoms that may be variables of the form. */
  public Minorant(Bounds bounds, Predicate<Expr> varies) {
    this.bounds = bounds;
    this.varies = varies;
  }

  /**
   * With sin(g), tanh(g) and atan(g) written as k·g, and cos(g) as 1 − k·g², each for a new bounded
   * atom k. Then terms such as x·tanh(x) and 1 − cos(x) show their sign.
   */
  public Polynomial inSectors(Polynomial polynomial, Coordinates coordinates) {
    Map<Expr, Polynomial> images = new HashMap<>();
    for (Expr atom : polynomial.atoms()) {
      Interval slope = sector(atom);
      if (slope != null) {
        Expr k = atom.graph().variable("k");
        slopes.put(k, slope);
        Polynomial argument = coordinates.of(atom.operand(0));
        Polynomial line = argument.times(Polynomial.of(List.of(k), coordinates.budget()));
        images.put(
            atom,
            atom.op() == Op.COS
                ? line.times(argument).times(BigFraction.MINUS_ONE).add(List.of(), BigFraction.ONE)
                : line);
      }
    }
    return polynomial.substituted(images::get);
  }

  private @Nullable Interval sector(Expr atom) {
    if (atom.op().arity() != 1 || !varies.test(atom.operand(0))) {
      return null;
    }
    double reach = Math.max(1e-3, bounds.of(atom.operand(0)).magnitude());
    double shy = 1 - 1e-9;
    if (atom.op() == Op.SIN) {
      return new Interval(reach < 3.14 ? shy * StrictMath.sin(reach) / reach : -0.2173, 1);
    }
    if (atom.op() == Op.COS) {
      double half = reach < 6.28 ? StrictMath.sin(reach / 2) / reach : 0;
      return new Interval(shy * 2 * half * half, 0.5);
    }
    return SATURATING.contains(atom.op())
        ? new Interval(Double.isFinite(reach) ? shy * atom.op().apply(reach, 0, 0) / reach : 0, 1)
        : null;
  }

  public Optional<QuadraticForm> below(Polynomial polynomial, Allowance budget) {
    QuadraticForm form = new QuadraticForm(budget);
    for (Map.Entry<List<Expr>, BigFraction> term : polynomial.terms().entrySet()) {
      if (!addBelow(term.getKey(), term.getValue(), form)) {
        return Optional.empty();
      }
    }
    return Optional.of(form);
  }

  private boolean addBelow(List<Expr> monomial, BigFraction coefficient, QuadraticForm form) {
    boolean positive = coefficient.compareTo(BigFraction.ZERO) > 0;
    Interval whole = product(monomial);
    boolean harmless = positive ? whole.lower() >= 0 : whole.upper() <= 0;
    List<Expr> pair = pair(monomial);
    if (pair.size() < 2) {
      return harmless;
    }
    Expr a = pair.get(0);
    Expr b = pair.get(1);
    Interval rest = product(Polynomial.without(Polynomial.without(monomial, a), b));
    if (!rest.isBounded() || (harmless && !a.equals(b))) {
      return harmless;
    }
    BigFraction least = coefficient.multiply(exact(positive ? rest.lower() : rest.upper()));
    BigFraction most = coefficient.multiply(exact(positive ? rest.upper() : rest.lower()));
    if (!a.equals(b)) {
      // c·a·b ≥ middle·a·b − radius·(a² + b²)/2
      BigFraction loss = least.subtract(most).divide(4);
      form.add(a, b, least.add(most).divide(2));
      form.add(a, a, loss);
      form.add(b, b, loss);
    } else if (!least.equals(BigFraction.ZERO)) {
      form.add(a, a, least);
    }
    return true;
  }

  private static BigFraction exact(double bound) {
    return bound == 0 ? BigFraction.ZERO : new BigFraction(bound);
  }

  /** Two factors that vary with the state: a square if there is one. */
  public List<Expr> pair(List<Expr> monomial) {
    List<Expr> varying = new ArrayList<>(monomial);
    varying.removeIf(atom -> slopes.containsKey(atom) || !varies.test(atom));
    varying.sort(Comparator.comparing(atom -> Collections.frequency(monomial, atom) < 2));
    return varying.subList(0, Math.min(2, varying.size()));
  }

  /** Whether the atom has a finite bound. */
  public boolean isBounded(Expr atom) {
    return slopes.containsKey(atom) || bounds.isLipschitz(atom);
  }

  public Interval product(List<Expr> monomial) {
    return new LinkedHashSet<>(monomial)
        .stream()
            .map(
                atom -> {
                  Interval slope = slopes.get(atom);
                  Interval base = slope != null ? slope : bounds.of(atom);
                  int power = Collections.frequency(monomial, atom);
                  return power == 1 ? base : base.power(power);
                })
            .reduce(Interval::times)
            .orElse(Interval.ONE);
  }
}
