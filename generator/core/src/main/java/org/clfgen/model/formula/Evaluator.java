package org.clfgen.model.formula;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Op;
import org.clfgen.language.Expression;
import org.clfgen.language.Expression.Name;
import org.clfgen.source.Code;
import org.clfgen.source.Span;

/** Turns the formulas of one statement into matrices of graph nodes. */
public final class Evaluator {
  /** A formula whose parts are being evaluated. */
  private record Unfinished(Expression formula, List<Expression> parts, List<Matrix> values) {}

  private final Context context;
  private final int position;

  /** {@code rho} or {@code t}, where one is built in. */
  private final Map<String, Expr> builtIns;

  private final boolean inEquation;

  public Evaluator(Context context, int position, Map<String, Expr> builtIns) {
    this(context, position, builtIns, false);
  }

  private Evaluator(Context context, int position, Map<String, Expr> builtIns, boolean inEquation) {
    this.inEquation = inEquation;
    this.context = context;
    this.position = position;
    this.builtIns = builtIns;
  }

  /** The same place, where a built-in variable hides the user's name. */
  public Evaluator with(Expr builtIn) {
    return new Evaluator(context, position, Map.of(builtIn.name(), builtIn));
  }

  /** The value of left − right, where derivatives may stand anywhere. */
  public Matrix residual(Expression left, Expression right, Span span) {
    Evaluator sides = new Evaluator(context, position, builtIns, true);
    return context.algebra.apply(
        Expression.Operator.SUBTRACT, sides.evaluate(left), sides.evaluate(right), span);
  }

  public Matrix evaluate(Expression formula) {
    return operand(formula).screened();
  }

  /** See {@link Operand#restricted}. */
  public Matrix restricted(Expression formula, Set<Role> allowed, String rule) {
    return operand(formula).restricted(allowed, rule);
  }

  public Matrix constant(Expression formula, String subject) {
    return operand(formula).constant(subject);
  }

  public Expr scalarConstant(Expression formula, String subject) {
    return constant(formula, subject).asScalar(formula.span(), subject);
  }

  public Operand operand(Expression formula) {
    try {
      return new Operand(context, builtIns, formula, walk(formula));
    } catch (Refusal refusal) {
      reportUndefinedNames(formula);
      throw refusal;
    }
  }

  /** Evaluation stops at a formula's first error, but its other names are worth a look. */
  void reportUndefinedNames(Expression formula) {
    if (formula instanceof Name name && !builtIns.containsKey(name.text())) {
      context.report.attempt(() -> context.names.resolve(name, position));
    }
    for (Expression part : formula.parts()) {
      reportUndefinedNames(part);
    }
  }

  /** With a stack of its own: the deepest formula that is allowed would not fit on a thread's. */
  private Matrix walk(Expression root) {
    Deque<Unfinished> stack = new ArrayDeque<>();
    stack.push(start(root));
    while (true) {
      Unfinished top = stack.element();
      if (top.values().size() < top.parts().size()) {
        stack.push(start(top.parts().get(top.values().size())));
        continue;
      }
      Matrix value = combine(stack.pop().formula(), top.values());
      if (stack.isEmpty()) {
        return value;
      }
      stack.element().values().add(value);
    }
  }

  private Unfinished start(Expression formula) {
    if (formula instanceof Expression.Call call) {
      Functions.check(call, context.names);
    }
    return new Unfinished(formula, formula.parts(), new ArrayList<>());
  }

  /** The value of a formula, from those of its parts. */
  private Matrix combine(Expression formula, List<Matrix> parts) {
    Span span = formula.span();
    if (formula instanceof Name name) {
      return lookUp(name);
    } else if (formula instanceof Expression.Numeral numeral) {
      return leaf(context.graph.number(ConstantValues.parse(numeral)), span);
    } else if (formula instanceof Expression.Pi) {
      return leaf(context.graph.pi(), span);
    } else if (formula instanceof Expression.Negation) {
      return context.algebra.map(Op.NEGATE, parts.get(0), span);
    } else if (formula instanceof Expression.Chain chain) {
      return chain(chain, parts);
    } else if (formula instanceof Expression.Power) {
      return power(parts.get(0), parts.get(1), span);
    } else if (formula instanceof Expression.Call call) {
      return inEquation && call.function().text().equalsIgnoreCase("ddt")
          ? context.differentiation.unsolved(
              Functions.differentiable(operands(call, parts).get(0)), span)
          : Functions.apply(context, call, operands(call, parts));
    } else if (formula instanceof Expression.Rate rate) {
      return rate(rate, operands(rate, parts).get(0));
    } else if (formula instanceof Expression.Index) {
      return element(operands(formula, parts), span);
    } else if (formula instanceof Expression.Matrix matrix) {
      return context.algebra.assemble(rows(matrix, parts), matrix);
    }
    throw new Refusal(
        Code.MISPLACED,
        span,
        Reporter.quote(span) + " can only be an end of a range",
        "use a finite value");
  }

