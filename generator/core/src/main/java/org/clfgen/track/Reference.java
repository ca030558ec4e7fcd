package org.clfgen.track;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.clfgen.algebra.Constants;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.calculus.Derivatives;
import org.clfgen.calculus.Flow;
import org.clfgen.model.Goal;
import org.clfgen.model.Model;
import org.clfgen.model.Tracking;
import org.clfgen.model.Variable;
import org.clfgen.source.Code;
import org.hipparchus.util.CombinatoricsUtils;

/**
 * The target that one output follows, with as many derivatives as its design needs. Where the
 * signals lack some, a critically damped filter supplies them all: (d/dt + pace)ⁿ s = paceⁿ target.
 *
 * @param derivatives the target and its derivatives
 * @param flow the derivative of each cell of the shaper
 */
record Reference(
    Tracking.Output output, List<Expr> derivatives, Map<Expr, Expr> flow, Map<Expr, Expr> centres) {
  static final int MAX_ORDER = 12;

  /** A target that has a first derivative never jumps, so its shaper can keep close behind it. */
  private static final double PACE_BEHIND_A_MOTION = 4;

  /** The mean lag of a shaped set point, order/pace, is at most this many times 1/rate. */
  private static final double LONGEST_LAG = 6;

  /**
   * In half-spans of the output. It keeps one wild target from throwing the shaper out for good.
   */
  private static final double WIDEST_GAP = 1e3;

  /** Makes the derivatives up to an order, for an output that can follow them exactly. */
  static Reference of(Goal goal, int order, Task task) {
    return of(goal, order, new Motion(List.of(), List.of(1.0)), task);
  }

  /** The same for an output that follows them through the zeros of a motion. */
  static Reference of(Goal goal, int order, Motion motion, Task task) {
    Model model = task.model();
    Graph graph = model.graph();
    Map<Expr, Expr> signalRates = model.machine().signalRates();
    Flow alongSignals = new Flow(signalRates);
    List<Expr> given = new ArrayList<>(List.of(goal.target()));
    while (given.size() <= order
        && signalRates
            .keySet()
            .containsAll(Graph.variablesIn(List.of(given.get(given.size() - 1))))) {
      given.add(alongSignals.rateOf(given.get(given.size() - 1)));
    }
    boolean constant = goal.target().isConstant();
    boolean asked = goal.pace().isPresent() || goal.speed().isPresent();
    // At r > 1 the degree counts, and a constant keeps a higher one if it stands still.
    boolean softStart = constant && Constants.valueOf(model.adaptation().r().value()) <= 1;
    if (asked && !task.mayShape()) {
      throw new Unfit(
          Code.OPTION,
          goal.span(),
          "a written `clf` or an `explicit` law works on the target as it is, so it cannot be shaped",
          "remove the options of `track`, or use `clf auto` with `min_norm`");
    }
    List<Expr> cells = new ArrayList<>();
    double rate = task.rate();
    double pace =
        goal.pace()
            .orElse(
                Math.min(
                    motion.fastest(),
                    given.size() > 1 && !constant
                        ? PACE_BEHIND_A_MOTION * rate
                        : rate * Math.max(0.5, order / LONGEST_LAG)));
    boolean throughZeros = Double.isFinite(motion.fastest()) && !constant;
    if (task.mayShape() && (given.size() <= order || asked || softStart || throughZeros)) {
      String name = goal.name().replaceAll("[^\\p{L}\\p{N}_]+", "_").replaceAll("^_|_$", "");
      IntStream.range(0, order)
          .forEach(k -> cells.add(graph.variable("shaped_" + name + (k == 0 ? "" : "_d" + k))));
    }
    while (given.size() <= order) {
      given.add(cells.isEmpty() ? alongSignals.rateOf(given.get(given.size() - 1)) : graph.zero());
    }
    Expr followed = cells.isEmpty() ? goal.target() : cells.get(0);
    Map<Expr, Expr> centres = new HashMap<>();
    double turn = 0;
    for (Variable angle : model.machine().angles()) {
      Expr slope = Derivatives.partial(goal.output(), angle.symbol());
      if (slope.isConstant() && !slope.isZero() && turn == 0) {
        turn = 2 * angle.range().radius() * Math.abs(Constants.valueOf(slope));
        Expr rest = Graph.substitute(goal.output(), Map.of(angle.symbol(), graph.zero()));
        centres.put(angle.symbol(), followed.minus(rest).over(slope));
      }
    }
    Tracking.Output output =
        new Tracking.Output(
            goal, followed, List.copyOf(cells), pace, task.scaleOf(goal.output()), turn);
    if (cells.isEmpty()) {
      return new Reference(output, given, Map.of(), centres);
    }
    List<Expr> shaped = new ArrayList<>(cells);
    shaped.add(top(output, given, motion.zeros()));
    Map<Expr, Expr> flow = new LinkedHashMap<>();
    IntStream.range(0, order).forEach(k -> flow.put(shaped.get(k), shaped.get(k + 1)));
    return new Reference(output, shaped, flow, centres);
  }

  /**
   * The shaper's highest derivative. The filter is a chain of equal lags, and the speed of the last
   * is an average of the speed of the first, so a limit on that one is the top speed.
   */
  private static Expr top(Tracking.Output output, List<Expr> given, List<Double> zeros) {
    List<Expr> cells = output.shaper();
    Graph graph = cells.get(0).graph();
    Expr pace = graph.decimal(output.pace());
    int n = cells.size();
    BiFunction<Integer, Integer, Expr> weight =
        (of, k) -> graph.number(CombinatoricsUtils.binomialCoefficient(of, k)).over(pace.pow(k));
    Expr gap = output.shortWay(given.get(0).minus(cells.get(0)));
    Expr later = graph.zero();
    // The target's derivatives undo the filter and the zeros: the series of (1 + p/pace)ⁿ / c(p).
    List<Expr> leads = new ArrayList<>(List.of(graph.one()));
    for (int k = 1; k <= n; k++) {
      Expr lead = weight.apply(n, k);
      for (int j = 1; j <= k && j < zeros.size(); j++) {
        lead = lead.minus(Dense.number(graph, zeros.get(j)).times(leads.get(k - j)));
      }
      leads.add(lead);
      gap = gap.plus(lead.times(given.get(k)));
      if (k < n) {
        gap = gap.minus(weight.apply(n - 1, k).times(cells.get(k)));
        later = later.plus(weight.apply(n - 1, k - 1).times(cells.get(k)));
      }
    }
    Expr limit =
        Dense.number(
            graph, output.goal().speed().orElse(WIDEST_GAP * output.scale() * output.pace()));
    Expr speed = pace.times(gap).min(limit).max(limit.negated());
    return pace.pow(n - 1L).times(speed.minus(later));
  }
}
