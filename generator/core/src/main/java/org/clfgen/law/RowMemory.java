package org.clfgen.law;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;

/**
 * What one equation has shown of late. Its regressor w and its residual e pass the same filter, so
 * e = w·θ̃ still holds. Ω is a fading mean of wwᵀ, weighted, and b, the same mean of we, is Ωθ̃.
 *
 * <p>Here θ̃ is the truth less an anchor, which a sampled controller moves to its estimate at every
 * step. So e and b tend to 0, and no digits cancel.
 */
final class RowMemory {
  /** The corner of the filter, and the rate at which Ω fades, over the speed of prediction. */
  private static final double FILTER = 8;

  private static final double FADING = 3;

  /**
   * The noise of a derivative grows with the corner, and in a regressor it biases the estimates.
   */
  private static final double FILTER_OF_RATES = 3;

  /**
   * The paper's term grows with ‖w‖². With this, so does Ω once w is beyond its usual size, and the
   * pull keeps that term from ringing however large w gets.
   */
  private static final double LEAST_WEIGHT = 0.005;

  private final Graph graph;
  private final Regression row;
  private final Expr speed;
  private final Expr corner;

  final List<Expr> regressor;
  final Expr error;
  final List<Expr> evidence;
  final List<List<Expr>> omega;

  RowMemory(Regression row, Expr speed, Cells cells) {
    this.row = row;
    this.speed = speed;
    graph = speed.graph();
    corner = graph.decimal(row.holdsRate().contains(true) ? FILTER_OF_RATES : FILTER).times(speed);
    regressor = cells.vector("regressor_" + row.name(), row.names(), Cell.Lifetime.FLEETING);
    error = cells.add("error_" + row.name(), 0, Cell.Lifetime.FLEETING);
    evidence = cells.vector("evidence_" + row.name(), row.names(), Cell.Lifetime.FLEETING);
    omega = cells.triangle("memory_" + row.name(), row.names(), Cell.Lifetime.FLEETING);
  }

  /** 1/(1 + ‖w‖²). */
  static Expr weight(List<Expr> w) {
    Graph graph = w.get(0).graph();
    return graph.one().over(graph.one().plus(graph.dot(w, w)));
  }

  /** The weight of a sample in Ω. */
  private Expr emphasis(List<Expr> w) {
    return weight(w).plus(graph.decimal(LEAST_WEIGHT));
  }

  /** The share of the way that a lag covers in an implicit step: never more than all of it. */
  static Expr share(Expr rate, Expr time) {
    return rate.times(time).over(time.graph().one().plus(rate.times(time)));
  }

  /** 1 over the filter's share, which need not wait for that division. */
  Expr inverseShare(Expr perSecond) {
    return graph.one().plus(graph.one().over(corner).times(perSecond));
  }

  /** Ωθ̃ for an anchor that has moved. */
  List<Expr> evidenceAfter(List<Expr> moved) {
    return IntStream.range(0, moved.size())
        .mapToObj(
            j ->
                evidence
                    .get(j)
                    .minus(
                        graph.dot(
                            IntStream.range(0, moved.size())
                                .mapToObj(k -> omega.get(Math.max(j, k)).get(Math.min(j, k)))
                                .toList(),
                            moved)))
        .toList();
  }

  /** The filtered residual for an anchor that has moved. */
  Expr errorAfter(List<Expr> moved) {
    return error.minus(graph.dot(regressor, moved));
  }

  /**
   * Takes in a sample, and moves the anchor.
   *
   * @param sample the regressor, and then the residual at the new anchor
   */
  void sample(List<Expr> sample, List<Expr> moved, Expr time, Map<Expr, Expr> next) {
    int n = regressor.size();
    Expr filter = share(corner, time);
    IntStream.range(0, n)
        .forEach(j -> next.put(regressor.get(j), toward(regressor.get(j), sample.get(j), filter)));
    Expr e = toward(errorAfter(moved), sample.get(n), filter);
    next.put(error, e);
    List<Expr> w = regressor.stream().map(next::get).toList();
    Expr fading = share(graph.decimal(FADING).times(speed), time);
    List<Expr> b = evidenceAfter(moved);
    // No θ within the ranges explains more than this, so a wild sample counts for no more.
    Expr most = graph.sum(w.stream().map(each -> each.apply(Op.ABS)).toList()).plus(graph.one());
    Expr credible = row.isBounded() ? Limits.between(e, most.negated(), most) : e;
    for (int j = 0; j < n; j++) {
      Expr weighted = emphasis(w).times(w.get(j));
      next.put(evidence.get(j), toward(b.get(j), weighted.times(credible), fading));
      for (int k = 0; k <= j; k++) {
        next.put(
            omega.get(j).get(k), toward(omega.get(j).get(k), weighted.times(w.get(k)), fading));
      }
    }
  }

  /**
   * The same in continuous time, where the anchor stands still.
   *
   * @param now the regressor, and then the residual at the anchor
   */
  void rates(List<Expr> now, Map<Expr, Expr> rates) {
    int n = regressor.size();
    Expr filter = corner;
    Expr fading = graph.decimal(FADING).times(speed);
    rates.put(error, filter.times(now.get(n).minus(error)));
    for (int j = 0; j < n; j++) {
      rates.put(regressor.get(j), filter.times(now.get(j).minus(regressor.get(j))));
      Expr weighted = emphasis(regressor).times(regressor.get(j));
      rates.put(evidence.get(j), fading.times(weighted.times(error).minus(evidence.get(j))));
      for (int k = 0; k <= j; k++) {
        rates.put(
            omega.get(j).get(k),
            fading.times(weighted.times(regressor.get(k)).minus(omega.get(j).get(k))));
      }
    }
  }

  static Expr toward(Expr value, Expr goal, Expr share) {
    return value.plus(share.times(goal.minus(value)));
  }
}
