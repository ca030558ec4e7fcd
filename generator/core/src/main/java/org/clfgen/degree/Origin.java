package org.clfgen.degree;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;
import org.clfgen.series.Domain;
import org.clfgen.series.ExactPoint;
import org.clfgen.series.Expansion;
import org.clfgen.series.Order;
import org.clfgen.series.Series;
import org.clfgen.series.Sides;

/** Bounds formulas near the origin from above, and looks for rays that attain the bound. */
final class Origin {
  /** Series are lengthened only while the answer is open. */
  private static final List<Integer> LENGTHS = List.of(2, 6, 20);

  /** A composition of series costs the cube of their length; this bounds the sum over a formula. */
  private static final long MAX_WORK = 1_000_000;

  private static final int MAX_MIRRORS = 3;

  private final Domain domain;
  private final Map<Expr, Order> provedOrders;
  private final Map<Expr, Order> seenOrders;
  private final Map<Integer, Expansion> uniform = new HashMap<>();
  private final Map<Integer, Expansion> typical = new HashMap<>();

  /** With the decay of each variable that is small near the origin. */
  Origin(Domain domain, Map<Expr, Decay> small) {
    this.domain = domain;
    this.provedOrders = new HashMap<>();
    this.seenOrders = new HashMap<>();
    small.forEach(
        (variable, decay) -> {
          provedOrders.put(variable, decay.proved());
          seenOrders.put(variable, decay.seen());
        });
  }

  /** A series that holds in all directions, long enough to have a term if that can be afforded. */
  Series series(Expr formula) {
    Series series = uniform(LENGTHS.get(0)).of(formula);
    if (series.terms().isEmpty() && !series.error().equals(Order.INFINITE)) {
      for (int length : lengthsFor(formula)) {
        Series before = series;
        series = uniform(length).of(formula);
        // A bound that does not rise with the length comes from a kink, not from cancellation.
        boolean stuck =
            length > LENGTHS.get(0)
                && series.equals(before)
                && Order.CONSTANT.isBelow(series.error());
        if (stuck || !series.terms().isEmpty()) {
          break;
        }
      }
    }
    return series;
  }

  /**
   * How fast a formula vanishes.
   *
   * @param given a bound that is known already
   * @param enough the order beyond which nothing matters
   */
  Decay decay(Expr formula, Order given, Order enough) {
    Decay decay = new Decay(given, Order.INFINITE);
    for (int length : lengthsFor(formula)) {
      Decay before = decay;
      Expansion ray =
          typical.computeIfAbsent(
              length, n -> Expansion.along(domain.typicalPoint(), seenOrders, n));
      decay = seeing(decay, ray.of(formula));
      if (!decay.isSettled(enough)) {
        decay = new Decay(decay.proved().max(uniform(length).of(formula).order()), decay.seen());
      }
      // Longer series cure cancellation, and nothing else.
      if (length > LENGTHS.get(0)
          && decay.equals(before)
          && ray.of(formula).leading().isPresent()) {
        break;
      }
      if (!decay.isSettled(enough)) {
        decay = searching(decay, formula, length, enough);
      }
      if (decay.isSettled(enough)) {
        break;
      }
    }
    return decay;
  }

  /** Tries a ray on each side of each kink, and on the kinks. */
  private Decay searching(Decay known, Expr formula, int length, Order enough) {
    Expansion own = Expansion.around(domain, provedOrders, length);
    List<Expr> shapes = new ArrayList<>();
    own.of(formula).leading().ifPresent(term -> shapes.add(term.coefficient()));
    own.doubts().forEach(doubt -> shapes.add(doubt.apply(Op.SIGN)));
    List<Expr> states =
        Graph.variablesIn(List.of(formula)).stream().filter(seenOrders::containsKey).toList();
    // With a signal on a kink, the direction alone picks the side.
    Set<List<Expr>> mirrors = new LinkedHashSet<>(List.of(List.of(), states));
    states.stream().limit(MAX_MIRRORS).forEach(state -> mirrors.add(List.of(state)));
    List<ExactPoint> points = new Sides(domain, shapes).points();
    long raysLeft = MAX_WORK / work(formula, length);
    Decay decay = known;
    for (List<Expr> mirror : mirrors) {
      for (ExactPoint point : points) {
        if (!decay.isSettled(enough) && raysLeft-- >= 0) {
          Expansion ray = Expansion.along(point.mirrored(mirror), seenOrders, length);
          decay = seeing(decay, ray.of(formula));
        }
      }
    }
    return decay;
  }

  private Decay seeing(Decay known, Series alongRay) {
    return alongRay
        .leading()
        .filter(term -> domain.isNeverZero(term.coefficient()))
        .map(term -> new Decay(known.proved(), known.seen().min(term.order())))
        .orElse(known);
  }

  private Expansion uniform(int length) {
    return uniform.computeIfAbsent(length, n -> Expansion.around(domain, provedOrders, n));
  }

  private static List<Integer> lengthsFor(Expr formula) {
    return LENGTHS.stream()
        .filter(n -> n.equals(LENGTHS.get(0)) || work(formula, n) <= MAX_WORK)
        .toList();
  }

  private static long work(Expr formula, int length) {
    return (long) Graph.reachable(List.of(formula)).size() * length * length * length;
  }
}
