package org.clfgen.model;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import org.clfgen.algebra.Expr;
import org.clfgen.source.Span;

/**
 * A {@code scenario} statement.
 *
 * @param period of the sampled controller; empty for the continuous law
 * @param noise per state, the standard deviation of its measurement; all 0 when there is none
 * @param start per state
 * @param truth per unknown, at t = 0
 * @param signals per signal, a formula in {@code time}
 * @param hardware the options that stand for a real sensor or actuator, as far as they are not 0
 * @param changingTruth by the index of an unknown, its true value where that is a formula in {@code
 *     time}
 * @param differentiated by the index of a signal, the formulas whose derivatives by time it holds
 */
public record Scenario(
    String name,
    double duration,
    double step,
    OptionalDouble period,
    List<Double> noise,
    long seed,
    List<Double> start,
    List<Double> truth,
    Expr time,
    List<Formula> signals,
    Span span,
    Map<Hardware, List<Double>> hardware,
    Map<Integer, Formula> changingTruth,
    Map<Integer, List<Expr>> differentiated) {

  /** An option with a value for each state or each input. Its name is the same in the runtime. */
  public enum Hardware {
    RESOLUTION,
    DELAY,
    LAG,
    BIAS;

    public String option() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** One with ideal hardware and constant true values. */
  public Scenario(
      String name,
      double duration,
      double step,
      OptionalDouble period,
      List<Double> noise,
      long seed,
      List<Double> start,
      List<Double> truth,
      Expr time,
      List<Formula> signals,
      Span span) {
    this(
        name, duration, step, period, noise, seed, start, truth, time, signals, span, Map.of(),
        Map.of(), Map.of());
  }
}
