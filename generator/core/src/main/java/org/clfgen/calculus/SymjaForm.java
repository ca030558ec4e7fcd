package org.clfgen.calculus;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;
import org.clfgen.algebra.OpKind;
import org.clfgen.algebra.Rationals;
import org.hipparchus.fraction.BigFraction;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.expression.S;
import org.matheclipse.core.interfaces.IAST;
import org.matheclipse.core.interfaces.IExpr;
import org.matheclipse.core.interfaces.IRational;
import org.matheclipse.core.interfaces.ISymbol;

/**
 * A formula of bounded size as Symja sees it, and the way back for Symja's answers. Its leaves get
 * dummy symbols in the order in which they occur, so formulas of one shape have equal forms.
 * Nothing is rewritten on the way there or back.
 */
final class SymjaForm {
  /**
   * Symja raises the numbers in a base, so an exponent that would take them past this is a leaf.
   */
  private static final int HIGHEST_POWER = 64;

  private static final List<ISymbol> DUMMIES = new ArrayList<>();

  /** Thrown for an answer that the graph cannot express, such as a complex one. */
  static final class Inexpressible extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private final Graph graph;
  private final Predicate<Expr> isHidden;
  private final List<Expr> leaves = new ArrayList<>();
  private final IExpr form;

  /**
   * Translates a smooth formula. Call it through {@link Symja#evaluate}.
   *
   * @param isHidden which parts become leaves, besides variables and kinks
   */
  SymjaForm(Expr formula, Predicate<Expr> isHidden) {
    this.graph = formula.graph();
    this.isHidden = isHidden;
    this.form = spelledOut(formula, 1);
  }

  /** Whether Symja may see the operation. It leaves the slopes of the others unevaluated. */
  static boolean isSmooth(Expr node) {
    return switch (OpKind.of(node)) {
      case NUMBER, PI, ADD, SUBTRACT, NEGATE, MULTIPLY, DIVIDE, POWER, CBRT, FUNCTION, ATAN2 ->
          true;
      case VARIABLE, ABS, SIGN, ROUND, MIN, MAX, IF_POSITIVE, IF_ZERO -> false;
    };
  }

  IExpr form() {
    return form;
  }

  List<Expr> leaves() {
    return leaves;
  }

  /** The symbol of the leaf at an index. */
  static ISymbol dummy(int index) {
    while (DUMMIES.size() <= index) {
      DUMMIES.add(F.Dummy(String.format(Locale.ROOT, "s%04d", DUMMIES.size())));
    }
    return DUMMIES.get(index);
  }

  private IExpr part(Expr node, double power) {
    return isSmooth(node) && !isHidden.test(node) ? spelledOut(node, power) : leaf(node);
  }

  private IExpr leaf(Expr node) {
    if (!leaves.contains(node)) {
      leaves.add(node);
    }
    return dummy(leaves.indexOf(node));
  }

  /** For a node that the powers around it raise to so much. */
  private IExpr spelledOut(Expr node, double power) {
    if (node.operands().isEmpty()) {
      return node.isNumber() ? F.QQ(node.number()).normalize() : S.Pi;
    }
    Expr last = node.operand(node.operands().size() - 1);
    double raised =
        node.op() == Op.POWER && last.isNumber()
            ? power * Math.abs(last.number().getNumerator().doubleValue())
            : power;
    IExpr a = part(node.operand(0), raised > HIGHEST_POWER ? power : raised);
    return switch (OpKind.of(node)) {
      case ADD -> F.Plus(a, part(last, power));
      case SUBTRACT -> F.Plus(a, F.Times(F.CN1, part(last, power)));
      case NEGATE -> F.Times(F.CN1, a);
      case MULTIPLY -> F.Times(a, part(last, power));
      case DIVIDE -> F.Times(a, F.Power(part(last, power), F.CN1));
      case POWER -> F.Power(a, raised > HIGHEST_POWER ? leaf(last) : part(last, 1));
      case CBRT, FUNCTION -> Symja.applied(node.op(), a, a);
      case ATAN2 -> Symja.applied(node.op(), a, part(last, power));
      case NUMBER, PI, VARIABLE, ABS, SIGN, ROUND, MIN, MAX, IF_POSITIVE, IF_ZERO ->
          throw new IllegalArgumentException(node.op() + " is a leaf");
    };
  }

