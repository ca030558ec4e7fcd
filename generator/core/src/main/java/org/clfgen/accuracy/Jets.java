package org.clfgen.accuracy;

import static org.clfgen.accuracy.JetArithmetic.minus;
import static org.clfgen.accuracy.JetArithmetic.negated;
import static org.clfgen.accuracy.JetArithmetic.over;
import static org.clfgen.accuracy.JetArithmetic.plus;
import static org.clfgen.accuracy.JetArithmetic.term;
import static org.clfgen.accuracy.JetArithmetic.times;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Fold;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;
import org.clfgen.algebra.OpKind;
import org.clfgen.algebra.Rationals;
import org.clfgen.calculus.Elementary;
import org.clfgen.series.Pivot;
import org.hipparchus.fraction.BigFraction;

/** Builds the jets of formulas. A part that has no power series counts as a variable of its own. */
final class Jets {
  private final ExpansionVariable step;
  private final UnaryOperator<Expr> accurate;
  private final Predicate<Expr> vanishes;
  private final Predicate<Expr> isSquareOfStep;
  private final Set<Expr> moving;
  private final Set<Expr> withOpaqueParts = new HashSet<>();
  private final Set<Expr> given;
  private final Fold<Jet> jets;

  private Jets(
      ExpansionVariable step,
      Map<Expr, Jet> given,
      UnaryOperator<Expr> accurate,
      Predicate<Expr> vanishes,
      Predicate<Expr> isSquareOfStep) {
    this.step = step;
    this.accurate = accurate;
    this.vanishes = vanishes;
    this.isSquareOfStep = isSquareOfStep;
    this.given = given.keySet();
    this.moving = new HashSet<>(given.keySet());
    this.jets = new Fold<>(given, this::build);
  }

  /**
   * By degree in the states.
   *
   * @param accurate gives the best form of a formula that is known so far
   */
  static Jets aroundOrigin(
      List<Expr> states, Coefficients coefficients, Probes probes, UnaryOperator<Expr> accurate) {
    ExpansionVariable step = new ExpansionVariable(states.get(0).graph().one(), coefficients);
    Map<Expr, Jet> given = new HashMap<>();
    states.forEach(state -> given.put(state, term(step, state, 1)));
    return new Jets(step, given, accurate, probes::vanishes, formula -> false);
  }

  /** In a pivot's formula, or in its root if that formula is a sum of squares. */
  static Jets across(Pivot pivot, Coefficients coefficients) {
    Expr formula = pivot.formula();
    boolean square = formula.isNonNegative() && pivot.moved().equals(formula);
    ExpansionVariable step = new ExpansionVariable(square ? formula.sqrt() : formula, coefficients);
    Map<Expr, Jet> given = new HashMap<>();
    given.put(pivot.moved(), plus(term(step, pivot.root(), 0), term(step, pivot.slope(), 1)));
    given.put(formula, term(step, step.one(), square ? 2 : 1));
    given.forEach((node, jet) -> jet.standingFor(() -> node));
    return new Jets(step, given, e -> e, e -> false, e -> square && e.equals(formula));
  }

  <T> T ask(Expr formula, Function<Jet, T> question) {
    return step.run(() -> question.apply(jets.of(formula)));
  }

  /** Whether the series of a formula has a negative power that nothing opaque could outweigh. */
  boolean hasPole(Expr formula) {
    return ask(formula, Jet::order) < 0 && !withOpaqueParts.contains(formula);
  }

  /** Lets the regular form of a formula share its jet, which is simpler than its own would be. */
  void equate(Expr regular, Expr singular) {
    Jet jet = jets.of(singular);
    moving.add(regular);
    jets.define(regular, Choice.between(jet, jet, (a, b) -> a, false).standingFor(() -> regular));
  }

  private Jet build(Expr node, List<Jet> operands) {
    if (node.operands().stream().noneMatch(moving::contains)) {
      return term(step, node, 0);
    }
    moving.add(node);
    Optional<Jet> expanded = expanded(node, operands);
    if (expanded.isEmpty() || node.operands().stream().anyMatch(withOpaqueParts::contains)) {
      withOpaqueParts.add(node);
    }
    return expanded.orElseGet(() -> opaque(plainly(node))).standingFor(() -> accurate.apply(node));
  }

