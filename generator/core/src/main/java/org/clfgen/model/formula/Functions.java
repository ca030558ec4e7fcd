package org.clfgen.model.formula;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.clfgen.algebra.Descriptor;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Op;
import org.clfgen.language.DecimalComma;
import org.clfgen.language.Expression;
import org.clfgen.source.Code;
import org.clfgen.source.Diagnostic;
import org.clfgen.source.Span;
import org.hipparchus.fraction.BigFraction;

/** The built-in functions. Their names may be in any letter case. */
final class Functions {
  private static final int ANY = Integer.MAX_VALUE;

  private static final Map<String, String> ALIASES =
      Map.of(
          "arctan", "atan", "arcsin", "asin", "arccos", "acos", "arctan2", "atan2", "ln", "log",
          "sgn", "sign");

  /** What to write for functions that other languages have. */
  private static final Map<String, String> STAND_INS =
      Map.of(
          "norm", "sqrt(dot(x, x))",
          "pow", "x^p",
          "log10", "log(x)/log(10)",
          "cot", "cos(x)/sin(x)",
          "sec", "1/cos(x)",
          "sat", "max(low, min(high, x))",
          "clip", "max(low, min(high, x))",
          "zeros", "[0; 0]",
          "ones", "[1; 1]",
          "hypot", "sqrt(x^2 + y^2)");

  /** A function: how it is called, with how many arguments, and what it does with them. */
  private record BuiltIn(String usage, int least, int most, Function<Functions, Matrix> body) {}

  private static final Map<String, BuiltIn> TABLE = table();

  private final Context context;
  private final Expression.Call call;
  private final List<Operand> arguments;
  private final Span span;

  private Functions(Context context, Expression.Call call, List<Operand> arguments) {
    this.context = context;
    this.arguments = arguments;
    this.call = call;
    this.span = call.span();
  }

  private static Map<String, BuiltIn> table() {
    Map<String, BuiltIn> table = new TreeMap<>();
    Set<Op> elementwise = EnumSet.of(Op.CBRT, Op.ABS, Op.SIGN);
    elementwise.addAll(Descriptor.functions());
    // The compiler brings these in by itself, where they keep digits.
    elementwise.removeAll(Set.of(Op.EXPM1, Op.LOG1P));
    for (Op op : elementwise) {
      table.put(op.functionName(), new BuiltIn("x", 1, 1, f -> f.map(op)));
    }
    table.put("sqrt", new BuiltIn("x", 1, 1, Functions::sqrt));
    table.put("atan2", new BuiltIn("y, x", 2, 2, f -> f.fold(Op.ATAN2)));
    table.put("min", new BuiltIn("a, b", 2, ANY, f -> f.fold(Op.MIN)));
    table.put("max", new BuiltIn("a, b", 2, ANY, f -> f.fold(Op.MAX)));
    table.put("step", new BuiltIn("x", 1, 1, Functions::step));
    table.put("cross", new BuiltIn("a, b", 2, 2, Functions::cross));
    table.put("dot", new BuiltIn("a, b", 2, 2, Functions::dot));
    table.put("transpose", new BuiltIn("A", 1, 1, Functions::transpose));
    table.put("eye", new BuiltIn("n", 1, 1, Functions::eye));
    table.put("diag", new BuiltIn("a, b", 1, ANY, Functions::diag));
    table.put("inv", new BuiltIn("A", 1, 1, Functions::inv));
    table.put(
        "lyap",
        new BuiltIn("A, Q", 2, 2, f -> f.equations().lyapunov(f.constant(0), f.constant(1))));
    table.put("care", new BuiltIn("A, B, Q, R", 4, 4, Functions::care));
    table.put("diff", new BuiltIn("e, name", 2, 2, Functions::diff));
    table.put("ddt", new BuiltIn("e", 1, 1, Functions::ddt));
    return table;
  }

  static boolean isFunction(String word) {
    return TABLE.containsKey(canonical(word));
  }

  private static String canonical(String word) {
    String lower = word.toLowerCase(Locale.ROOT);
    return ALIASES.getOrDefault(lower, lower);
  }

  /** The value of a call that has passed {@link #check}. */
  static Matrix apply(Context context, Expression.Call call, List<Operand> arguments) {
    BuiltIn function = Objects.requireNonNull(TABLE.get(canonical(call.function().text())));
    return function.body().apply(new Functions(context, call, arguments));
  }

