package org.clfgen.law;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;

/**
 * Tells a regressor that moves from one that only jitters. At rest its noise is all that it holds,
 * and since feedback ties that noise to the residual, least squares would drift to the plant that
 * inverts the controller. So the estimates are held, lightly, to their values at the last motion.
 * Those values stay free along the steady regressor, where a change of load shows. Without noise
 * every change counts as motion, as it does in continuous time.
 */
final class Stillness {

  /** How many times its jitter the regressor must move. */
  private static final double PLAY = 6;

  /** The travel, over that play, at which the held values go half of the way. */
  private static final double RELEASE = 0.1;

  private final Graph graph;
  private final Regression row;

  private final List<Expr> jitter;

  /** The filtered regressor through a backlash. */
  private final List<Expr> steady;

  /**
   * What a sample shows.
   *
   * @param direction the regressor without its noise, which is constant at rest
   * @param travel how far the regressor has moved beyond its noise
   * @param release the share of the way to the estimates that their held values follow
   */
  record Verdict(List<Expr> direction, Expr travel, Expr release) {}

  Stillness(Regression row, Cells cells) {
    this.row = row;
    graph = row.residual().graph();
    jitter = cells.vector("jitter_" + row.name(), row.names(), Cell.Lifetime.FLEETING);
    steady = cells.vector("steady_" + row.name(), row.names(), Cell.Lifetime.FLEETING);
  }

  /**
   * Takes in a step of the filtered regressor. White noise makes that step √(the filter's share)
   * times as large as the noise that passes. The noise of a measured derivative is white after the
   * filter.
   *
   * @param perStep 1/√(the filter's share)
   * @param share of the way to this step's size that the jitter goes
   */
  Verdict sample(
      List<Expr> before, List<Expr> filtered, Expr perStep, Expr share, Map<Expr, Expr> next) {
    List<Expr> sizes = new ArrayList<>();
    for (int j = 0; j < jitter.size(); j++) {
      Expr change =
          filtered
              .get(j)
              .minus(before.get(j))
              .times(row.holdsRate().get(j) ? graph.one() : perStep);
      sizes.add(RowMemory.toward(jitter.get(j), change.apply(Op.ABS), share));
      next.put(jitter.get(j), sizes.get(j));
    }
    Expr play = graph.decimal(PLAY).times(sizes.stream().reduce(Limits::atLeast).orElseThrow());
    Expr travel = graph.zero();
    for (int j = 0; j < jitter.size(); j++) {
      Expr moved =
          Limits.between(steady.get(j), filtered.get(j).minus(play), filtered.get(j).plus(play));
      next.put(steady.get(j), moved);
      travel = travel.plus(moved.minus(steady.get(j)).apply(Op.ABS));
    }
    return new Verdict(
        steady.stream()
            .map(next::get)
            .map(s -> s.apply(Op.ABS).minus(play).ifPositive(s, graph.zero()))
            .toList(),
        travel,
        travel.ifPositive(
            travel.over(travel.plus(graph.decimal(RELEASE).times(play))), graph.zero()));
  }
}
