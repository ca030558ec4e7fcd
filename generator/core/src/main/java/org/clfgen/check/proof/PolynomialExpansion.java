package org.clfgen.check.proof;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import org.clfgen.algebra.Allowance;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Op;
import org.clfgen.algebra.Polynomial;
import org.clfgen.algebra.Rationals;
import org.hipparchus.fraction.BigFraction;

/** Multiplies formulas out into {@link Polynomial}s. */
public final class PolynomialExpansion {
  private static final int MOST_NESTING = 60;
  private static final BigFraction MOST_EXPONENT = new BigFraction(8);

  private final Predicate<Expr> opens;
  private final Allowance budget;
  private final Map<Expr, Polynomial> known = new HashMap<>();
  private int nesting;

  /** The products, quotients and powers that {@code opens} rejects stay atoms. */
  public PolynomialExpansion(Predicate<Expr> opens, Allowance budget) {
    this.opens = opens;
    this.budget = budget;
  }

  /** The formula as Σ weight · term, where no term is a sum or has a numeric factor. */
  public static Map<Expr, BigFraction> terms(Expr formula, Allowance budget) {
    // Users come before their operands, so each part of a shared sum is visited once.
    TreeMap<Expr, BigFraction> pending = new TreeMap<>(Comparator.comparingInt(Expr::id));
    Map<Expr, BigFraction> terms = new LinkedHashMap<>();
    BinaryOperator<BigFraction> add =
        (a, b) -> {
          Polynomial.charge(budget, a);
          return a.add(b);
        };
    pending.put(formula, BigFraction.ONE);
    while (!pending.isEmpty()) {
      Map.Entry<Expr, BigFraction> last = pending.pollLastEntry();
      Expr node = last.getKey();
      BigFraction weight = last.getValue();
      Polynomial.charge(budget, weight);
      if (node.op() == Op.ADD || node.op() == Op.SUBTRACT) {
        pending.merge(node.operand(0), weight, add);
        pending.merge(node.operand(1), node.op() == Op.ADD ? weight : weight.negate(), add);
      } else if (node.op() == Op.NEGATE) {
        pending.merge(node.operand(0), weight.negate(), add);
      } else if (node.op() == Op.MULTIPLY && node.operand(0).isNumber()) {
        pending.merge(node.operand(1), weight.multiply(node.operand(0).number()), add);
      } else if (Rationals.signum(weight) != 0) {
        terms.put(node, weight);
      }
    }
    return terms;
  }

  /** Recurses into nested products, and gives up before the stack can suffer. */
  public Polynomial of(Expr formula) {
    Polynomial sum = known.get(formula);
    if (sum != null) {
      return sum;
    }
    if (++nesting > MOST_NESTING) {
      throw new Polynomial.TooLarge();
    }
    sum = new Polynomial(budget);
    for (Map.Entry<Expr, BigFraction> term : terms(formula, budget).entrySet()) {
      sum.add(term.getValue(), term.getKey().equals(formula) ? term(formula) : of(term.getKey()));
    }
    nesting--;
    known.put(formula, sum);
    return sum;
  }

  private Polynomial term(Expr node) {
    if (node.isNumber()) {
      return new Polynomial(budget).add(List.of(), node.number());
    }
    if (!opens.test(node)) {
      return atom(node);
    }
    if (node.op() == Op.MULTIPLY) {
      return of(node.operand(0)).times(of(node.operand(1)));
    }
    if (node.op() == Op.DIVIDE) {
      return of(node.operand(0)).times(atom(node.graph().one().over(node.operand(1))));
    }
    if (node.op() == Op.POWER && isSmallWhole(node.operand(1))) {
      Polynomial base = of(node.operand(0));
      Polynomial power = base;
      for (int k = 1; k < node.operand(1).number().intValue(); k++) {
        power = power.times(base);
      }
      return power;
    }
    return atom(node);
  }

  private static boolean isSmallWhole(Expr exponent) {
    return exponent.isInteger()
        && exponent.isPositive()
        && exponent.number().compareTo(MOST_EXPONENT) <= 0;
  }

  private Polynomial atom(Expr node) {
    return Polynomial.of(List.of(node), budget);
  }
}
