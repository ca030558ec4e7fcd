package org.clfgen.check.decrease;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.clfgen.algebra.Allowance;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Interval;
import org.clfgen.algebra.Polynomial;
import org.clfgen.algebra.Rationals;
import org.clfgen.calculus.Flow;
import org.clfgen.check.numeric.Bounds;
import org.clfgen.check.numeric.Region;
import org.clfgen.check.proof.Coordinates;
import org.clfgen.check.proof.Minorant;
import org.clfgen.model.Model;
import org.hipparchus.fraction.BigFraction;

/**
 * Proves the decrease condition by exact algebra. In coordinates ψ, V̇ = Σ ∂V/∂ψₖ · ψₖ'. Each
 * equation bⱼ = 0 that is linear in an atom eliminates that atom, and what remains of −V̇ − λV must
 * lie above a positive semidefinite form. An equation that is left unused only makes the claim
 * stronger.
 */
final class DecreaseProof {
  private final Model model;
  private final Bounds bounds;
  private final Flow flow;
  private final Set<Expr> inputs;
  private final Set<Expr> driven;
  private final Set<Expr> varying;
  private final int size;

  private DecreaseProof(Model model, Region region) {
    this.model = model;
    this.bounds = new Bounds(region);
    List<Expr> x = model.plant().x();
    List<Expr> rates = model.plant().rates();
    rates =
        DecreaseCondition.isExplicit(model)
            ? Graph.substitute(rates, DecreaseCondition.fixedInputs(model))
            : rates;
    Map<Expr, Expr> field = new HashMap<>();
    for (int i = 0; i < x.size(); i++) {
      field.put(x.get(i), rates.get(i));
    }
    flow = new Flow(field);
    List<Expr> roots = List.of(model.v(), flow.rateOf(model.v()));
    inputs = new HashSet<>(model.plant().u());
    driven = Graph.dependents(roots, inputs);
    varying = Graph.dependents(roots, x);
    size = Coordinates.sizeOf(roots);
  }

  /** The argument in a few words, if there is one. */
  static Optional<String> of(Model model, Region region) {
    DecreaseProof proof = new DecreaseProof(model, region);
    return Coordinates.attempt(model.v(), proof.size, proof.driven, proof::prove);
  }

  private Optional<String> prove(Coordinates coordinates) {
    Allowance budget = coordinates.budget();
    Map<Expr, Polynomial> slopes = coordinates.v().gradient();
    Map<Expr, Polynomial> drifts = new LinkedHashMap<>();
    Map<Expr, Map<Expr, Polynomial>> gains = new LinkedHashMap<>();
    for (Expr atom : slopes.keySet()) {
      Polynomial drift = new Polynomial(budget);
      drifts.put(atom, drift);
      Polynomial rate = coordinates.of(flow.rateOf(atom));
      // A factor of 0 does not cancel 1/x, as in x·(1/x) on x = 0.
      boolean finite = isBounded(atom) && rate.atoms().stream().allMatch(this::isBounded);
      if (!finite || !split(rate, atom, drift, gains, budget)) {
        return Optional.empty();
      }
    }
    Elimination zeros = new Elimination();
    gains.values().forEach(column -> zeros.impose(equation(slopes, column, budget)));

    Polynomial rate = coordinates.of(model.control().rate().value());
    Polynomial v = zeros.apply(coordinates.v());
    Polynomial margin = v.times(rate).times(BigFraction.MINUS_ONE);
    drifts.forEach(
        (atom, drift) -> {
          Polynomial slope = zeros.apply(slopes.getOrDefault(atom, new Polynomial(budget)));
          if (!slope.isZero()) {
            margin.add(BigFraction.MINUS_ONE, slope.times(zeros.apply(drift)));
          }
        });
    Minorant minorant = new Minorant(bounds, varying::contains);
    if (!isNonNegative(margin, minorant, budget)
        && !isNonNegative(zeros.apply(minorant.inSectors(margin, coordinates)), minorant, budget)) {
      return Optional.empty();
    }
    String where =
        DecreaseCondition.isExplicit(model) ? "under the law" : "where the input has no effect";
    return Optional.of(
        v.isZero()
            ? "the input acts on V everywhere but at the origin"
            : margin.isZero()
                ? where + ", V' + rate*V is exactly 0"
                : where + ", V' + rate*V is at most a negative semidefinite quadratic form");
  }

