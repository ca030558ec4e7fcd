package org.clfgen.check.positivity;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.clfgen.algebra.Allowance;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Polynomial;
import org.clfgen.calculus.Derivatives;
import org.clfgen.check.numeric.Bounds;
import org.clfgen.check.numeric.Region;
import org.clfgen.check.proof.Coordinates;
import org.clfgen.check.proof.Minorant;

/**
 * Proves c₁‖x‖² ≤ V ≤ c₂‖x‖² on the region. V must lie above a positive definite form in atoms ψ
 * that are Lipschitz and 0 at the origin. If ψ is triangular, each ψₖ bringing in one more state
 * with a slope that is never 0, then ‖ψ‖ lies between two multiples of ‖x‖.
 */
final class PositivityProof {

  private final List<Expr> states;
  private final Set<Expr> isState;
  private final Bounds bounds;
  private final Set<Expr> vanishing = new HashSet<>();

  private PositivityProof(Expr v, List<Expr> states, Region region) {

    this.states = states;
    this.isState = new HashSet<>(states);
    this.bounds = new Bounds(region);
    Map<Expr, Expr> atOrigin =
        Graph.rewrite(
            List.of(v),
            (node, operands) -> isState.contains(node) ? v.graph().zero() : node.with(operands));
    atOrigin.forEach(
        (node, value) -> {
          if (value.isZero() && bounds.isLipschitz(node)) {
            vanishing.add(node);
          }
        });
  }

  /** The argument in a few words, if there is one. */
  static Optional<String> of(Expr v, List<Expr> states, Region region) {
    PositivityProof proof = new PositivityProof(v, states, region);
    return Coordinates.attempt(v, Coordinates.sizeOf(List.of(v)), Set.of(), proof::prove);
  }

  private Optional<String> prove(Coordinates coordinates) {
    Polynomial plain = coordinates.v();
    Minorant minorant = new Minorant(bounds, vanishing::contains);
    return prove(plain, minorant, coordinates.budget())
        .or(() -> prove(minorant.inSectors(plain, coordinates), minorant, coordinates.budget()));
  }

  private Optional<String> prove(Polynomial polynomial, Minorant minorant, Allowance budget) {
    boolean boundedAbove =
        polynomial.atoms().stream().allMatch(minorant::isBounded)
            && polynomial.terms().keySet().stream().allMatch(m -> minorant.pair(m).size() == 2);
    if (!boundedAbove) {
      return Optional.empty();
    }
    return minorant
        .below(polynomial, budget)
        .filter(form -> isTriangular(form.atoms(), budget) && form.sign().isDefinite())
        .map(
            form -> {
              boolean exact = polynomial.terms().keySet().stream().allMatch(m -> m.size() == 2);
              return (exact ? "V is" : "V is at least")
                  + " a positive definite quadratic form"
                  + (isState.containsAll(form.atoms())
                      ? ""
                      : " in coordinates that determine the state");
            });
  }

  private boolean isTriangular(Set<Expr> atoms, Allowance budget) {
    Set<Expr> determined = atoms.stream().filter(isState::contains).collect(Collectors.toSet());
    List<Expr> unused = new ArrayList<>(atoms);
    unused.removeIf(isState::contains);
    unused.sort(Comparator.comparingInt(Expr::id));
    boolean progress = true;
    while (progress && determined.size() < states.size() && !budget.isSpent()) {
      progress = unused.removeIf(atom -> determinesOneMore(atom, determined, budget));
    }
    return determined.size() == states.size();
  }

  private boolean determinesOneMore(Expr atom, Set<Expr> determined, Allowance budget) {
    if (budget.isSpent()) {
      return false;
    }
    List<Expr> nodes = Graph.reachable(List.of(atom));
    budget.spend(100L * nodes.size());
    List<Expr> fresh =
        nodes.stream()
            .filter(node -> isState.contains(node) && !determined.contains(node))
            .toList();
    return fresh.size() == 1
        && !bounds.of(Derivatives.partial(atom, fresh.get(0))).contains(0)
        && determined.add(fresh.get(0));
  }
}
