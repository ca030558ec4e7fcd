package org.clfgen.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Op;

/**
 * How a controller follows the goals of its {@code track} statements.
 *
 * @param errors z, in which V is positive definite
 * @param flow the derivative of each signal that has one, and of each cell of a shaper
 * @param centres for an angle that wraps, the value whose nearest turn counts
 * @param trim the value of each variable at rest, for the middle of the ranges
 * @param energy present where V is the machine's energy
 * @param notes what {@code check} says of the design, a sentence each
 */
public record Tracking(
    List<Output> outputs,
    List<Expr> errors,
    Map<Expr, Expr> flow,
    Map<Expr, Expr> centres,
    Map<Expr, Double> trim,
    Optional<Energy> energy,
    List<String> notes) {

  /**
   * A goal with the target that the controller follows.
   *
   * @param followed the goal's own target, or the first cell of the shaper
   * @param shaper the shaped target and its derivatives; empty where none is needed
   * @param pace the corner of the shaper, in 1/s
   * @param scale half of the output's span over the ranges
   * @param turn the period of an output that wraps, or else 0
   */
  public record Output(
      Goal goal, Expr followed, List<Expr> shaper, double pace, double scale, double turn) {
    /** A difference of this output, taken the short way round if it wraps. */
    public Expr shortWay(Expr difference) {
      return turn == 0 ? difference : difference.minus(wholeTurns(difference, turn));
    }
  }

  /** The multiple of a turn that is nearest to a difference of angles. */
  public static Expr wholeTurns(Expr difference, double turn) {
    Expr period = difference.graph().decimal(turn);
    return period.times(difference.over(period).apply(Op.ROUND));
  }

  /**
   * A V that holds the true mass matrix, so that no estimated one is inverted. The model's own V is
   * this one at the guesses.
   *
   * @param change V̇, which like V is affine in the lumps
   */
  public record Energy(Expr v, Expr change) {}

  /** What each cell of a shaper comes to while its target stands still. */
  public Map<Expr, Expr> settled() {
    Map<Expr, Expr> settled = new HashMap<>();
    for (Output output : outputs) {
      Expr target = output.goal().target();
      output
          .shaper()
          .forEach(
              cell ->
                  settled.put(cell, cell.equals(output.followed()) ? target : cell.graph().zero()));
    }
    return settled;
  }

  /** The cells of all shapers. */
  public List<Expr> shapers() {
    return outputs.stream().flatMap(output -> output.shaper().stream()).toList();
  }
}
