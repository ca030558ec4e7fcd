package org.clfgen.calculus;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Fold;
import org.clfgen.algebra.Op;
import org.clfgen.algebra.Rationals;
import org.clfgen.algebra.Rounded;
import org.matheclipse.core.eval.EvalEngine;
import org.matheclipse.core.eval.exception.SymjaMathException;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.expression.S;
import org.matheclipse.core.interfaces.IAST;
import org.matheclipse.core.interfaces.IExpr;

/**
 * The shortest of Symja's forms of a formula, for people to read. Its work is bounded by size, and
 * a form is taken only if it has the formula's values.
 */
public final class SymjaSimplifier {
  private static final int MOST_EXPANDED_TERMS = 200;

  /**
   * {@code Simplify} can take minutes on a line of functions, so it gets small polynomials only.
   */
  private static final int MOST_LEAVES_TO_SEARCH = 30;

  private static final int MOST_TERMS_TO_SEARCH = 8;
  private static final int MOST_SEARCHES = 40;
  private static final int MOST_BITS = 256;
  private static final int TRIAL_POINTS = 8;

  private static final int HIGHEST_POWER = 4;
  private static final Set<Op> POLYNOMIAL =
      Set.of(Op.NUMBER, Op.ADD, Op.SUBTRACT, Op.NEGATE, Op.MULTIPLY);

  private final Map<IExpr, List<IExpr>> expansions = new HashMap<>();
  private final Map<IExpr, Optional<IExpr>> factorings = new HashMap<>();
  private final Fold<Integer> sizes =
      new Fold<>(
          (node, parts) -> parts.stream().reduce(node.op() == Op.NEGATE ? 0 : 1, Integer::sum));
  private int searches;

  /** For a formula that is of bounded size as a tree. */
  public Expr simplify(Expr formula) {
    return formula.operands().isEmpty() ? formula : shortest(withinBrackets(formula));
  }

  /** Simplifies what stands in brackets, which the whole formula's forms may leave as it is. */
  private Expr withinBrackets(Expr node) {
    return node.with(
        node.operands().stream()
            .map(
                part ->
                    !SymjaForm.isSmooth(node) || (isSum(part) && !isSum(node))
                        ? simplify(part)
                        : withinBrackets(part))
            .toList());
  }

  private static boolean isSum(Expr node) {
    return node.op() == Op.ADD || node.op() == Op.SUBTRACT;
  }

  private Expr shortest(Expr formula) {
    if (!SymjaForm.isSmooth(formula)) {
      return formula;
    }
    List<Expr> candidates = new ArrayList<>(List.of(formula));
    try {
      candidates.addAll(Symja.evaluate(engine -> formsOf(formula, engine)));
    } catch (SymjaMathException beyondItsLimits) {
      return formula;
    }
    return candidates.stream()
        .sorted(Comparator.comparing(sizes::of))
        .filter(candidate -> candidate.equals(formula) || agree(candidate, formula))
        .findFirst()
        .orElseThrow();
  }

  private List<Expr> formsOf(Expr formula, EvalEngine engine) {
    List<Expr> found = new ArrayList<>();
    SymjaForm whole = new SymjaForm(formula, SymjaSimplifier::isAwkward);
    expansions
        .computeIfAbsent(whole.form(), form -> expansionsOf(engine.evaluate(form.copy()), engine))
        .forEach(answer -> inGraph(whole, answer).ifPresent(found::add));
    if (isPolynomial(formula)) {
      SymjaForm outer = new SymjaForm(formula, part -> isAwkward(part) || !isPolynomial(part));
      factorings
          .computeIfAbsent(outer.form(), form -> factored(engine.evaluate(form.copy()), engine))
          .flatMap(answer -> inGraph(outer, answer))
          .ifPresent(found::add);
    }
    return found;
  }

  /** Symja would search a long number, or one under a root, for factors. */
  private static boolean isAwkward(Expr part) {
    return part.isNumber() ? Rationals.bits(part.number()) > MOST_BITS : part.isConstant();
  }

  /** Whether the outermost operation is one that polynomials have. */
  private static boolean isPolynomial(Expr node) {
    return node.op() == Op.POWER
        ? node.operand(1).isInteger()
            && node.operand(1).isPositive()
            && Rationals.toDouble(node.operand(1).number()) <= HIGHEST_POWER
        : POLYNOMIAL.contains(node.op());
  }

  /** Multiplied out, also with sin² + cos² = 1 used either way. */
  private static List<IExpr> expansionsOf(IExpr collected, EvalEngine engine) {
    if (terms(collected) > MOST_EXPANDED_TERMS) {
      return List.of(collected);
    }
    IExpr expanded = engine.evaluate(F.Expand(collected));
    return List.of(
        collected,
        expanded,
        withoutSquares(expanded, S.Sin, S.Cos, engine),
        withoutSquares(expanded, S.Cos, S.Sin, engine));
  }

  private static IExpr withoutSquares(IExpr sum, IExpr wave, IExpr other, EvalEngine engine) {
    IExpr replaced =
        sum.replaceAll(
            part ->
                part.isPower() && part.exponent().equals(F.C2) && part.base().isAST(wave, 2)
                    ? F.Subtract(F.C1, F.Sqr(F.unaryAST1(other, part.base().first())))
                    : F.NIL);
    return replaced.isPresent() && terms(replaced) <= MOST_EXPANDED_TERMS
        ? engine.evaluate(F.Expand(replaced))
        : sum;
  }

  private Optional<IExpr> factored(IExpr polynomial, EvalEngine engine) {
    double terms = terms(polynomial);
    boolean small =
        terms > 1
            && terms <= MOST_TERMS_TO_SEARCH
            && polynomial.leafCount() <= MOST_LEAVES_TO_SEARCH;
    return small && searches++ < MOST_SEARCHES
        ? Optional.of(engine.evaluate(F.Simplify(polynomial)))
        : Optional.empty();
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