  private Matrix rate(Expression.Rate rate, Operand operand) {
    List<Expr> elements = operand.value().elements();
    boolean moves =
        elements.stream()
            .anyMatch(
                e ->
                    context.dependence.has(e, Role.STATE)
                        || context.dependence.has(e, Role.SIGNAL));
    if (!inEquation || !moves || !operand.value().isVector()) {
      Span whole = rate.span();
      String text = rate.operand() instanceof Name name ? name.span().excerpt() : "...";
      throw new Refusal(
          Code.SYNTAX,
          new Span(whole.source(), whole.end() - 1, whole.end()),
          "`'` marks the derivative of a state, and only in an equation of motion",
          "write `transpose("
              + text
              + ")` for a transpose, or `ddt("
              + text
              + ")` for a time derivative");
    }
    return context.differentiation.unsolved(Functions.differentiable(operand), rate.span());
  }

  private List<Operand> operands(Expression formula, List<Matrix> values) {
    List<Expression> parts = formula.parts();
    return IntStream.range(0, parts.size())
        .mapToObj(i -> new Operand(context, builtIns, parts.get(i), values.get(i)))
        .toList();
  }

  private static List<List<Matrix>> rows(Expression.Matrix matrix, List<Matrix> blocks) {
    List<List<Matrix>> rows = new ArrayList<>();
    int next = 0;
    for (List<Expression> row : matrix.rows()) {
      rows.add(blocks.subList(next, next + row.size()));
      next += row.size();
    }
    return rows;
  }

  private Matrix leaf(Expr node, Span span) {
    return Matrix.scalar(context.arithmetic.written(node, span));
  }

  private Matrix lookUp(Name name) {
    Expr builtIn = builtIns.get(name.text());
    return builtIn != null
        ? leaf(builtIn, name.span())
        : context.names.resolve(name, position).value();
  }

  private Matrix chain(Expression.Chain chain, List<Matrix> operands) {
    Matrix value = operands.get(0);
    for (int i = 1; i < operands.size(); i++) {
      Expression.Link link = chain.links().get(i - 1);
      Span soFar = new Span(chain.span().source(), chain.span().start(), link.end());
      value = context.algebra.apply(link.operator(), value, operands.get(i), soFar);
    }
    return value;
  }

  private Matrix power(Matrix base, Matrix exponent, Span span) {
    if (base.isScalar() && exponent.isScalar()) {
      return context.algebra.zip(Op.POWER, base, exponent, span);
    }
    if (!exponent.isScalar()) {
      throw Refusal.shape(
          span, "has " + exponent.shape() + " as its exponent", "an exponent must be a scalar");
    }
    if (!base.isSquare() || !exponent.first().isInteger()) {
      throw Refusal.shape(
          span,
          "raises " + base.shape() + " to a power",
          base.isSquare()
              ? "a matrix has only whole powers"
              : "write `dot(x, x)` for the sum of the squares, or `diag(x)*x` for each square");
    }
    if (!exponent.first().isNonNegative()) {
      throw Refusal.shape(
          span, "raises a matrix to a negative power", "write `inv(A)` for the inverse");
    }
    return context.algebra.power(base, exponent.first().number().getNumerator(), span);
  }

  private static Matrix element(List<Operand> parts, Span span) {
    Matrix whole = parts.get(0).value();
    Span owner = parts.get(0).formula().span();
    if (parts.size() == 2 && whole.isVector()) {
      return Matrix.scalar(
          whole.elements().get(parts.get(1).index(whole.size(), owner, "element")));
    }
    if (parts.size() != 3) {
      throw Refusal.shape(
          span,
          "does not name one element of " + whole.shape(),
          "write `v[i]` for a vector, and `A[i, j]` for a matrix");
    }
    return Matrix.scalar(
        whole.get(
            parts.get(1).index(whole.rows(), owner, "row"),
            parts.get(2).index(whole.columns(), owner, "column")));
  }
}
