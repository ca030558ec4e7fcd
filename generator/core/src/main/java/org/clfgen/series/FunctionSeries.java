package org.clfgen.series;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.clfgen.algebra.Descriptor;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Interval;
import org.clfgen.algebra.Op;
import org.clfgen.algebra.OpKind;
import org.clfgen.algebra.Rationals;
import org.clfgen.calculus.Elementary;
import org.clfgen.series.Series.Term;
import org.clfgen.source.Numbers;
import org.hipparchus.fraction.BigFraction;

/**
 * The series of a function from those of its arguments. Where an argument's leading term stays
 * clear of the function's kinks, Taylor's formula holds. Elsewhere only continuity is left: |f(a +
 * h) − f(a)| ≤ c|h|^α, with α = 1 for abs, 1/2 for sqrt and 0 for sign.
 */
final class FunctionSeries {
  private static final Series BOUNDED = Series.bounded(Order.CONSTANT);

  private final Expansion expansion;
  private final Arithmetic arithmetic;

  FunctionSeries(Expansion expansion, Arithmetic arithmetic) {
    this.expansion = expansion;
    this.arithmetic = arithmetic;
  }

  Series of(Expr node) {
    Expr a = node.operand(0);
    Expr b = node.operand(node.op().arity() - 1);
    return switch (OpKind.of(node)) {
      case POWER -> power(a, b);
      case CBRT -> power(a, BigFraction.ONE_THIRD, c -> c.apply(Op.CBRT));
      case ABS -> power(a, BigFraction.ONE, c -> c.apply(Op.ABS));
      case SIGN -> sign(a);
      case MIN, MAX -> extreme(node);
      case IF_POSITIVE, IF_ZERO -> choice(node);
      case ROUND -> round(node);
      case ATAN2 -> angle(a, b);
      case FUNCTION -> function(node);
      case NUMBER, PI, VARIABLE, ADD, SUBTRACT, NEGATE, MULTIPLY, DIVIDE ->
          throw new IllegalArgumentException(node.op() + " is arithmetic");
    };
  }

  /** The descriptor serves every function; a few have more to say at their singular points. */
  private Series function(Expr node) {
    Expr a = node.operand(0);
    if (node.op() == Op.LOG || node.op() == Op.LOG1P) {
      return logarithm(node.op() == Op.LOG ? a : a.graph().one().plus(a));
    }
    if (!expansion.of(a).converges()) {
      return atInfinity(node);
    }
    Descriptor f = Descriptor.of(node);
    Expr centre = limit(a);
    if (f.poles().testOf(centre).or(() -> f.edge(centre)).map(expansion::isClear).orElse(true)) {
      return arithmetic.taylor(Elementary.of(node), centre, step(expansion.of(a)));
    }
    return node.op() == Op.ASIN || node.op() == Op.ACOS ? endOfArc(node) : Series.UNKNOWN;
  }

  private Series round(Expr node) {
    Series series = expansion.of(node.operand(0));
    Expr centre = limit(node.operand(0));
    return series.converges() && expansion.isClear(node.graph().pi().times(centre).apply(Op.COS))
        ? arithmetic.constant(centre.apply(Op.ROUND))
        : series.isBounded() ? BOUNDED : Series.UNKNOWN;
  }

  Series reciprocal(Expr a) {
    return power(a, BigFraction.MINUS_ONE, a.graph().one()::over);
  }

  /** sign(u)·|u|^p, which is continuous although its first factor is not. */
  Optional<Series> signedPower(Expr sign, Expr power) {
    if (sign.op() != Op.SIGN || power.op() != Op.POWER || !power.operand(1).isNumber()) {
      return Optional.empty();
    }
    Expr u = sign.operand(0);
    Expr p = power.operand(1);
    return power.equals(u.apply(Op.ABS).pow(p))
        ? Optional.of(power(u, p.number(), c -> c.apply(Op.SIGN).times(c.apply(Op.ABS).pow(p))))
        : Optional.empty();
  }

  private Series power(Expr base, Expr exponent) {
    Series exponents = expansion.of(exponent);
    boolean fixed = exponents.converges() && step(exponents).equals(Series.ZERO);
    Expr p = limit(exponent);
    if (!fixed || !p.isConstant()) {
      return varyingPower(base, exponent);
    }
    if (base.op() == Op.POWER && base.operand(1).isInteger() && !p.isInteger()) {
      Expr u = base.operand(0);
      if (!base.operand(1).number().getNumerator().testBit(0)) {
        return expansion.of(u.apply(Op.ABS).pow(base.operand(1).times(p)));
      }
    }
    if (p.isInteger() && p.isPositive() && Rationals.bits(p.number()) < 6) {
      Series power = expansion.of(base);
      for (int k = p.number().intValue(); k > 1; k--) {
        power = arithmetic.times(power, expansion.of(base));
      }
      return power;
    }
    return Order.exponent(p).map(e -> power(base, e, c -> c.pow(p))).orElse(Series.UNKNOWN);
  }