  /** Refuses a call of what is no function, or with the wrong number of arguments. */
  static void check(Expression.Call call, Names names) {
    Span span = call.span();
    List<Expression> texts = call.arguments();
    String name = canonical(call.function().text());
    BuiltIn function = TABLE.get(name);
    if (function == null) {
      throw notAFunction(call.function(), names);
    }
    int given = texts.size();
    // `max(0,5, x)` could be read as three values, but is far more likely two.
    if (given > function.most() || (given > 2 && (name.equals("min") || name.equals("max")))) {
      for (int i = 1; i < given; i++) {
        int gapStart = texts.get(i - 1).span().end();
        Span gap = new Span(span.source(), gapStart, texts.get(i).span().start());
        Optional<Diagnostic> decimalComma = DecimalComma.within(gap);
        if (decimalComma.isPresent()) {
          throw new Refusal(decimalComma.get());
        }
      }
    }
    if (given < function.least() || given > function.most()) {
      String takes =
          (function.most() == ANY ? "at least " : "")
              + Reporter.count(function.least(), "argument");
      throw new Refusal(
          Code.SHAPE,
          span,
          "`" + name + "` takes " + takes + ", but is given " + given,
          "write `" + name + "(" + function.usage() + ")`");
    }
  }

  private static Refusal notAFunction(Expression.Name called, Names names) {
    String name = canonical(called.text());
    Span place = called.span();
    String word = place.excerpt();
    Optional<Names.Entry> entry = names.find(called.text());
    if (entry.isPresent()) {
      boolean indexed = entry.get().known().filter(value -> !value.isScalar()).isPresent();
      return new Refusal(
          Code.SYNTAX,
          place,
          "`" + word + "` is " + entry.get().kind() + ", not a function",
          indexed
              ? "write `" + word + "[i]` for an element"
              : "write `" + word + "*(...)` for a product, or `" + word + "` alone for its value");
    }
    if (names.isExcused(called.text())) {
      return Refusal.silent();
    }
    String help =
        STAND_INS.containsKey(name)
            ? "write it out, as in `" + STAND_INS.get(name) + "`"
            : Reporter.didYouMean(
                name, TABLE.keySet(), "the functions are " + String.join(", ", TABLE.keySet()));
    return new Refusal(Code.UNDEFINED_NAME, place, "there is no function `" + word + "`", help);
  }

  private Matrix argument(int index) {
    return arguments.get(index).value();
  }

  private Matrix constant(int index) {
    return arguments
        .get(index)
        .restricted(Set.of(), Reporter.quote(call.function().span()) + " takes only constants");
  }

  private MatrixEquations equations() {
    return new MatrixEquations(context.arithmetic, span);
  }

  private Matrix map(Op op) {
    return context.algebra.map(op, argument(0), span);
  }

  private Matrix sqrt() {
    return context.algebra.zip(
        Op.POWER, argument(0), Matrix.scalar(context.graph.number(BigFraction.ONE_HALF)), span);
  }

  private Matrix fold(Op op) {
    Matrix result = argument(0);
    for (int i = 1; i < arguments.size(); i++) {
      result = context.algebra.zip(op, result, argument(i), span);
    }
    return result;
  }

  /** 1 from 0 on, and else 0. */
  private Matrix step() {
    Matrix one = Matrix.scalar(context.graph.one());
    return context.algebra.zip(
        Op.MIN, one, context.algebra.zip(Op.ADD, one, map(Op.SIGN), span), span);
  }

  private Matrix cross() {
    return context.algebra.cross(argument(0), argument(1), span);
  }

  private Matrix inv() {
    Matrix inverse = equations().inverse(argument(0));
    if (!argument(0).elements().stream().allMatch(Expr::isConstant)) {
      context.inverses.put(argument(0), inverse);
    }
    return inverse;
  }

  private Matrix dot() {
    return context.algebra.dot(argument(0), argument(1), span);
  }

  private Matrix transpose() {
    return context.algebra.transpose(argument(0), span);
  }

  private Matrix eye() {
    return context.algebra.identity(arguments.get(0).size("the size of `eye`"), span);
  }

  private Matrix diag() {
    return context.algebra.diagonal(arguments.stream().map(Operand::value).toList(), span);
  }

  private Matrix care() {
    return equations().riccati(constant(0), constant(1), constant(2), constant(3));
  }

  private Matrix diff() {
    Matrix f = argument(0);
    Matrix variables = argument(1);
    context.budget.read(variables.size(), span);
    if (!variables.elements().stream().allMatch(element -> element.op() == Op.VARIABLE)) {
      Span place = call.arguments().get(1).span();
      throw new Refusal(
          Code.MISPLACED,
          place,
          "`diff` cannot differentiate by " + Reporter.quote(place),
          "name a state, an input, a signal or an unknown");
    }
    return context.differentiation.partial(f, variables, span);
  }

  private Matrix ddt() {
    return context.differentiation.alongPlant(differentiable(arguments.get(0)), span);
  }

  static Matrix differentiable(Operand operand) {
    return operand.restricted(
        Set.of(Role.STATE, Role.SIGNAL, Role.UNKNOWN),
        "only states, signals and unknowns have a time derivative");
  }
}
