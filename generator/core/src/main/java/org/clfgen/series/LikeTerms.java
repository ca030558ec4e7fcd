package org.clfgen.series;

import java.util.List;
import java.util.Optional;
import org.clfgen.algebra.Allowance;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Fold;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;
import org.clfgen.algebra.OpKind;
import org.clfgen.algebra.Polynomial;
import org.clfgen.algebra.Rationals;
import org.clfgen.algebra.Rounded;
import org.hipparchus.fraction.BigFraction;

/** Multiplies a formula out on each side of its kinks, so that like terms cancel exactly. */
public final class LikeTerms {
  private static final int MAX_TERMS = 64;
  private static final int MAX_KINKS = 3;

  /** Room for any double. Along a chain of definitions the weights would grow without end. */
  private static final int MAX_BITS = 1200;

  private LikeTerms() {}

  public static Expr collected(Expr formula) {
    return onEachSide(formula, MAX_KINKS);
  }

  /** A constant, or the whole number that it is in disguise, as cos(pi) is. */
  public static Expr unmasked(Expr constant) {
    Rounded rounded = Rounded.at(variable -> Double.NaN).of(constant);
    double nearest = Math.rint(rounded.value());
    Expr whole = constant.graph().number((long) nearest);
    boolean close = Math.abs(rounded.value() - nearest) <= 1e3 * rounded.error();
    return close && ConstantSign.of(constant.minus(whole)) == ConstantSign.ZERO ? whole : constant;
  }

  private static Expr onEachSide(Expr formula, int kinks) {
    Optional<Expr> test =
        Graph.reachable(List.of(formula)).stream()
            .filter(node -> node.op() == Op.IF_POSITIVE && kinks > 0)
            .flatMap(node -> Kinks.testOf(node).stream())
            .findFirst();
    if (test.isEmpty()) {
      return new Fold<Polynomial>(LikeTerms::expanded).of(formula).toExpr(formula.graph());
    }
    return test.get()
        .ifPositive(
            onEachSide(taking(1, test.get(), formula), kinks - 1),
            onEachSide(taking(-1, test.get(), formula), kinks - 1));
  }

  private static Expr taking(int sign, Expr test, Expr formula) {
    return Kinks.resolving(other -> other.equals(test) ? sign : 0).of(formula);
  }

  private static Polynomial expanded(Expr node, List<Polynomial> operands) {
    try {
      return opened(node, operands)
          .filter(LikeTerms::isSmall)
          .orElseGet(() -> atom(factor(node, operands)));
    } catch (Polynomial.TooLarge tooHighADegree) {
      return atom(factor(node, operands));
    }
  }

  private static Optional<Polynomial> opened(Expr node, List<Polynomial> operands) {
    return switch (OpKind.of(node)) {
      case ADD, SUBTRACT ->
          Optional.of(
              operands
                  .get(0)
                  .times(BigFraction.ONE)
                  .add(new BigFraction(node.op() == Op.ADD ? 1 : -1), operands.get(1)));
      case NEGATE -> Optional.of(operands.get(0).times(BigFraction.MINUS_ONE));
      case MULTIPLY -> Optional.of(operands.get(0).times(operands.get(1)).cancelled());
      case DIVIDE ->
          operands.get(1).reciprocal().map(inverse -> operands.get(0).times(inverse).cancelled());
      case POWER -> power(operands.get(0), node.operand(1));
      case NUMBER,
          PI,
          VARIABLE,
          CBRT,
          FUNCTION,
          ATAN2,
          ABS,
          SIGN,
          ROUND,
          MIN,
          MAX,
          IF_POSITIVE,
          IF_ZERO ->
          Optional.empty();
    };
  }

  private static Polynomial atom(Expr factor) {
    return factor.isNumber()
        ? new Polynomial(new Allowance()).add(List.of(), factor.number())
        : Polynomial.of(List.of(factor), new Allowance());
  }

  private static boolean isSmall(Polynomial sum) {
    return sum.terms().size() <= MAX_TERMS
        && sum.terms().values().stream().allMatch(weight -> Rationals.bits(weight) <= MAX_BITS);
  }

  private static Expr factor(Expr node, List<Polynomial> operands) {
    Expr factor = node.with(operands.stream().map(p -> p.toExpr(node.graph())).toList());
    return factor.isConstant() && !factor.isNumber() ? unmasked(factor) : factor;
  }

  private static Optional<Polynomial> power(Polynomial base, Expr exponent) {
    if (!exponent.isInteger() || !exponent.isPositive() || Rationals.bits(exponent.number()) > 4) {
      return Optional.empty();
    }
    Polynomial power = base;
    for (int k = exponent.number().intValue(); k > 1 && isSmall(power); k--) {
      power = power.times(base).cancelled();
    }
    return Optional.of(power);
  }
}
