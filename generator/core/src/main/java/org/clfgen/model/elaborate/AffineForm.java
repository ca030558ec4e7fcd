package org.clfgen.model.elaborate;

import com.google.common.collect.Maps;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;
import org.clfgen.algebra.OpKind;
import org.clfgen.algebra.Rationals;
import org.clfgen.calculus.Derivatives;

/**
 * Recovers a formula that is affine only because its other parts cancel, as in (a + x)² − a² or
 * (m·g + m·u)/m. Later stages need it to be affine in its structure too.
 *
 * <p>Such a formula equals its tangent at any point. The two are compared at a pseudo-random point
 * in exact arithmetic modulo a prime of 127 bits, with every function taken as an arbitrary one. By
 * the Schwartz–Zippel lemma, different formulas agree there with a chance of their degree in 2¹²⁷.
 */
final class AffineForm {
  private static final BigInteger PRIME = BigInteger.TWO.pow(127).subtract(BigInteger.ONE);
  private static final int MAX_EXPONENT_BITS = 16;
  private static final long SEED = 1;

  private record Application(Op op, List<BigInteger> arguments) {}

  private final Random random = new Random(SEED);
  private final Map<Application, BigInteger> functionValues = new HashMap<>();
  private final Map<Expr, BigInteger> values = new HashMap<>();

  private AffineForm() {}

  /** The formula as a constant part plus slopes times the variables, if it is equal to that. */
  static Optional<Expr> of(Expr formula, List<Expr> variables) {
    Graph graph = formula.graph();
    List<Expr> parts = new ArrayList<>(Derivatives.gradient(formula, variables));
    parts.add(formula);
    // 0 gives the shortest form, and 1 serves where the formula divides by a variable.
    for (Expr point : List.of(graph.zero(), graph.one())) {
      List<Expr> there = Graph.substitute(parts, Maps.toMap(variables, variable -> point));
      List<Expr> offsets = variables.stream().map(variable -> variable.minus(point)).toList();
      Expr tangent = there.get(variables.size()).plus(graph.dot(offsets, there));
      if (new AffineForm().isZero(formula.minus(tangent))) {
        return Optional.of(tangent);
      }
    }
    return Optional.empty();
  }

  private boolean isZero(Expr formula) {
    try {
      for (Expr node : Graph.reachable(List.of(formula))) {
        values.put(
            node, evaluate(node, node.operands().stream().map(values::get).toList()).mod(PRIME));
      }
    } catch (ArithmeticException divisionByZero) {
      return false;
    }
    return BigInteger.ZERO.equals(values.get(formula));
  }

  private BigInteger evaluate(Expr node, List<BigInteger> x) {
    if (node.op() == Op.POWER
        && node.operand(1).isInteger()
        && Rationals.bits(node.operand(1).number()) <= MAX_EXPONENT_BITS) {
      return x.get(0).modPow(node.operand(1).number().getNumerator(), PRIME);
    }
    return switch (OpKind.of(node)) {
      case NUMBER ->
          node.number().getNumerator().multiply(node.number().getDenominator().modInverse(PRIME));
      case VARIABLE -> arbitrary();
      case ADD -> x.get(0).add(x.get(1));
      case SUBTRACT -> x.get(0).subtract(x.get(1));
      case NEGATE -> x.get(0).negate();
      case MULTIPLY -> x.get(0).multiply(x.get(1));
      case DIVIDE -> x.get(0).multiply(x.get(1).modInverse(PRIME));
      case PI, POWER, CBRT, FUNCTION, ATAN2, ABS, SIGN, ROUND, MIN, MAX, IF_POSITIVE, IF_ZERO ->
          functionValues.computeIfAbsent(new Application(node.op(), x), call -> arbitrary());
    };
  }

  private BigInteger arbitrary() {
    return new BigInteger(PRIME.bitLength(), random);
  }
}
