package org.clfgen.law;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.clfgen.algebra.Expr;

/**
 * The formulas that only a simulation needs, since they know the true values or the true motion.
 * They may read the states, the signals, the applied inputs, the controller's learned variables
 * with its cells, and {@code truth}.
 *
 * @param truth a variable for the true value of each of the user's unknowns
 * @param trueTheta the true value of each unknown of the plant, or lump, in those variables
 * @param v stands for V in Q, if that is not the controller's own V
 * @param tracked one for each of the controller's outputs
 * @param furtherRates what continuous time adds to the rate of a learned variable
 */
public record SimulationTerms(
    List<Expr> truth,
    List<Expr> trueTheta,
    Optional<Expr> v,
    List<Tracked> tracked,
    Map<Expr, Expr> furtherRates) {

  /** An output, its target, and their difference. They read neither the inputs nor the truth. */
  public record Tracked(Expr output, Expr target, Expr error) {}
}