  private Series varyingPower(Expr base, Expr exponent) {
    Series exact = expansion.of(exponent.times(base.apply(Op.LOG)).apply(Op.EXP));
    if (!exact.isUnknown() || !expansion.of(exponent).converges()) {
      return exact;
    }
    Interval range = new Subbox(arithmetic.domain(), List.of()).enclose(limit(exponent));
    if (!range.isBounded()) {
      return exact;
    }
    // Without the last digits, which only come from rounding outward.
    Expr least = base.graph().decimal(Numbers.rounded(range.lower(), 13));
    expansion.doubt(limit(exponent).minus(least));
    return least.isPositive() && expansion.of(base).isBounded()
        ? Series.bounded(expansion.of(base).order().times(least.number()))
        : exact;
  }

  /** A function with f(c·t) = f(c)·t^p for t > 0. */
  private Series power(Expr base, BigFraction p, UnaryOperator<Expr> f) {
    Series series = expansion.of(base);
    boolean positive = Rationals.signum(p) > 0;
    if (series.terms().isEmpty()) {
      return positive ? Series.bounded(series.error().times(p)) : Series.UNKNOWN;
    }
    Term leading = series.terms().get(0);
    Series first = arithmetic.term(leading.order().times(p), f.apply(leading.coefficient()));
    if (positive && series.rest().equals(Series.ZERO)) {
      return first;
    }
    Graph graph = base.graph();
    if (expansion.isLedFirmly(base)) {
      Elementary binomial = Elementary.power(graph.number(p));
      return arithmetic.times(
          first, arithmetic.taylor(binomial, graph.one(), arithmetic.relativeRest(series)));
    }
    Order next = series.rest().order();
    Order error =
        p.compareTo(BigFraction.ONE) < 0
            ? next.times(p).max(changeOfRoot(base, p))
            : leading.order().times(p.subtract(1)).plus(next);
    return positive ? arithmetic.plus(first, Series.bounded(error)) : Series.UNKNOWN;
  }

  /** The square root of a smooth formula that is nowhere negative has a bounded slope. */
  private Order changeOfRoot(Expr radicand, BigFraction p) {
    if (!radicand.isNonNegative() && Interval.overAllValues(radicand).canBe(-1)) {
      return Order.UNBOUNDED;
    }
    Order change = Order.INFINITE;
    for (Expr part : Graph.reachable(List.of(radicand))) {
      if (part.op() == Op.VARIABLE) {
        change = change.min(step(expansion.of(part)).order());
      } else if (!isSmooth(part)) {
        return Order.UNBOUNDED;
      }
    }
    return change.equals(Order.INFINITE)
        ? Order.UNBOUNDED
        : change.min(change.times(p.multiply(2)));
  }

  private static boolean isSmooth(Expr node) {
    return switch (OpKind.of(node)) {
      case ADD, SUBTRACT, NEGATE, MULTIPLY -> true;
      case FUNCTION -> Descriptor.of(node).isTotal() || node.isConstant();
      case POWER -> node.operand(1).isInteger() && node.operand(1).isPositive();
      case DIVIDE -> node.operand(1).isPositive();
      case NUMBER, PI, VARIABLE, CBRT, ATAN2, ABS, SIGN, ROUND, MIN, MAX, IF_POSITIVE, IF_ZERO ->
          node.isConstant();
    };
  }

  private Series sign(Expr a) {
    return side(a).map(c -> arithmetic.constant(c.apply(Op.SIGN))).orElse(BOUNDED);
  }

  /** A coefficient that has the sign of the formula for all small t. */
  private Optional<Expr> side(Expr a) {
    Series series = expansion.of(a);
    if (series.equals(Series.ZERO)) {
      return Optional.of(a.graph().zero());
    }
    return series
        .leading()
        .filter(leading -> series.rest().equals(Series.ZERO) || expansion.isLedFirmly(a))
        .map(Term::coefficient);
  }

  private Series extreme(Expr node) {
    int base = node.operand(0).isConstant() ? 0 : 1;
    Expr a = node.operand(1 - base);
    Expr b = node.operand(base);
    Expr excess = a.minus(b);
    Optional<Expr> side = side(excess).filter(Expr::isConstant);
    ConstantSign sign = side.map(ConstantSign::of).orElse(ConstantSign.UNDECIDED);
    if (sign.isNonZero()) {
      return expansion.of((sign == ConstantSign.POSITIVE) == (node.op() == Op.MAX) ? a : b);
    }
    Expr zero = node.graph().zero();
    Series beyond = power(excess, BigFraction.ONE, c -> node.with(List.of(c, zero)));
    return arithmetic.plus(expansion.of(b), beyond);
  }

