package org.clfgen.series;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.clfgen.algebra.Descriptor;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;
import org.clfgen.algebra.OpKind;
import org.clfgen.calculus.Derivatives;

/**
 * A change of variable after which a formula is itself a variable, so that one can expand in it:
 * {@code moved = root + slope * formula}.
 *
 * @param moved a variable in which the formula is affine, or else the formula itself
 */
public record Pivot(Expr formula, Expr moved, Expr root, Expr slope) {
  /** Larger formulas are not searched for pivots. */
  private static final int MAX_PARTS = 100;

  /** One for each variable that the formula has only in a term with a constant factor. */
  static List<Pivot> solving(Expr formula) {
    List<Pivot> pivots = new ArrayList<>();
    if (List.of(Op.VARIABLE, Op.ADD, Op.SUBTRACT).contains(formula.op())
        && Graph.reachable(List.of(formula)).size() <= MAX_PARTS) {
      Graph graph = formula.graph();
      for (Expr variable : Graph.variablesIn(List.of(formula))) {
        Expr slope = Derivatives.partial(formula, variable);
        if (slope.isConstant() && ConstantSign.of(slope).isNonZero()) {
          Expr root = replaced(formula, variable, graph.zero()).over(slope).negated();
          pivots.add(new Pivot(formula, variable, root, graph.one().over(slope)));
        }
      }
    }
    return pivots;
  }

  /** The smallest parts of a denominator that make it 0 by being 0, such as x and y in x*sin(y). */
  public static List<Pivot> smallest(Expr denominator, Domain domain) {
    List<Pivot> pivots = new ArrayList<>();
    for (Pivot pivot : all(denominator, domain)) {
      List<Expr> below = Graph.reachable(List.of(pivot.formula));
      if (pivots.stream().noneMatch(smaller -> below.contains(smaller.formula))) {
        pivots.add(pivot);
      }
    }
    return pivots;
  }

  /** All such parts, the smallest first. */
  static List<Pivot> all(Expr denominator, Domain domain) {
    List<Expr> parts = Graph.reachable(List.of(denominator));
    Graph graph = denominator.graph();
    return parts.stream()
        .filter(part -> parts.size() <= MAX_PARTS && !part.isConstant())
        .filter(part -> domain.isZero(replaced(denominator, part, graph.zero())))
        .map(
            part ->
                solving(part).stream()
                    .findFirst()
                    .orElse(new Pivot(part, part, graph.zero(), graph.one())))
        .toList();
  }

  /** What a node divides by or takes the logarithm of. */
  public static Optional<Expr> denominatorOf(Expr node) {
    return switch (OpKind.of(node)) {
      case DIVIDE -> Optional.of(node.operand(1));
      case FUNCTION ->
          Optional.of(node.operand(0))
              .filter(a -> Descriptor.of(node).poles() == Descriptor.Places.AT_ZERO);
      case POWER -> Optional.of(node.operand(0)).filter(base -> !node.operand(1).isNonNegative());
      case NUMBER,
          PI,
          VARIABLE,
          ADD,
          SUBTRACT,
          NEGATE,
          MULTIPLY,
          CBRT,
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

  static List<Expr> denominatorsIn(Expr formula) {
    return Graph.reachable(List.of(formula)).stream()
        .flatMap(node -> denominatorOf(node).stream())
        .distinct()
        .toList();
  }

  private static Expr replaced(Expr formula, Expr part, Expr value) {
    return Graph.substitute(List.of(formula), Map.of(part, value)).get(0);
  }
}
