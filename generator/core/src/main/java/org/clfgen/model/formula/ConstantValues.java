package org.clfgen.model.formula;

import com.google.common.base.Suppliers;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.clfgen.algebra.Constants;
import org.clfgen.algebra.Descriptor;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;
import org.clfgen.algebra.OpKind;
import org.clfgen.algebra.Rationals;
import org.clfgen.language.Expression;
import org.clfgen.source.Code;
import org.clfgen.source.Span;
import org.hipparchus.fraction.BigFraction;

/**
 * Gives the values of constants, and refuses those that have none in a double.
 *
 * <p>Each constant is screened in doubles as it is made. Only where that is in doubt, as for
 * sin(pi), is it worked out with many digits.
 */
public final class ConstantValues {
  private static final double CANCELLED = 1e-9;
  private static final int MAX_DIGITS = 2000;

  /** What a function costs at the precision of a plain value and of one in doubt, in operations. */
  private static final int COST_OF_VALUE = 200;

  private static final int COST_OF_DOUBT = 20_000;

  private final Budget budget;
  private final Map<Expr, Double> screened = new HashMap<>();
  private final Map<Expr, Double> rounded = new HashMap<>();
  private final Visited visited = new Visited();
  private final Visited doubted = new Visited();
  private final Supplier<Constants> precise = Suppliers.memoize(Constants::new);

  ConstantValues(Budget budget) {
    this.budget = budget;
  }

  static BigFraction parse(Expression.Numeral numeral) {
    if (numeral.digits().length() > MAX_DIGITS) {
      throw new Refusal(
          Code.LIMIT,
          numeral.span(),
          "this number has more than " + MAX_DIGITS + " digits",
          "a double holds 17");
    }
    if (numeral
        .digits()
        .chars()
        .takeWhile(c -> c != 'e' && c != 'E')
        .allMatch(c -> c == '0' || c == '.')) {
      return BigFraction.ZERO;
    }
    double value = Double.parseDouble(numeral.digits());
    if (value == 0 || Double.isInfinite(value)) {
      throw beyondRange(numeral.span(), value);
    }
    return Rationals.of(new BigDecimal(numeral.digits()));
  }

  /** The nearest double. */
  double valueOf(Expr constant, Span span) {
    if (constant.isNumber()) {
      return Rationals.toDouble(constant.number());
    }
    double value = rounded.computeIfAbsent(constant, c -> round(c, span));
    if (!Double.isFinite(value)) {
      throw Double.isNaN(value) ? noValue(constant, span) : beyondRange(span, value);
    }
    return value;
  }

  public double[][] valuesOf(Matrix constant, Span span) {
    budget.read(constant.size(), span);
    double[][] values = new double[constant.rows()][constant.columns()];
    for (int i = 0; i < values.length; i++) {
      for (int j = 0; j < values[i].length; j++) {
        values[i][j] = constant.get(i, j).isZero() ? 0 : valueOf(constant.get(i, j), span);
      }
    }
    return values;
  }

  private double round(Expr constant, Span span) {
    budget.spend((long) COST_OF_VALUE * Graph.reachable(List.of(constant)).size(), span);
    if (!(Math.abs(Math.log10(Math.abs(screened.getOrDefault(constant, 0.0)))) < 12)) {
      doubted.walk(
          constant, node -> budget.spend(isFunction(node) ? COST_OF_DOUBT : COST_OF_VALUE, span));
    }
    return precise.get().round(constant);
  }

  private static boolean isFunction(Expr node) {
    return switch (OpKind.of(node)) {
      case NUMBER, ADD, SUBTRACT, NEGATE, MULTIPLY, DIVIDE, ABS, SIGN, ROUND, MIN, MAX -> false;
      case PI, VARIABLE, POWER, CBRT, FUNCTION, ATAN2, IF_POSITIVE, IF_ZERO -> true;
    };
  }

  /** Refuses a formula if a constant in it has no value, or if it divides by a constant zero. */
  void screen(Expr formula, Span span) {
    visited.walk(formula, node -> screenNode(node, span));
  }