  /** An answer in these leaves, with quotients and differences as one writes them. */
  Expr toGraph(IExpr e) {
    if (e instanceof IRational rational) {
      return graph.number(new BigFraction(rational.toBigNumerator(), rational.toBigDenominator()));
    }
    if (e.isSymbol()) {
      return symbol(e);
    }
    if (e.isPlus()) {
      return sum(((IAST) e).stream().toList());
    }
    if (e.isTimes() || e.isPower() || reciprocalOf(e).isPresent()) {
      return product(e, false);
    }
    if (e.isAST(S.Surd, 3) && e.second().equals(F.C3)) {
      return node(Op.CBRT, toGraph(e.first()));
    }
    if (e.isAST(S.ArcTan, 3)) {
      return node(Op.ATAN2, toGraph(e.second()), toGraph(e.first()));
    }
    Optional<Op> function = e.isAST1() ? Symja.functionOf(e.head()) : Optional.empty();
    return node(function.orElseThrow(Inexpressible::new), toGraph(e.first()));
  }

  private Expr symbol(IExpr symbol) {
    if (symbol.equals(S.Pi) || symbol.equals(S.E)) {
      return symbol.equals(S.Pi) ? graph.pi() : node(Op.EXP, graph.one());
    }
    for (int i = 0; i < leaves.size(); i++) {
      if (dummy(i).equals(symbol)) {
        return leaves.get(i);
      }
    }
    throw new Inexpressible();
  }

  /** Starts with a term that is added, where there is one. */
  private Expr sum(List<IExpr> terms) {
    List<IExpr> rest = new ArrayList<>(terms);
    IExpr first = terms.stream().min(Comparator.comparing(SymjaForm::isNegative)).orElseThrow();
    rest.remove(first);
    Expr sum = toGraph(first);
    for (IExpr term : rest) {
      boolean negative = isNegative(term);
      sum =
          node(
              negative ? Op.SUBTRACT : Op.ADD, sum, negative ? product(term, true) : toGraph(term));
    }
    return sum;
  }

  private static boolean isNegative(IExpr term) {
    IExpr first = term.isTimes() ? term.first() : term;
    return first.isRational() && first.isNegative();
  }

  private Expr product(IExpr e, boolean negated) {
    BigFraction scale = negated ? BigFraction.MINUS_ONE : BigFraction.ONE;
    List<Expr> above = new ArrayList<>();
    List<Expr> below = new ArrayList<>();
    for (IExpr factor : e.isTimes() ? ((IAST) e).stream().toList() : List.of(e)) {
      IExpr base = factor.isPower() ? factor.base() : factor;
      Expr exponent = factor.isPower() ? toGraph(factor.exponent()) : graph.one();
      if (factor.isRational()) {
        scale = scale.multiply(toGraph(factor).number());
      } else if (base.equals(S.E)) {
        above.add(node(Op.EXP, exponent));
      } else {
        boolean inverted = exponent.isNumber() && !exponent.isPositive();
        Expr size = inverted ? graph.number(exponent.number().negate()) : exponent;
        Optional<Expr> reciprocal = reciprocalOf(base);
        Expr value = reciprocal.orElseGet(() -> toGraph(base));
        (inverted == reciprocal.isPresent() ? above : below)
            .add(size.isOne() ? value : node(Op.POWER, value, size));
      }
    }
    boolean bare = scale.abs().equals(BigFraction.ONE) && !above.isEmpty();
    Expr product = bare ? all(above) : graph.number(scale);
    product = bare || above.isEmpty() ? product : node(Op.MULTIPLY, product, all(above));
    product = below.isEmpty() ? product : node(Op.DIVIDE, product, all(below));
    return bare && Rationals.signum(scale) < 0 ? node(Op.NEGATE, product) : product;
  }

  /** Symja writes 1/cos as sec, and so on. */
  private Optional<Expr> reciprocalOf(IExpr e) {
    Map<IExpr, Op> functions =
        Map.of(
            S.Sec, Op.COS, S.Csc, Op.SIN, S.Cot, Op.TAN, S.Sech, Op.COSH, S.Csch, Op.SINH, S.Coth,
            Op.TANH);
    return Optional.ofNullable(e.isAST1() ? functions.get(e.head()) : null)
        .map(function -> node(function, toGraph(e.first())));
  }

  private Expr all(List<Expr> factors) {
    return factors.stream().reduce((a, b) -> node(Op.MULTIPLY, a, b)).orElseThrow();
  }

  private Expr node(Op op, Expr... operands) {
    return graph.verbatim(op, List.of(operands));
  }
}
