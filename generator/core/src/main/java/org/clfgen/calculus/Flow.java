package org.clfgen.calculus;

import java.util.List;
import java.util.Map;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Fold;

/** Derivatives along a vector field, in forward mode. Each part is differentiated only once. */
public final class Flow {
  private final Fold<Expr> rates;

  /** The flow in which each given variable has that rate, and all others are fixed. */
  public Flow(Map<Expr, Expr> field) {
    this.rates = new Fold<>(field, Flow::chainRule);
  }

  public Expr rateOf(Expr formula) {
    return rates.of(formula);
  }

  private static Expr chainRule(Expr node, List<Expr> rates) {
    Expr sum = node.graph().zero();
    for (int k = 0; k < node.op().arity(); k++) {
      Expr rate = rates.get(k);
      if (!rate.isZero()) {
        Slope slope = Slope.of(node, k);
        sum = sum.plus(Slope.gated(slope.gate(), slope.value().times(rate)));
      }
    }
    return sum;
  }
}
