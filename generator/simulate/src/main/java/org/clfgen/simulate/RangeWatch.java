package org.clfgen.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.clfgen.model.Range;
import org.clfgen.model.Variable;
import org.clfgen.runtime.Sample;
import org.clfgen.source.Numbers;

/** Notes where a run leaves the declared ranges, beyond which the checks say nothing. */
final class RangeWatch {
  // Distances beyond a range, in its widths. A start outside it widens it for the last two.
  private static final double NOTICED = 1e-3;
  private static final double TOO_FAR_TO_END = 10;
  private static final double TOO_FAR = 1000;

  // Where a range has no end, in multiples of the state's start, or of 10. With tracking, any size
  // may be the right one to end at.
  private static final double MOST_GROWTH_TO_END = 1e5;
  private static final double MOST_GROWTH = 1e9;

  /** A state, a signal, or a true value that changes. */
  private record Watched(String name, Range range, ToDoubleFunction<Sample> value) {}

  private final List<Watched> variables = new ArrayList<>();
  private final int states;
  private final boolean isTracking;
  private final double[] widths;
  private final double[] starts;
  private final double[] values;

  /** Since when each variable has been outside; NaN while it is inside. */
  private final double[] leftAt;

  private Optional<String> exit = Optional.empty();
  private double time;

  RangeWatch(Variant variant) {
    isTracking = variant.columns().isTracking();
    watch(variant.model().plant().states(), Sample::state);
    double[] turns = variant.turns();
    for (int i = 0; i < turns.length; i++) {
      if (Double.isFinite(turns[i])) {
        variables.set(i, new Watched(variables.get(i).name, Range.ALL, variables.get(i).value));
      }
    }
    states = variables.size();
    watch(variant.model().plant().signals(), Sample::signal);
    for (int i : variant.statement().changingTruth().keySet()) {
      variables.add(
          new Watched(
              "the true " + variant.signature().unknowns().get(i),
              variant.rangeOfUnknown(i),
              sample -> sample.truth(i)));
    }
    widths =
        variables.stream()
            .map(each -> each.range().examined())
            .mapToDouble(range -> range.upper() > range.lower() ? range.upper() - range.lower() : 1)
            .toArray();
    starts = new double[widths.length];
    values = new double[widths.length];
    leftAt = new double[widths.length];
    Arrays.fill(values, Double.NaN);
    Arrays.fill(leftAt, Double.NaN);
  }

  private void watch(List<Variable> declared, ToDoubleBiFunction<Sample, Integer> value) {
    for (int i = 0; i < declared.size(); i++) {
      Integer index = i;
      variables.add(
          new Watched(
              declared.get(i).name(),
              declared.get(i).range(),
              sample -> value.applyAsDouble(sample, index)));
    }
  }

  /** Returns what has run away, if anything has. */
  Optional<String> add(Sample sample) {
    time = sample.time();
    Optional<String> runaway = Optional.empty();
    for (int i = 0; i < values.length; i++) {
      values[i] = variables.get(i).value.applyAsDouble(sample);
      starts[i] = sample.index() == 0 ? values[i] : starts[i];
      double beyond = beyond(i, values[i]);
      leftAt[i] = beyond == 0 ? Double.NaN : Double.isNaN(leftAt[i]) ? time : leftAt[i];
      if (beyond > NOTICED * widths[i] && exit.isEmpty()) {
        exit = Optional.of(describe(i, leftAt[i], leftAt[i] == 0 ? "started outside" : "left"));
      }
      if (i < states && runaway.isEmpty()) {
        runaway = runaway(i, sample.isLast());
      }
    }
    return runaway;
  }

  /** The first exit, with its time and variable. */
  Optional<String> exit() {
    return exit;
  }

  /** That exit, or else a state that has only just come to the end of its range. */
  Optional<String> causeOfFailure() {
    return exit.or(
        () ->
            IntStream.range(0, states)
                .filter(i -> time > 0 && isAtEnd(i, values[i]) && (values[i] != starts[i]))
                .mapToObj(i -> describe(i, time, "reached the end of"))
                .findFirst());
  }

  private Optional<String> runaway(int i, boolean isLast) {
    double mostWidths = isLast ? TOO_FAR_TO_END : TOO_FAR;
    double mostGrowth = isLast && !isTracking ? MOST_GROWTH_TO_END : MOST_GROWTH;
    double beyond = beyond(i, values[i]);
    if (beyond > 0 && beyond > mostWidths * (widths[i] + beyond(i, starts[i]))) {
      return Optional.of(
          variables.get(i).name() + " had run away to " + Numbers.text(values[i], 3));
    }
    if (beyond == 0
        && Math.abs(values[i]) > mostGrowth * Math.max(widths[i] / 2, Math.abs(starts[i]))) {
      return Optional.of(
          variables.get(i).name()
              + " diverged to "
              + Numbers.text(values[i], 3)
              + "; if that is a sound value, declare a range that holds it");
    }
    return Optional.empty();
  }

  private double beyond(int i, double value) {
    return Math.abs(value - variables.get(i).range().clip(value));
  }

  private boolean isAtEnd(int i, double value) {
    Range range = variables.get(i).range();
    return Math.min(value - range.lower(), range.upper() - value) <= NOTICED * widths[i];
  }

  private String describe(int i, double when, String verb) {
    Range range = variables.get(i).range();
    return String.format(
        "%s%s %s its range [%s, %s], beyond which nothing was checked",
        ObservedLoop.at(when),
        variables.get(i).name(),
        verb,
        Numbers.text(range.lower(), 6),
        Numbers.text(range.upper(), 6));
  }
}
