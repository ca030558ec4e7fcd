package org.clfgen.law;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;

/**
 * How well one equation has pinned its lumps down. It keeps the means of wwᵀ and of e² along the
 * path of the regressor rather than over time, so standing still forgets nothing.
 */
final class Experience {
  /** The length of path that the means span, in units of the regressor's own size. */
  private static final double SPAN = 4;

  /** No fit is taken to be better than this, in units of the force that the model may lack. */
  private static final double LEAST_MISFIT = 1e-3;

  private final Graph graph;
  private final RowMemory recent;
  private final List<List<Expr>> information;
  private final Expr misfit;

  /**
   * The mean of the estimates along that path, at r > 1. There the paper's term goes on moving them
   * after the motion has become too small to show anything.
   */
  private final List<Expr> informed = new ArrayList<>();

  private final List<Expr> estimates;

  /**
   * Makes the cells.
   *
   * @param estimates of the row's lumps where they can stray in that way, and else none
   */
  Experience(
      Regression row, RowMemory recent, List<Expr> estimates, List<Double> guesses, Cells cells) {
    this.estimates = estimates;
    for (int j = 0; j < estimates.size(); j++) {
      informed.add(
          cells.add(
              "informed_" + row.name() + "_" + row.names().get(j),
              guesses.get(j),
              Cell.Lifetime.KEPT));
    }
    this.recent = recent;
    graph = row.residual().graph();
    information = cells.triangle("information_" + row.name(), row.names(), Cell.Lifetime.KEPT);
    misfit = cells.add("misfit_" + row.name(), 0, Cell.Lifetime.KEPT);
  }

  void sample(List<Expr> w, Expr e, Expr travel, Map<Expr, Expr> next) {
    Expr share = Limits.atMost(fading(w, travel), graph.one());
    goals(w, e).forEach((cell, goal) -> next.put(cell, RowMemory.toward(cell, goal, share)));
  }

  void rates(List<Expr> w, Expr e, Expr speed, Map<Expr, Expr> rates) {
    goals(w, e).forEach((cell, goal) -> rates.put(cell, fading(w, speed).times(goal.minus(cell))));
  }

  /**
   * The variance of each lump, in its unit, if the misfit were one measurement's noise.
   *
   * @param priors the variance of each before any motion
   * @param e the present residual
   */
  List<Expr> variances(List<Double> priors, Expr e) {
    int n = priors.size();
    Expr noise =
        misfit
            .plus(RowMemory.weight(recent.regressor).times(e.pow(2)))
            .plus(graph.decimal(LEAST_MISFIT).pow(2));
    // The sweep operator inverts a symmetric positive definite matrix in place, up to its sign.
    Expr[][] a = new Expr[n][n];
    for (int j = 0; j < n; j++) {
      for (int k = 0; k <= j; k++) {
        a[j][k] = information.get(j).get(k).plus(recent.omega.get(j).get(k)).over(noise);
        a[k][j] = a[j][k];
      }
      a[j][j] = a[j][j].plus(graph.decimal(1 / priors.get(j)));
    }
    for (int p = 0; p < n; p++) {
      Expr inverse = graph.one().over(a[p][p]);
      Expr[] column = a[p].clone();
      for (int j = 0; j < n; j++) {
        for (int k = 0; k <= j; k++) {
          a[j][k] =
              j == p && k == p
                  ? inverse.negated()
                  : j == p
                      ? column[k].times(inverse)
                      : k == p
                          ? column[j].times(inverse)
                          : a[j][k].minus(column[j].times(inverse).times(column[k]));
          a[k][j] = a[j][k];
        }
      }
    }
    return IntStream.range(0, n)
        .mapToObj(
            j -> a[j][j].negated().ifPositive(a[j][j].negated(), graph.decimal(priors.get(j))))
        .toList();
  }

  /** How far the estimate of one of the row's lumps has strayed from what the motion showed. */
  Expr stray(int lump) {
    return informed.isEmpty()
        ? graph.zero()
        : estimates.get(lump).minus(informed.get(lump)).apply(Op.ABS);
  }

  private Expr fading(List<Expr> w, Expr travel) {
    return travel.times(RowMemory.weight(w).sqrt()).over(graph.decimal(SPAN));
  }

  private Map<Expr, Expr> goals(List<Expr> w, Expr e) {
    Map<Expr, Expr> goals = new LinkedHashMap<>();
    IntStream.range(0, informed.size()).forEach(j -> goals.put(informed.get(j), estimates.get(j)));
    goals.put(misfit, Limits.atMost(RowMemory.weight(w).times(e.pow(2)), graph.one()));
    for (int j = 0; j < w.size(); j++) {
      for (int k = 0; k <= j; k++) {
        goals.put(information.get(j).get(k), RowMemory.weight(w).times(w.get(j)).times(w.get(k)));
      }
    }
    return goals;
  }
}
