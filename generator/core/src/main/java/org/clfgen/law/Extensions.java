package org.clfgen.law;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.clfgen.algebra.Expr;
import org.clfgen.model.Variable;

/**
 * What a controller has beyond the paper's laws. A part that is empty costs nothing.
 *
 * <p>Estimates, uncertainties and targets are formulas in the learned state, cells included. One
 * that has no value is written 0/0.
 *
 * @param physical present if the plant's unknowns are lumps of these
 * @param cells the tail of the learned state, which V and the laws may read
 * @param uncertainties one for each of the user's unknowns, or none
 */
public record Extensions(
    Optional<Physical> physical,
    List<Cell> cells,
    Optional<Update> update,
    List<Expr> uncertainties,
    List<Output> outputs) {

  public static final Extensions NONE =
      new Extensions(Optional.empty(), List.of(), Optional.empty(), List.of(), List.of());

  public List<Handed> handed() {
    return update.map(Update::handed).orElse(List.of());
  }

  /** The user's own unknowns, with the guess and the estimate of each. */
  public record Physical(List<Variable> unknowns, List<Double> guesses, List<Expr> estimates) {}

  /**
   * What a step does after the Euler step, at every status but a fault. All values are computed
   * before any is written.
   *
   * @param dt the variable for the time since the last step, which may be 0
   * @param next the new value of each learned variable that changes, in the states, the signals,
   *     the applied inputs, dt, the handed values and the learned state
   * @param names of values that a reader should recognize
   */
  public record Update(
      Expr dt, List<Handed> handed, Map<Expr, Expr> next, Map<Expr, String> names) {}

  /** A formula that the law computes, and the variable by which the update reads its value. */
  public record Handed(Expr formula, Expr variable) {}

  /**
   * A tracked output.
   *
   * @param scale the size against which its error is measured
   */
  public record Output(String name, double scale, Expr target) {}
}