  private void screenNode(Expr node, Span span) {
    if (node.isNumber()) {
      double value = Rationals.bits(node.number()) < 1000 ? 1 : rough(node);
      if (value == 0 || Double.isInfinite(value)) {
        throw beyondRange(span, value);
      }
    } else if (node.op() == Op.DIVIDE
        && node.operand(1).isConstant()
        && rough(node.operand(1)) == 0) {
      throw new Refusal(
          Code.SINGULAR,
          span,
          Reporter.quote(span) + " divides by zero",
          "check the constants in the denominator");
    } else if (node.isConstant()) {
      screened.put(node, evaluate(node, span));
    }
  }

  private double rough(Expr constant) {
    return constant.isNumber()
        ? Rationals.toDouble(constant.number())
        : screened.getOrDefault(constant, Double.NaN);
  }

  private double evaluate(Expr node, Span span) {
    double[] x = new double[3];
    for (int k = 0; k < node.op().arity(); k++) {
      x[k] = rough(node.operand(k));
    }
    double value = node.op().apply(x[0], x[1], x[2]);
    if (Double.isInfinite(value)) {
      throw x[0] == 0 ? noValue(node, span) : beyondRange(span, value);
    }
    boolean underflows =
        switch (OpKind.of(node)) {
          case POWER, DIVIDE -> x[0] != 0;
          case FUNCTION ->
              Descriptor.of(node).range().lower() == 0 && Descriptor.of(node).mayOverflow();
          case MULTIPLY -> x[0] != 0 && x[1] != 0;
          case NUMBER,
              PI,
              VARIABLE,
              ADD,
              SUBTRACT,
              NEGATE,
              CBRT,
              ATAN2,
              ABS,
              SIGN,
              ROUND,
              MIN,
              MAX,
              IF_POSITIVE,
              IF_ZERO ->
              false;
        };
    if (value == 0 && underflows) {
      throw beyondRange(span, value);
    }
    return isDoubtful(node.op(), x[0], x[1], value) ? valueOf(node, span) : value;
  }

  private static boolean isDoubtful(Op op, double a, double b, double value) {
    double size = Math.abs(value);
    return Double.isNaN(value)
        || switch (OpKind.of(op)) {
          case ADD, SUBTRACT -> size < CANCELLED * Math.abs(a);
          case FUNCTION ->
              Math.abs(a * Descriptor.of(op).slope().applyAsDouble(a, value)) * CANCELLED > size;
          case POWER -> Math.abs(b) > 1 / CANCELLED;
          case NUMBER,
              PI,
              VARIABLE,
              NEGATE,
              MULTIPLY,
              DIVIDE,
              CBRT,
              ATAN2,
              ABS,
              SIGN,
              ROUND,
              MIN,
              MAX,
              IF_POSITIVE,
              IF_ZERO ->
              false;
        };
  }

  private static Refusal noValue(Expr constant, Span span) {
    String help =
        switch (OpKind.of(constant)) {
          case POWER ->
              "a negative number has no square root or fractional power, and 0 no negative power: use `cbrt(x)` for a cube root, or `sign(x)*abs(x)^p`";
          case FUNCTION ->
              Descriptor.of(constant).isTotal()
                  ? "check the constants in it"
                  : "`%s` needs a value %s"
                      .formatted(
                          constant.op().functionName(), Descriptor.of(constant).domainInWords());
          case NUMBER,
              PI,
              VARIABLE,
              ADD,
              SUBTRACT,
              NEGATE,
              MULTIPLY,
              DIVIDE,
              CBRT,
              ATAN2,
              ABS,
              SIGN,
              ROUND,
              MIN,
              MAX,
              IF_POSITIVE,
              IF_ZERO ->
              "check the constants in it";
        };
    return new Refusal(
        Code.SINGULAR, span, Reporter.quote(span) + " has no finite real value", help);
  }

  private static Refusal beyondRange(Span span, double value) {
    return new Refusal(
        Code.LIMIT,
        span,
        Reporter.quote(span)
            + " gives a constant that is too "
            + (value == 0 ? "close to 0" : "large")
            + " for a double",
        "a double holds sizes from 5e-324 to 1.8e308; choose other units");
  }
}