  /** The node's own operation on the best forms of its operands. */
  private Expr plainly(Expr node) {
    return node.with(node.operands().stream().map(accurate).toList());
  }

  private Jet opaque(Expr formula) {
    return term(step, formula, vanishes.test(formula) ? 1 : 0);
  }

  private Optional<Jet> expanded(Expr node, List<Jet> operands) {
    Jet a = operands.get(0);
    Jet b = operands.get(operands.size() - 1);
    return switch (OpKind.of(node)) {
      case ADD -> Optional.of(plus(a, b));
      case SUBTRACT -> Optional.of(minus(a, b));
      case NEGATE -> Optional.of(negated(a));
      case MULTIPLY -> Optional.of(times(a, b));
      case DIVIDE -> quotient(a, b);
      case POWER -> power(node, a, b);
      case ABS -> kink(node, a, a, negated(a));
      case MAX -> kink(node, minus(a, b), a, b);
      case MIN -> kink(node, minus(a, b), b, a);
      case IF_POSITIVE -> kink(node, a, operands.get(1), b);
      case SIGN -> sign(node, a);
      case IF_ZERO -> exceptAtZero(node, a, operands.get(1), b);
      case ATAN2 -> angle(node, a, b);
      case CBRT, FUNCTION -> function(Elementary.of(node), a);
      case NUMBER, PI, VARIABLE, ROUND -> Optional.empty();
    };
  }

  private Jet constant(int value) {
    return term(step, step.one().graph().number(value), 0);
  }

  private Optional<Jet> quotient(Jet a, Jet b) {
    int order = b.order();
    Expr leading = order < Jet.NEVER ? b.coefficient(order) : step.zero();
    // The coefficients divide by the leading term, which must not be 0 where b is not.
    boolean safe =
        !leading.isZero()
            && (step.coefficients().isNeverZero(leading)
                || !step.isAroundOrigin()
                || (order != 0 && (isSingleTerm(b) || isDefinite(b))));
    return safe ? Optional.of(over(a, b)) : Optional.empty();
  }

  private static boolean isSingleTerm(Jet jet) {
    return jet.restFromParts(jet.order() + 1).isZero();
  }

  private boolean isDefinite(Jet jet) {
    List<Expr> states =
        Graph.variablesIn(List.of(jet.value())).stream().filter(given::contains).toList();
    return step.coefficients().isDefinite(jet.coefficient(jet.order()), states);
  }

  private Optional<Jet> power(Expr node, Jet base, Jet exponent) {
    Expr p = node.operand(1);
    Expr twice = p.times(p.graph().number(2));
    if (isSquareOfStep.test(node.operand(0)) && isSmallInteger(twice)) {
      return Optional.of(term(step, step.one(), twice.number().intValue()));
    }
    if (isSmallInteger(p)) {
      Jet power = JetArithmetic.power(base, Math.abs(p.number().intValue()));
      return p.isPositive() ? Optional.of(power) : quotient(constant(1), power);
    }
    if (!moving.contains(p)) {
      return function(Elementary.of(node), base);
    }
    return function(new Elementary(Op.LOG, p), base)
        .flatMap(log -> function(new Elementary(Op.EXP, p), times(exponent, log)));
  }

  private static boolean isSmallInteger(Expr formula) {
    return formula.isInteger() && Rationals.bits(formula.number()) <= 10;
  }

  private Optional<Jet> function(Elementary f, Jet argument) {
    if (argument.order() < 0) {
      return Optional.empty();
    }
    Expr centre = argument.coefficient(0);
    Remainders remainders = new Remainders(f, centre, step.coefficients());
    if (remainders.isAnalytic()) {
      return Optional.of(new Composition(f, argument));
    }
    if (!step.isAroundOrigin()) {
      return Optional.empty();
    }
    if (centre.isZero()) {
      return OpKind.of(f.op()) == OpKind.FUNCTION ? Optional.empty() : root(f, argument);
    }
    Expr change = Increments.of(f, centre, Composition.change(argument).value(), argument.value());
    boolean rootOfZero = f.op() == Op.POWER || f.op() == Op.CBRT;
    return Optional.of(
        plus(
            term(step, f.at(centre), 0),
            term(step, rootOfZero ? centre.ifZero(f.at(argument.value()), change) : change, 1)));
  }

