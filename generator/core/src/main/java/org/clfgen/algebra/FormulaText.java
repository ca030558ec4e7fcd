package org.clfgen.algebra;

import com.google.common.base.CharMatcher;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.hipparchus.fraction.BigFraction;

/** Writes formulas as {@code .clf} text. */
public final class FormulaText {
  private static final int BRIEF_LENGTH = 160;
  private static final String CUT = "…";

  private enum Binding {
    SUM,
    PRODUCT,
    POWER,
    ATOM
  }

  private record Text(String value, Binding binding) {
    String atLeast(Binding needed) {
      return binding.compareTo(needed) < 0 ? "(" + value + ")" : value;
    }

    /** After an operator a sign needs brackets too. */
    String after(Binding needed) {
      return value.startsWith("-") ? "(" + value + ")" : atLeast(needed);
    }
  }

  private final Map<Expr, String> names;
  private int nodesLeft;

  private FormulaText(Map<Expr, String> names, int nodes) {
    this.names = names;
    this.nodesLeft = nodes;
  }

  /** For messages: a long formula is cut short. */
  public static String brief(Expr formula) {
    return brief(formula, Map.of());
  }

  /** For messages, with the given names in place of the parts that they stand for. */
  public static String brief(Expr formula, Map<Expr, String> names) {
    String text = new FormulaText(names, BRIEF_LENGTH).spelledOut(formula).value();
    return text.codePointCount(0, text.length()) <= BRIEF_LENGTH
        ? text
        : text.substring(0, text.offsetByCodePoints(0, BRIEF_LENGTH)) + CUT;
  }

  /** The whole text, unless it has more than {@code maxNodes} parts when written as a tree. */
  public static Optional<String> whole(Expr formula, Map<Expr, String> names, int maxNodes) {
    FormulaText writer = new FormulaText(names, maxNodes);
    String text = writer.spelledOut(formula).value();
    return writer.nodesLeft < 0 ? Optional.empty() : Optional.of(text);
  }

  private Text part(Expr node) {
    String name = node.isNumber() ? null : names.get(node);
    return name != null ? new Text(name, Binding.ATOM) : spelledOut(node);
  }

  /** Recurses, but no deeper than the nodes that are left. */
  private Text spelledOut(Expr node) {
    if (--nodesLeft < 0) {
      return new Text(CUT, Binding.ATOM);
    }
    return switch (OpKind.of(node)) {
      case NUMBER -> number(node.number());
      case PI -> new Text("pi", Binding.ATOM);
      // A lump is named by its formula.
      case VARIABLE ->
          new Text(
              node.name(),
              CharMatcher.anyOf("+-*/^").matchesAnyOf(node.name()) ? Binding.SUM : Binding.ATOM);
      case ADD, SUBTRACT -> sum(node);
      case NEGATE -> new Text("-" + part(node.operand(0)).after(Binding.PRODUCT), Binding.PRODUCT);
      case MULTIPLY -> product(node.operand(0), node.operand(1));
      case DIVIDE ->
          new Text(
              part(node.operand(0)).atLeast(Binding.PRODUCT)
                  + "/"
                  + part(node.operand(1)).after(Binding.POWER),
              Binding.PRODUCT);
      case POWER -> power(node.operand(0), node.operand(1));
      case CBRT, FUNCTION, ATAN2, ABS, SIGN, ROUND, MIN, MAX, IF_POSITIVE, IF_ZERO ->
          call(node.op().functionName(), node.operands());
    };
  }

  private Text sum(Expr node) {
    String left = part(node.operand(0)).value();
    Text right = part(node.operand(1));
    boolean minus = node.op() == Op.SUBTRACT;
    if (right.binding() != Binding.SUM && right.value().startsWith("-")) {
      return new Text(left + (minus ? " + " : " - ") + right.value().substring(1), Binding.SUM);
    }
    return new Text(
        left + (minus ? " - " + right.after(Binding.PRODUCT) : " + " + right.after(Binding.SUM)),
        Binding.SUM);
  }

  private Text product(Expr left, Expr right) {
    String factor = part(right).after(Binding.PRODUCT);
    if (left.isNumber() && left.number().getNumerator().abs().equals(BigInteger.ONE)) {
      String sign = left.isPositive() ? "" : "-";
      return new Text(sign + factor + "/" + left.number().getDenominator(), Binding.PRODUCT);
    }
    return new Text(part(left).atLeast(Binding.PRODUCT) + "*" + factor, Binding.PRODUCT);
  }

  private Text power(Expr base, Expr exponent) {
    if (exponent.isNumber() && exponent.number().equals(BigFraction.ONE_HALF)) {
      return call("sqrt", List.of(base));
    }
    return new Text(
        part(base).after(Binding.ATOM) + "^" + part(exponent).after(Binding.ATOM), Binding.POWER);
  }

  private Text call(String function, List<Expr> arguments) {
    return new Text(
        arguments.stream()
            .map(argument -> part(argument).value())
            .collect(Collectors.joining(", ", function + "(", ")")),
        Binding.ATOM);
  }

  /** A decimal where that is exact, else a fraction. */
  private static Text number(BigFraction value) {
    BigInteger denominator = value.getDenominator();
    if (BigInteger.TEN.pow(denominator.bitLength()).mod(denominator).signum() != 0) {
      return new Text(value.getNumerator() + "/" + denominator, Binding.PRODUCT);
    }
    BigDecimal decimal =
        new BigDecimal(value.getNumerator())
            .divide(new BigDecimal(denominator))
            .stripTrailingZeros();
    boolean plain = decimal.scale() < 0 && decimal.scale() > -7;
    String text = plain ? decimal.toPlainString() : decimal.toString();
    return new Text(text.replace("E+", "e").replace('E', 'e'), Binding.ATOM);
  }
}
