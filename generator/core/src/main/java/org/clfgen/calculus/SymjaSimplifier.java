package org.clfgen.calculus;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Fold;
import org.clfgen.algebra.Op;
import org.clfgen.algebra.Rationals;
import org.clfgen.algebra.Rounded;
import org.matheclipse.core.eval.EvalEngine;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.interfaces.IAST;
import org.matheclipse.core.interfaces.IExpr;

/**
 * The shortest of Symja's forms of a formula, for people to read. Its work is bounded by size, and
 * a form is taken only if it has the formula's values.
 */
public final class SymjaSimplifier {
  private static final int MOST_EXPANDED_TERMS = 200;

  /** {@code Simplify} factors, which may take very long for anything but a small formula. */
  private static final int MOST_LEAVES_TO_SEARCH = 40;

  private static final int MOST_TERMS_TO_SEARCH = 12;
  private static final int MOST_SEARCHES = 40;
  private static final int MOST_BITS = 256;
  private static final int TRIAL_POINTS = 8;

  private final Map<IExpr, List<IExpr>> forms = new HashMap<>();
  private final Fold<Integer> sizes =
      new Fold<>(
          (node, parts) -> parts.stream().reduce(node.op() == Op.NEGATE ? 0 : 1, Integer::sum));
  private int searches;

  /** For a formula that is of bounded size as a tree. */
  public Expr simplify(Expr formula) {
    return formula.operands().isEmpty() ? formula : shortest(withinKinks(formula));
  }

  private Expr withinKinks(Expr node) {
    return node.operands().isEmpty()
        ? node
        : node.with(
            node.operands().stream()
                .map(SymjaForm.isSmooth(node) ? this::withinKinks : this::simplify)
                .toList());
  }

  private Expr shortest(Expr formula) {
    if (!SymjaForm.isSmooth(formula)) {
      return formula;
    }
    List<Expr> candidates = new ArrayList<>(List.of(formula));
    candidates.addAll(Symja.evaluate(engine -> formsOf(formula, engine)));
    return candidates.stream()
        .sorted(Comparator.comparing(sizes::of))
        .filter(candidate -> candidate.equals(formula) || agree(candidate, formula))
        .findFirst()
        .orElseThrow();
  }

  private List<Expr> formsOf(Expr formula, EvalEngine engine) {
    SymjaForm form =
        new SymjaForm(
            formula,
            part ->
                part.isNumber() ? Rationals.bits(part.number()) > MOST_BITS : part.isConstant());
    return forms.computeIfAbsent(form.form(), key -> formsOf(key.copy(), engine)).stream()
        .flatMap(answer -> inGraph(form, answer).stream())
        .toList();
  }

  private List<IExpr> formsOf(IExpr written, EvalEngine engine) {
    IExpr collected = engine.evaluate(written);
    List<IExpr> found = new ArrayList<>(List.of(collected));
    double terms = terms(collected);
    if (terms <= MOST_EXPANDED_TERMS) {
      found.add(engine.evaluate(F.Expand(collected)));
    }
    if (terms > 1
        && terms <= MOST_TERMS_TO_SEARCH
        && isPlain(collected)
        && collected.leafCount() <= MOST_LEAVES_TO_SEARCH
        && searches++ < MOST_SEARCHES) {
      found.add(engine.evaluate(F.Simplify(collected)));
    }
    return found;
  }

  /** A bound on the terms of a formula, or of any part, once it is multiplied out. */
  private static double terms(IExpr e) {
    if (!(e instanceof IAST call)) {
      return 1;
    }
    if (e.isPower()) {
      double exponent = e.exponent().isRational() ? Math.abs(e.exponent().evalf()) : 1;
      return Math.pow(terms(e.base()), Math.ceil(exponent)) * terms(e.exponent());
    }
    return call.stream()
        .map(SymjaSimplifier::terms)
        .reduce(e.isPlus() ? Double::sum : (a, b) -> a * b)
        .orElse(1.0);
  }

  /** Whether all powers are low and whole. */
  private static boolean isPlain(IExpr e) {
    return e.isFree(
        part ->
            part.isPower()
                && !(part.exponent().isInteger() && Math.abs(part.exponent().evalf()) <= 4),
        false);
  }

  private static Optional<Expr> inGraph(SymjaForm form, IExpr answer) {
    try {
      return Optional.of(form.toGraph(answer));
    } catch (SymjaForm.Inexpressible e) {
      return Optional.empty();
    }
  }

  /** At seeded points of both signs, as far as the formula has a value there. */
  private static boolean agree(Expr candidate, Expr formula) {
    Random random = new Random(1);
    for (int i = 0; i < TRIAL_POINTS; i++) {
      double lowest = i % 2 == 0 ? -2 : 0;
      Fold<Rounded> values = Rounded.at(variable -> random.nextDouble(lowest, 2));
      Rounded expected = values.of(formula);
      Rounded actual = values.of(candidate);
      if (Double.isFinite(expected.value())
          && !(Math.abs(actual.value() - expected.value())
              <= 4 * (actual.error() + expected.error()))) {
        return false;
      }
    }
    return true;
  }
}