  /** f(c + h) = f(c)·(1 + h/c)^p, where c is the leading term of a radicand that vanishes. */
  private Optional<Jet> root(Elementary f, Jet radicand) {
    int order = radicand.order();
    Expr c = order < Jet.NEVER ? radicand.coefficient(order) : step.zero();
    if (c.isZero() || isSingleTerm(radicand) || !isDefinite(radicand)) {
      return Optional.empty();
    }
    Expr p = f.op() == Op.CBRT ? c.graph().number(BigFraction.ONE_THIRD) : f.exponent();
    boolean absolute = c.op() == Op.POWER && c.operand(1).times(p).isOne() && c.isNonNegative();
    Jet leading =
        opaque(absolute ? c.operand(0).ifPositive(c.operand(0), c.operand(0).negated()) : f.at(c));
    Jet ratio = plus(constant(1), Composition.change(over(radicand, term(step, c, order))));
    Jet factor = new Composition(Elementary.power(p), ratio);
    return Optional.of(times(leading, Choice.between(constant(1), factor, c::ifZero, false)));
  }

  private Optional<Jet> kink(Expr node, Jet test, Jet then, Jet otherwise) {
    if (test.order() == 0) {
      return Optional.of(Choice.pastKink(test, then, otherwise, plainly(node)));
    }
    boolean singular = test.isSingular() || then.isSingular() || otherwise.isSingular();
    return Optional.of(Choice.between(then, otherwise, test.value()::ifPositive, singular));
  }

  private Optional<Jet> sign(Expr node, Jet a) {
    if (a.order() != 0) {
      return Optional.empty();
    }
    Expr centre = a.coefficient(0).apply(Op.SIGN);
    return Optional.of(
        Choice.within(centre.times(a.value()), term(step, centre, 0), plainly(node)));
  }

  private Optional<Jet> exceptAtZero(Expr node, Jet test, Jet then, Jet otherwise) {
    if (test.order() != 0) {
      // The exception for s = 0 is dropped, since a jet has the limit there.
      Expr rest = test.order() < Jet.NEVER ? test.rest(test.order()) : step.zero();
      return Optional.of(Choice.between(then, otherwise, rest::ifZero, test.isSingular()));
    }
    Expr centre = test.coefficient(0);
    if (otherwise.order() < 0 || !step.coefficients().isNeverZero(centre)) {
      return Optional.empty();
    }
    // The expansion is kept away from the exception, near which its parts have poles.
    Expr clear = test.value().over(centre).minus(centre.graph().number(BigFraction.ONE_HALF));
    return Optional.of(Choice.within(clear, otherwise, plainly(node)));
  }

  /** atan(y/x) in the right half plane, and ±π/2 − atan(x/y) in the upper and the lower. */
  private Optional<Jet> angle(Expr node, Jet y, Jet x) {
    Elementary atan = new Elementary(Op.ATAN, step.one());

    if (y.order() < 0 || x.order() < 0) {
      return Optional.empty();
    }
    Jet centre = term(step, node.with(List.of(y.coefficient(0), x.coefficient(0))), 0);
    if (step.coefficients().isNeverZero(x.coefficient(0).max(step.zero()))) {
      Jet turn = Composition.change(new Composition(atan, over(y, x)));
      return Optional.of(Choice.within(x.value(), plus(centre, turn), plainly(node)));
    }
    if (step.coefficients().isNeverZero(y.coefficient(0))) {
      Jet turn = Composition.change(new Composition(atan, over(x, y)));
      Expr sameHalf = y.coefficient(0).times(y.value());
      return Optional.of(Choice.within(sameHalf, minus(centre, turn), plainly(node)));
    }
    return Optional.empty();
  }
}
