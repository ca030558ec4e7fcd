package org.clfgen.accuracy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Fold;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;
import org.clfgen.algebra.Rationals;
import org.clfgen.algebra.Rounded;
import org.clfgen.model.Plant;
import org.clfgen.series.Domain;
import org.clfgen.series.Pivot;
import org.hipparchus.fraction.BigFraction;

/**
 * Follows each denominator that can be 0 up to the first node in which its pole is gone, and gives
 * that node a form with a value there.
 */
final class RemovableSingularities {
  /** A pole that outlasts this many nodes is taken to be real, and outside the region. */
  private static final int MAX_ATTEMPTS = 400;

  /** Times this, a denominator is 0 before its reciprocal overflows. */
  private static final BigFraction EARLY = BigFraction.ONE_HALF.pow(64);

  private final Coefficients coefficients;
  private final Probes probes;
  private final LimitValues limits;
  private final Map<Expr, List<Pivot>> pivots = new HashMap<>();
  private final Map<Pivot, Jets> jets = new HashMap<>();
  private final Map<Pivot, Integer> attempts = new HashMap<>();

  /** A formula, and for each pivot at which it still has no value, a denominator to blame. */
  private record Form(Expr formula, Map<Pivot, Expr> poles) {}

  RemovableSingularities(Plant plant, Coefficients coefficients, Probes probes) {
    this.coefficients = coefficients;
    this.probes = probes;
    this.limits = new LimitValues(plant, coefficients.directions());
  }

  List<Expr> removed(List<Expr> formulas) {
    if (Graph.reachable(formulas).stream().allMatch(node -> polesOf(node).isEmpty())) {
      return formulas;
    }
    Fold<Form> forms = new Fold<>(this::form);
    return formulas.stream().map(formula -> forms.of(formula).formula()).toList();
  }

  private Form form(Expr node, List<Form> operands) {
    Expr formula = node.with(operands.stream().map(Form::formula).toList());
    Map<Pivot, Expr> poles = new LinkedHashMap<>(polesOf(formula));
    // An IF_ZERO stems from a derivative, and is there to keep the poles in its branches away.
    for (Form operand : node.op() == Op.IF_ZERO ? operands.subList(0, 1) : operands) {
      poles.putAll(operand.poles());
    }
    poles.keySet().removeIf(pivot -> attempts.merge(pivot, 1, Integer::sum) > MAX_ATTEMPTS);
    for (Map.Entry<Pivot, Expr> pole : new ArrayList<>(poles.entrySet())) {
      Expr singular = formula;
      Optional<Expr> regular =
          divided(singular, pole.getKey())
              .or(() -> continued(singular, pole.getKey(), pole.getValue()));
      if (regular.isPresent()) {
        formula = regular.get();
        poles.remove(pole.getKey());
        attempts.remove(pole.getKey());
      }
    }
    return new Form(formula, poles);
  }

  private Map<Pivot, Expr> polesOf(Expr node) {
    Optional<Expr> denominator = Pivot.denominatorOf(node).filter(d -> !d.isConstant());
    if (denominator.isEmpty()) {
      return Map.of();
    }
    Map<Pivot, Expr> poles = new LinkedHashMap<>();
    pivots
        .computeIfAbsent(denominator.get(), this::pivotsOf)
        .forEach(pivot -> poles.put(pivot, denominator.get()));
    return poles;
  }

  private List<Pivot> pivotsOf(Expr denominator) {
    return denominator.isPositive()
        ? List.of()
        : Pivot.smallest(denominator, coefficients.directions()).stream()
            .filter(pivot -> !coefficients.isNeverZero(pivot.formula()))
            .toList();
  }

  /** The formula with the pivot's powers divided out, if its poles cancel in a power series. */
  private Optional<Expr> divided(Expr formula, Pivot pivot) {
    Jets across = across(pivot);
    Optional<Expr> divided =
        across
            .ask(
                formula, jet -> jet.order() < 0 ? Optional.<Expr>empty() : Optional.of(jet.rest(0)))
            .filter(regular -> !regular.equals(formula) && hasValueOn(pivot, regular))
            .map(regular -> probes.joined(regular, formula, pivot.formula().apply(Op.ABS)));
    divided
        .filter(regular -> !regular.isConstant())
        .ifPresent(regular -> across.equate(regular, formula));
    return divided;
  }

  private Optional<Expr> continued(Expr formula, Pivot pivot, Expr denominator) {
    Expr test = formula.graph().number(EARLY).times(denominator);
    return (across(pivot).hasPole(formula) ? Optional.<Expr>empty() : limits.across(formula, pivot))
        .or(() -> limits.atOrigin(formula, pivot))
        .map(limit -> test.ifZero(limit, formula));
  }

  private Jets across(Pivot pivot) {
    return jets.computeIfAbsent(pivot, p -> Jets.across(p, coefficients));
  }

  private boolean hasValueOn(Pivot pivot, Expr formula) {
    Domain domain = coefficients.directions();
    Map<Expr, Expr> onPivot = new HashMap<>();
    onPivot.put(pivot.moved(), pivot.root());
    onPivot.put(pivot.formula(), formula.graph().zero());
    Fold<Rounded> values =
        Rounded.at(v -> Rationals.toDouble(domain.typicalPoint().coordinate(v).number()));
    return Double.isFinite(values.of(Graph.substitute(List.of(formula), onPivot).get(0)).value());
  }
}
