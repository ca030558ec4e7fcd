package org.clfgen.accuracy;

import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.model.Plant;
import org.clfgen.series.LikeTerms;

/**
 * Finds the nodes at which digits are lost near the origin, and writes each as its exact terms of
 * low degree plus a rest, going up in degree until nothing is lost any more.
 */
final class Cancellation {
  /** How far beyond a formula's own order its terms may cancel along a single ray. */
  private static final int MAX_EXTRA_DEGREES = 7;

  private final Set<Expr> states;
  private final Coefficients coefficients;
  private final Probes probes;
  private final Jets jets;
  private final Map<Expr, Expr> images = new HashMap<>();

  Cancellation(Plant plant, Coefficients coefficients, Probes probes) {
    this.states = new HashSet<>(plant.x());
    this.coefficients = coefficients;
    this.probes = probes;
    this.jets = Jets.aroundOrigin(plant.x(), coefficients, probes, this::image);
  }

  List<Expr> avoided(List<Expr> formulas) {
    Set<Expr> needed = probes.takenNearOrigin(formulas);
    for (Expr node : Graph.reachable(formulas)) {
      Expr plain = node.with(node.operands().stream().map(this::image).toList());
      images.put(node, needed.contains(node) && losesDigits(plain) ? cured(node, plain) : plain);
    }
    return formulas.stream().map(this::image).toList();
  }

  private Expr image(Expr node) {
    return images.getOrDefault(node, node);
  }

  /** Whether the loss arises in this node, rather than being handed on by an operand. */
  private boolean losesDigits(Expr node) {
    BitSet losses = probes.losses(node);
    if (!losses.isEmpty()) {
      node.operands().forEach(operand -> losses.andNot(probes.losses(operand)));
    }
    return !losses.isEmpty();
  }

  private Expr cured(Expr node, Expr plain) {
    if (coefficients.plain(node).isZero()) {
      return node.graph().zero();
    }
    if (jets.ask(node, jet -> jet.order() < Jet.NEVER && jet.coefficient(jet.order()).isZero())) {
      return plain;
    }
    Expr best = plain;
    int first = Math.max(1, jets.ask(node, Jet::order));
    for (int n = first; n <= first + MAX_EXTRA_DEGREES && losses(best) > 0; n++) {
      int degree = n;
      Expr head = jets.ask(node, jet -> jet.head(degree));
      Expr rest = jets.ask(node, jet -> jet.restFromParts(degree));
      best = better(better(best, LikeTerms.collected(head).plus(rest)), head.plus(rest));
    }
    return best.equals(plain) ? plain : probes.joined(best, plain, size(node));
  }

  private Expr better(Expr best, Expr candidate) {
    return losses(candidate) < losses(best) && probes.isAsDefined(candidate, best)
        ? candidate
        : best;
  }

  private int losses(Expr formula) {
    return probes.losses(formula).cardinality();
  }

  private Expr size(Expr formula) {
    return Underflow.largest(
        Graph.variablesIn(List.of(formula)).stream().filter(states::contains).toList(),
        formula.graph());
  }
}
