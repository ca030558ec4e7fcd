package org.clfgen.explain;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.clfgen.language.Expression;
import org.clfgen.language.Expression.Operator;
import org.clfgen.language.Parser;
import org.clfgen.language.Statement;
import org.clfgen.source.Source;

/** Typesets a formula from its {@code .clf} text, so that print and text cannot differ. */
final class FormulaTypesetter {
  static final int DIGITS = 6;

  /** In characters of the text. Longer brackets and quotients are set so that lines can break. */
  private static final int WIDEST_UNBROKEN = 60;

  private final Notation notation;
  private final Symbols symbols;

  FormulaTypesetter(Notation notation, Symbols symbols) {
    this.notation = notation;
    this.symbols = symbols;
  }

  /** A text that is no formula, such as one that was cut short, is set as it is. */
  List<String> typeset(String text) {
    return Parser.parse(new Source("", "value = " + text))
        .value()
        .map(tree -> row(((Statement.Definition) tree.statements().get(0)).value()))
        .orElseGet(() -> List.of(notation.upright(text)));
  }

  private List<String> row(Expression e) {
    if (e instanceof Expression.Chain chain) {
      return isSum(e) ? sum(chain) : product(chain);
    }
    if (e instanceof Expression.Negation negation) {
      return joined(List.of(notation.minusSign()), factor(negation.operand()));
    }
    if (e instanceof Expression.Power power) {
      return power(power);
    }
    if (e instanceof Expression.Call call) {
      return call(call);
    }
    if (e instanceof Expression.Numeral numeral) {
      return number(numeral.digits());
    }
    if (e instanceof Expression.Infinity) {
      return List.of(notation.identifier("∞"));
    }
    return List.of(name(e.span().text().replace(" ", "")));
  }

  private String name(String name) {
    Optional<String> mark = Stream.of(Symbols.BAR, Symbols.DOT).filter(name::contains).findFirst();
    Symbols.Look look = symbols.of(mark.map(found -> name.replace(found, "")).orElse(name));
    String plain = notation.identifier(look.base());
    String base = mark.map(found -> notation.accent(plain, found.charAt(0))).orElse(plain);
    if (look.index().isEmpty()) {
      return base;
    }
    boolean word = Character.isLetter(look.index().charAt(0));
    return notation.subscript(
        base, List.of(word ? notation.identifier(look.index()) : notation.number(look.index())));
  }

  private List<String> number(String digits) {
    BigDecimal value = new BigDecimal(digits, new MathContext(DIGITS)).stripTrailingZeros();
    int exponent = value.precision() - value.scale() - 1;
    if (exponent > -5 && exponent < DIGITS) {
      return List.of(notation.number(value.toPlainString()));
    }
    String size = notation.number(Integer.toString(Math.abs(exponent)));
    String power =
        notation.superscript(
            notation.number("10"),
            exponent < 0 ? List.of(notation.minusSign(), size) : List.of(size));
    String leading = value.scaleByPowerOfTen(-exponent).toPlainString();
    return List.of(
        leading.equals("1")
            ? power
            : notation.group(List.of(notation.number(leading), notation.operator("·"), power)));
  }

  private List<String> sum(Expression.Chain chain) {
    List<String> row = new ArrayList<>(row(chain.first()));
    for (Expression.Link link : chain.links()) {
      boolean plus = link.operator() == Operator.ADD;
      row.add(notation.operator(plus ? "+" : "−"));
      row.addAll(
          plus && !isNegative(link.operand()) ? row(link.operand()) : factor(link.operand()));
    }
    return row;
  }

