package org.clfgen.optimize;

import java.util.Collection;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.OpKind;
import org.hipparchus.fraction.BigFraction;

/**
 * The floating-point work in some formulas, with each shared part counted once.
 *
 * @param functions calls of sin, exp, pow and the like
 * @param others negations, comparisons, abs, sign, min and max
 */
public record OperationCount(
    int additions, int multiplications, int divisions, int squareRoots, int functions, int others) {

  public static OperationCount of(Collection<Expr> roots) {
    int additions = 0;
    int multiplications = 0;
    int divisions = 0;
    int squareRoots = 0;
    int functions = 0;
    int others = 0;
    for (Expr node : Graph.reachable(roots)) {
      if (node.isConstant()) {
        continue;
      }
      switch (OpKind.of(node)) {
        case VARIABLE -> {}
        case ADD, SUBTRACT -> additions++;
        case MULTIPLY -> multiplications++;
        case DIVIDE -> divisions++;
        case NEGATE, ABS, SIGN, ROUND, MIN, MAX, IF_POSITIVE, IF_ZERO -> others++;
        case POWER -> {
          Expr exponent = node.operand(1);
          if (exponent.isInteger()) {
            multiplications++;
          } else if (exponent.isNumber() && exponent.number().equals(BigFraction.ONE_HALF)) {
            squareRoots++;
          } else {
            functions++;
          }
        }
        case NUMBER, PI, CBRT, FUNCTION, ATAN2 -> functions++;
      }
    }
    return new OperationCount(
        additions, multiplications, divisions, squareRoots, functions, others);
  }

  public int total() {
    return additions + multiplications + divisions + squareRoots + functions + others;
  }

  /** Roughly the time, in additions. */
  long cost() {
    return (long) additions
        + multiplications
        + others
        + 5L * (divisions + squareRoots)
        + 25L * functions;
  }

  @Override
  public String toString() {
    return total()
        + " operations ("
        + String.join(
            ", ",
            additions + " add",
            multiplications + " multiply",
            divisions + " divide",
            squareRoots + " square root",
            functions + " function",
            others + " other")
        + ")";
  }
}
