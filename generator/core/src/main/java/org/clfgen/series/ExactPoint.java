package org.clfgen.series;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Fold;
import org.clfgen.algebra.Op;

/**
 * An exact value for every variable of a domain.
 *
 * @param chosen constants for some variables; the others have their {@link Domain#typical} values
 */
public record ExactPoint(Domain domain, Map<Expr, Expr> chosen) {
  public Expr coordinate(Expr variable) {
    Expr value = chosen.get(variable);
    return value != null ? value : domain.typical(variable);
  }

  /** The formula as a constant. */
  public Expr valueOf(Expr formula) {
    return new Fold<Expr>(this::substituted).of(formula);
  }

  /** With the opposite values for those of these variables that can take both signs. */
  public ExactPoint mirrored(List<Expr> variables) {
    ExactPoint point = this;
    for (Expr variable : variables) {
      if (domain.range(variable).canBe(1) && domain.range(variable).canBe(-1)) {
        point = point.with(variable, coordinate(variable).negated());
      }
    }
    return point;
  }

  ExactPoint with(Expr variable, Expr value) {
    Map<Expr, Expr> moved = new HashMap<>(chosen);
    moved.put(variable, value);
    return new ExactPoint(domain, moved);
  }

  private Expr substituted(Expr node, List<Expr> operands) {
    return node.op() == Op.VARIABLE ? coordinate(node) : node.with(operands);
  }
}
