package org.clfgen.emit.print;

import static org.clfgen.emit.print.CodeStatement.WRAP;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.clfgen.algebra.Constants;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Op;
import org.clfgen.algebra.OpKind;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** Prints formulas as expressions that are evaluated in exactly the graph's order. */
final class ExpressionPrinter {
  private enum Binding {
    CHOICE,
    SUM,
    PRODUCT,
    SIGN,
    ATOM
  }

  private record Text(String code, Binding binding) {
    String atLeast(Binding needed) {
      return binding.compareTo(needed) < 0 ? "(" + code + ")" : code;
    }
  }

  private final Syntax syntax;
  private final Constants constants;
  private final Function<Expr, @Nullable String> variables;

  /** {@code variables} gives the place that holds a node, or null if it is to be spelled out. */
  ExpressionPrinter(
      Syntax syntax, Constants constants, Function<Expr, @Nullable String> variables) {
    this.syntax = syntax;
    this.constants = constants;
    this.variables = variables;
  }

  String value(Expr node) {
    return reference(node).code();
  }

  /** The right side of the assignment to the node's own variable. */
  String definition(Expr node) {
    return operation(node).code();
  }

  /** {@code node relation 0}. With gradual underflow, a − b > 0 is the same as a > b. */
  String comparison(Expr node, String relation) {
    boolean spelledOut = !node.isConstant() && variables.apply(node) == null;
    if (spelledOut && node.op() == Op.SUBTRACT) {
      String left = term(node.operand(0));
      String right = term(node.operand(1));
      return node.operand(0).isConstant() && relation.equals(">")
          ? right + " < " + left
          : left + " " + relation + " " + right;
    }
    if (spelledOut && node.op() == Op.NEGATE && relation.equals(">")) {
      return term(node.operand(0)) + " < " + syntax.number(0);
    }
    return term(node) + " " + relation + " " + syntax.number(0);
  }

  private String term(Expr node) {
    return reference(node).atLeast(Binding.SUM);
  }

  private Text reference(Expr node) {
    if (node.isConstant()) {
      double value = constants.round(node);
      return new Text(syntax.number(value), value < 0 ? Binding.SIGN : Binding.ATOM);
    }
    String variable = variables.apply(node);
    return variable != null ? new Text(variable, Binding.ATOM) : operation(node);
  }

  private Text operation(Expr node) {
    return switch (OpKind.of(node)) {
      case ADD -> infix(node, "+", Binding.SUM);
      case SUBTRACT -> infix(node, "-", Binding.SUM);
      case MULTIPLY -> infix(node, "*", Binding.PRODUCT);
      case DIVIDE -> infix(node, "/", Binding.PRODUCT);
      case NEGATE -> new Text("-" + reference(node.operand(0)).atLeast(Binding.ATOM), Binding.SIGN);
      case POWER ->
          node.operand(1).equals(node.graph().number(BigFraction.ONE_HALF))
              ? call(syntax.squareRoot(), List.of(node.operand(0)))
              : call(syntax.function(Op.POWER), node.operands());
      case IF_POSITIVE -> choice(node, ">");
      case IF_ZERO -> choice(node, "==");
      case NUMBER, PI, VARIABLE, CBRT, FUNCTION, ATAN2, ABS, SIGN, ROUND, MIN, MAX ->
          call(syntax.function(node.op()), node.operands());
    };
  }

  private Text infix(Expr node, String operator, Binding binding) {
    Text left = reference(node.operand(0));
    Text right = reference(node.operand(1));
    // Swapping the operands of + and * is exact, and saves the brackets.
    boolean swap =
        node.op().isCommutative()
            && right.binding() == binding
            && left.binding().compareTo(binding) > 0
            && !(node.op() == Op.MULTIPLY && node.operand(0).isConstant());
    Binding tighter = binding == Binding.SUM ? Binding.PRODUCT : Binding.SIGN;
    String first = (swap ? right : left).atLeast(binding);
    String second = (swap ? left : right).atLeast(tighter);
    return new Text(first + WRAP + operator + " " + second, binding);
  }

  private Text choice(Expr node, String relation) {
    String test = comparison(node.operand(0), relation);
    return new Text(
        String.join(WRAP, test, "? " + term(node.operand(1)), ": " + term(node.operand(2))),
        Binding.CHOICE);
  }

  private Text call(String function, List<Expr> arguments) {
    String list = arguments.stream().map(this::value).collect(Collectors.joining("," + WRAP));
    return new Text(function + "(" + list + ")", Binding.ATOM);
  }
}