  private List<String> product(Expression.Chain chain) {
    List<String> sign = new ArrayList<>();
    Expression first = chain.first();
    if (first instanceof Expression.Negation negation) {
      sign.add(notation.minusSign());
      first = negation.operand();
    }
    List<Expression> above = new ArrayList<>(List.of(first));
    List<Expression> below = new ArrayList<>();
    chain
        .links()
        .forEach(link -> (link.operator() == Operator.DIVIDE ? below : above).add(link.operand()));
    if (below.isEmpty()) {
      return joined(sign, factors(above));
    }
    if (above.size() > 1 && above.get(0).span().text().equals("1")) {
      above.remove(0);
    }
    if (width(above) <= WIDEST_UNBROKEN && width(below) <= WIDEST_UNBROKEN) {
      return joined(sign, List.of(notation.fraction(alone(above), alone(below))));
    }
    if (width(below) <= WIDEST_UNBROKEN) {
      String reciprocal = notation.fraction(List.of(notation.number("1")), alone(below));
      return joined(joined(sign, List.of(reciprocal, notation.operator("·"))), factors(above));
    }
    return joined(
        joined(joined(sign, factors(above)), List.of(notation.operator("/"))),
        bracketed("(", alone(below), ")", width(below)));
  }

  private List<String> alone(List<Expression> factors) {
    return factors.size() == 1 ? row(factors.get(0)) : factors(factors);
  }

  private List<String> factors(List<Expression> factors) {
    List<String> row = new ArrayList<>(factor(factors.get(0)));
    for (Expression factor : factors.subList(1, factors.size())) {
      boolean digit =
          !isSum(factor) && Character.isDigit(factor.span().text().replace("(", "").charAt(0));
      row.add(digit ? notation.operator("·") : notation.thinSpace());
      row.addAll(factor(factor));
    }
    return row;
  }

  private List<String> factor(Expression e) {
    return isSum(e) || isNegative(e) ? bracketed("(", row(e), ")", width(List.of(e))) : row(e);
  }

  private List<String> power(Expression.Power power) {
    Expression base = power.base();
    boolean bare =
        base instanceof Expression.Name
            || base instanceof Expression.Index
            || base instanceof Expression.Pi
            || (base instanceof Expression.Numeral numeral
                && numeral.digits().matches("[0-9.]{1,5}"))
            || (base instanceof Expression.Call call
                && !call.function().text().matches("exp|sqrt|cbrt"));
    List<String> row =
        new ArrayList<>(bare ? row(base) : bracketed("(", row(base), ")", width(List.of(base))));
    int last = row.size() - 1;
    row.set(last, notation.superscript(row.get(last), row(power.exponent())));
    return row;
  }

  private List<String> call(Expression.Call call) {
    List<String> arguments = new ArrayList<>();
    for (Expression argument : call.arguments()) {
      arguments.addAll(arguments.isEmpty() ? List.of() : List.of(notation.operator(",")));
      arguments.addAll(row(argument));
    }
    String function = call.function().text();
    int width = width(call.arguments());
    if (function.equals("abs")) {
      return bracketed("|", arguments, "|", width);
    }
    if (function.matches("sqrt|cbrt") && width <= WIDEST_UNBROKEN) {
      return List.of(notation.root(arguments, function.equals("cbrt")));
    }
    String printed =
        function
            .replaceFirst("^a(sin|cos|tan)$", "arc$1")
            .replace("asinh", "arsinh")
            .replace("sign", "sgn");
    return joined(List.of(notation.upright(printed)), bracketed("(", arguments, ")", width));
  }

  private List<String> bracketed(String open, List<String> row, String close, int width) {
    return width <= WIDEST_UNBROKEN
        ? List.of(notation.fenced(open, row, close))
        : joined(joined(List.of(notation.operator(open)), row), List.of(notation.operator(close)));
  }

  private static boolean isSum(Expression e) {
    return e instanceof Expression.Chain chain
        && (chain.links().get(0).operator() == Operator.ADD
            || chain.links().get(0).operator() == Operator.SUBTRACT);
  }

  private static boolean isNegative(Expression e) {
    return e instanceof Expression.Negation
        || (e instanceof Expression.Chain chain && isNegative(chain.first()));
  }

  private static int width(List<Expression> parts) {
    return parts.stream().mapToInt(part -> width(part.span().text())).sum();
  }

  /** Of a formula's text, with its numbers as short as they are printed. */
  static int width(String text) {
    return text.replaceAll("([0-9]{" + DIGITS + "})[0-9]+", "$1").length();
  }

  private static List<String> joined(List<String> first, List<String> second) {
    List<String> both = new ArrayList<>(first);
    both.addAll(second);
    return both;
  }
}
