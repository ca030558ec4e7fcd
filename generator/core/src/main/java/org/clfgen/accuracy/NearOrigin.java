package org.clfgen.accuracy;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.clfgen.algebra.Expr;
import org.clfgen.model.Plant;

/** Rewrites formulas so that doubles evaluate them well for 1e-100 ≤ ‖x‖ ≤ 1. */
public final class NearOrigin {
  private NearOrigin() {}

  /**
   * Equal formulas that neither cancel nor underflow near the origin, and that give the limit at a
   * removable singularity. A formula without such faults comes back as the same node.
   *
   * <p>Differentiate first: the derivative of an accurate formula need not be accurate.
   */
  public static List<Expr> rewrite(List<Expr> formulas, Plant plant) {
    Coefficients coefficients = new Coefficients(plant);
    Probes probes = new Probes(plant);
    List<Expr> regular = new RemovableSingularities(plant, coefficients, probes).removed(formulas);
    List<Expr> accurate = new Cancellation(plant, coefficients, probes).avoided(regular);
    return new Underflow(plant, probes.takenNearOrigin(accurate)).avoided(accurate);
  }

  /**
   * The products of a weight that grows up to 1/‖x‖² with a vector that alone would underflow.
   *
   * @param plain the products to keep for elements that rescaling does not help
   */
  public static List<Expr> magnified(
      Expr weight, List<Expr> vector, List<Expr> plain, Plant plant) {
    Underflow underflow = new Underflow(plant, Set.of());
    return IntStream.range(0, vector.size())
        .mapToObj(i -> underflow.times(weight, vector.get(i)).orElse(plain.get(i)))
        .toList();
  }

  /** The formulas over the greatest power of the largest state that leaves them all bounded. */
  public static List<Expr> reduced(List<Expr> formulas, Plant plant) {
    return new Underflow(plant, Set.of()).reduced(formulas);
  }
}