  private Series choice(Expr node) {
    Series then = expansion.of(node.operand(1));
    Series otherwise = expansion.of(node.operand(2));
    Optional<Expr> side = side(node.operand(0));
    if (side.isEmpty()) {
      Series jump = arithmetic.minus(then, otherwise);
      return arithmetic.plus(otherwise, Series.bounded(jump.order()));
    }
    Graph graph = node.graph();
    Expr taken = node.with(List.of(side.get(), graph.one(), graph.zero()));
    return arithmetic.plus(
        arithmetic.times(arithmetic.constant(taken), then),
        arithmetic.times(arithmetic.constant(graph.one().minus(taken)), otherwise));
  }

  /** log(c·t^e·(1 + h)) = e·log t + log c + log(1 + h). */
  private Series logarithm(Expr a) {
    Series series = expansion.of(a);
    if (!expansion.isLedFirmly(a) || Rationals.signum(series.order().logs()) != 0) {
      return Series.UNKNOWN;
    }
    Graph graph = a.graph();
    Elementary log = new Elementary(Op.LOG, graph.one());
    return arithmetic.plus(
        arithmetic.plus(
            arithmetic.term(Order.LOGARITHM, graph.number(series.order().power().negate())),
            arithmetic.constant(log.at(series.terms().get(0).coefficient()))),
        arithmetic.taylor(log, graph.one(), arithmetic.relativeRest(series)));
  }

  private Series angle(Expr y, Expr x) {
    Expr pi = y.graph().pi();
    Series series = BOUNDED;
    if (expansion.isLedFirmly(x) && !expansion.of(y).order().isBelow(expansion.of(x).order())) {
      Expr turn = x.ifPositive(y.graph().zero(), y.negated().ifPositive(pi.negated(), pi));
      series = expansion.of(y.over(x).apply(Op.ATAN).plus(turn));
    }
    return !series.converges() && expansion.isLedFirmly(y) ? fromVertical(y, x) : series;
  }

  /** atan2(y, x) = sign(y)·π/2 − atan(x/y). */
  private Series fromVertical(Expr y, Expr x) {
    Expr quarter = y.graph().pi().over(y.graph().number(2));
    return expansion.of(y.apply(Op.SIGN).times(quarter).minus(x.over(y).apply(Op.ATAN)));
  }

  private Series endOfArc(Expr node) {
    Expr a = node.operand(0);
    Series series = expansion.of(a);
    Graph graph = node.graph();
    Expr centre = limit(a);
    Expr margin = graph.one().minus(centre.pow(2));

    if (!arithmetic.domain().isZero(margin)) {
      Order error = step(series).order().times(BigFraction.ONE_HALF);
      return arithmetic.plus(arithmetic.constant(centre.apply(node.op())), Series.bounded(error));
    }
    // At an end c = ±1, acos(a) − acos(c) = 2c·asin(sqrt((1 − c·a)/2)).
    Expr two = graph.number(2);
    Expr root = graph.one().minus(centre.times(a)).over(two).sqrt();
    Expr change = two.times(centre).times(root.apply(Op.ASIN));
    return expansion.of(
        centre.apply(node.op()).plus(node.op() == Op.ACOS ? change : change.negated()));
  }

  /** For an argument that grows without bound, or has no limit. */
  private Series atInfinity(Expr node) {
    Expr a = node.operand(0);
    Series series = expansion.of(a);
    boolean steep = Rationals.signum(series.order().power()) < 0 && expansion.isLedFirmly(a);
    Series flat = Series.bounded(Order.FLAT);
    if (steep && node.op() == Op.ATAN) {
      return fromVertical(a, node.graph().one());
    }
    if (steep && node.op() == Op.TANH) {
      return arithmetic.plus(sign(a), flat);
    }
    if (steep
        && node.op() == Op.EXP
        && arithmetic.domain().isZero(side(a).orElseThrow().max(node.graph().zero()))) {
      return flat;
    }
    Descriptor f = Descriptor.of(node);
    return f.range().isBounded() || (f.isTotal() && series.isBounded()) ? BOUNDED : Series.UNKNOWN;
  }

  private Expr limit(Expr a) {
    return expansion.of(a).limit().orElse(a.graph().zero());
  }

  /** What is left of a convergent series without its limit. */
  private static Series step(Series series) {
    return series.limit().isPresent() ? series.rest() : series;
  }
}