  private boolean isBounded(Expr atom) {
    return bounds.of(atom).isBounded();
  }

  private static boolean isNonNegative(Polynomial margin, Minorant minorant, Allowance budget) {
    return minorant.below(margin, budget).filter(form -> form.sign().nonNegative()).isPresent();
  }

  /** Sorts the terms of an atom's rate into drift and gains; false if an input hides in an atom. */
  private boolean split(
      Polynomial rate,
      Expr atom,
      Polynomial drift,
      Map<Expr, Map<Expr, Polynomial>> gains,
      Allowance budget) {
    for (Map.Entry<List<Expr>, BigFraction> term : rate.terms().entrySet()) {
      List<Expr> acting = term.getKey().stream().filter(driven::contains).toList();
      if (acting.isEmpty()) {
        drift.add(term.getKey(), term.getValue());
      } else if (acting.size() == 1 && inputs.contains(acting.get(0))) {
        gains
            .computeIfAbsent(acting.get(0), input -> new LinkedHashMap<>())
            .computeIfAbsent(atom, key -> new Polynomial(budget))
            .add(Polynomial.without(term.getKey(), acting.get(0)), term.getValue());
      } else {
        return false;
      }
    }
    return true;
  }

  /** bⱼ, without the factor that its gains have in common if that is never 0. */
  private Polynomial equation(
      Map<Expr, Polynomial> slopes, Map<Expr, Polynomial> gains, Allowance budget) {
    Polynomial common = gains.values().iterator().next();
    Map.Entry<List<Expr>, BigFraction> lead = common.terms().entrySet().iterator().next();
    Polynomial reduced = new Polynomial(budget);
    boolean shared = isNeverZero(common);
    for (Map.Entry<Expr, Polynomial> gain : gains.entrySet()) {
      BigFraction multiple = gain.getValue().coefficient(lead.getKey()).divide(lead.getValue());
      shared &= common.times(multiple).terms().equals(gain.getValue().terms());
      reduced.add(multiple, slopes.getOrDefault(gain.getKey(), new Polynomial(budget)));
    }
    if (shared) {
      return reduced;
    }
    Polynomial whole = new Polynomial(budget);
    gains.forEach(
        (atom, gain) ->
            whole.add(
                BigFraction.ONE, gain.times(slopes.getOrDefault(atom, new Polynomial(budget)))));
    return whole;
  }

  private boolean isNeverZero(Polynomial polynomial) {
    Minorant minorant = new Minorant(bounds, varying::contains);
    Interval sum = new Interval(0, 0);
    for (Map.Entry<List<Expr>, BigFraction> term : polynomial.terms().entrySet()) {
      double coefficient = Rationals.toDouble(term.getValue());
      sum = sum.plus(Interval.near(coefficient).times(minorant.product(term.getKey())));
    }
    return !sum.contains(0);
  }

  /** Atoms that equations have expressed by others. */
  private static final class Elimination {
    private final Map<Expr, Polynomial> solutions = new HashMap<>();

    void impose(Polynomial zero) {
      Polynomial equation = apply(zero);
      List<Expr> linear = new ArrayList<>(equation.atoms());
      Set<Expr> inProducts = new HashSet<>();
      equation.terms().keySet().stream().filter(m -> m.size() > 1).forEach(inProducts::addAll);
      linear.removeIf(atom -> atom.isConstant() || inProducts.contains(atom));
      linear.stream()
          .max(
              Comparator.<Expr, Boolean>comparing(atom -> atom.op().arity() != 1)
                  .thenComparing(Expr::id))
          .ifPresent(
              atom -> {
                BigFraction scale = equation.coefficient(List.of(atom)).reciprocal().negate();
                solutions.put(atom, equation.times(scale).add(List.of(atom), BigFraction.ONE));
              });
    }

    /** A solution mentions only atoms that were free at its time, so this ends. */
    Polynomial apply(Polynomial polynomial) {
      Polynomial result = polynomial;
      while (result.atoms().stream().anyMatch(solutions::containsKey)) {
        result = result.substituted(solutions::get);
      }
      return result;
    }
  }
}
