package org.clfgen.accuracy;

import java.util.List;
import java.util.Optional;
import org.clfgen.algebra.Descriptor;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Fold;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;
import org.clfgen.algebra.OpKind;
import org.clfgen.model.Plant;
import org.clfgen.series.Domain;
import org.clfgen.series.Kinks;
import org.clfgen.series.LikeTerms;
import org.clfgen.series.Pivot;

/**
 * Decides what the coefficients of an expansion are, where their formulas hide it. Code also runs
 * outside the declared ranges, so a coefficient counts as 0 only if it is 0 on both sides of each
 * kink, whether or not the ranges reach them.
 */
final class Coefficients {
  private static final int MAX_KINKS = 5;

  private final Domain directions;
  private final Domain region;
  private final Fold<Expr> masked = new Fold<>(Coefficients::withoutHiddenKink);

  /** An IF_ZERO only fills in a value where the general form has none. */
  private final Fold<Expr> withoutExceptions =
      new Fold<>((node, parts) -> node.op() == Op.IF_ZERO ? parts.get(2) : node.with(parts));

  Coefficients(Plant plant) {
    this.directions = Domain.ofDirections(plant);
    this.region = Domain.ofRegion(plant);
  }

  /** An equal formula, which is the number 0 where that holds, and −1 for cos(pi). */
  Expr plain(Expr formula) {
    if (formula.isConstant()) {
      return formula.isNumber() ? formula : LikeTerms.unmasked(formula);
    }
    Expr general = withoutExceptions.of(formula);
    if (directions.isPlainlyNotZero(general) || !isZeroBetweenKinks(general, MAX_KINKS)) {
      return formula;
    }
    Expr plain = formula.graph().zero();
    if (!directions.isZero(general)) {
      for (Expr node : Graph.reachable(List.of(general))) {
        Expr offKink = plain;
        plain = Kinks.testOf(node).map(test -> test.ifZero(formula, offKink)).orElse(plain);
      }
    }
    return plain;
  }

  boolean isNeverZero(Expr formula) {
    return formula.isPositive() || region.isNeverZero(formula);
  }

  /** Whether a homogeneous formula is 0 only where all these states are. */
  boolean isDefinite(Expr formula, List<Expr> states) {
    return directions.isNeverZeroAround(formula, states);
  }

  Domain directions() {
    return directions;
  }

  private boolean isZeroBetweenKinks(Expr formula, int kinksLeft) {
    Optional<Expr> innermost =
        Graph.reachable(List.of(formula)).stream()
            .flatMap(node -> Kinks.testOf(node).stream())
            .findFirst();
    if (innermost.isEmpty()) {
      return directions.isZero(masked.of(formula));
    }
    return kinksLeft > 0
        && isZeroBetweenKinks(onSide(1, innermost.get(), formula), kinksLeft - 1)
        && isZeroBetweenKinks(onSide(-1, innermost.get(), formula), kinksLeft - 1);
  }

  private Expr onSide(int sign, Expr kink, Expr formula) {
    return Kinks.resolving(
            test ->
                directions.isZero(test.minus(kink))
                    ? sign
                    : directions.isZero(test.plus(kink)) ? -sign : 0)
        .of(formula);
  }

  /** A variable stands in for what may switch branches, like asin(sin(x)) or sqrt(cos(x)^2). */
  private static Expr withoutHiddenKink(Expr node, List<Expr> operands) {
    Graph graph = node.graph();
    boolean hidden =
        switch (OpKind.of(node)) {
          case ATAN2 -> !Domain.isPositiveEverywhere(node.operand(1));
          case ROUND -> true;
          case FUNCTION ->
              Descriptor.of(node).branchesAtInfinity()
                  ? Graph.reachable(List.of(node)).stream().anyMatch(Coefficients::mayBeInfinite)
                  : Descriptor.of(node)
                      .edge(node.operand(0))
                      .filter(edge -> mayTouchZero(edge, node.operand(0)))
                      .isPresent();
          case POWER ->
              !node.operand(1).isInteger() && mayTouchZero(node.operand(0), node.operand(0));
          case NUMBER,
              PI,
              VARIABLE,
              ADD,
              SUBTRACT,
              NEGATE,
              MULTIPLY,
              DIVIDE,
              CBRT,
              ABS,
              SIGN,
              MIN,
              MAX,
              IF_POSITIVE,
              IF_ZERO ->
              false;
        };
    return hidden && !node.isConstant() ? graph.variable("branch") : node.with(operands);
  }

  /** An affine argument leaves the function's domain there, and never comes back. */
  private static boolean mayTouchZero(Expr margin, Expr argument) {
    return !Domain.isPositiveEverywhere(margin)
        && !Graph.reachable(List.of(argument)).stream()
            .allMatch(
                part ->
                    part.isConstant()
                        || List.of(Op.VARIABLE, Op.ADD, Op.SUBTRACT, Op.NEGATE).contains(part.op())
                        || (part.op() == Op.MULTIPLY && part.operand(0).isConstant()));
  }

  private static boolean mayBeInfinite(Expr node) {
    return Descriptor.is(node.op(), f -> f.tails() == Descriptor.Tails.PERIODIC && !f.isTotal())
        || Pivot.denominatorOf(node).filter(d -> !Domain.isPositiveEverywhere(d)).isPresent();
  }
}
