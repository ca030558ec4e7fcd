package org.clfgen.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.clfgen.runtime.Sample;
import org.clfgen.runtime.Scenario;
import org.clfgen.runtime.Signature;
import org.clfgen.source.Numbers;

/**
 * Looks for integration error: it notes checkpoints of a run, repeats the run at shorter steps, and
 * compares. Only the beginning of a very long run is repeated.
 *
 * <p>Halving the step divides the error of the method by 16. What chatter does only halves, and
 * what rounding or a chaotic loop does stays as it is. So where half the step changes a run, a
 * third run at a quarter tells whether integration is to blame.
 */
final class StepCheck {
  /** Why Q rose. */
  enum Cause {
    STEP,
    CHATTER,
    OTHER
  }

  /** The most steps that are repeated, times the number of columns. */
  private static final double MOST_WORK = 5e6;

  private static final int CHECKPOINTS = 50;

  /** Of the largest scaled state so far, and of the largest estimate or true value. */
  private static final double SHIFT = 0.01;

  /** A shift that is more than chatter, if it falls with the step while the motion stays. */
  private static final double LARGE_SHIFT = 0.05;

  /** The states, then the estimates; and the largest scaled state so far. */
  private record Checkpoint(double time, List<Double> values, double peak) {}

  /** The largest difference between two runs, as a share of its scale. */
  private record Shift(double share, boolean ofState, String words) {}

  private final Variant variant;
  private final double[] scales;
  private final double step;
  private final double spacing;
  private final double mostSteps;
  private final double horizon;
  private final List<Checkpoint> checkpoints = new ArrayList<>();
  private final RiseOfQ rise = new RiseOfQ();
  private final Map<Integer, StepCheck> repeats = new HashMap<>();
  private double peak;
  private double reached;
  private boolean complete = true;
  private boolean failed;

  StepCheck(Variant variant, OptionalDouble every) {
    this(
        variant,
        Math.min(
            every.orElse(Double.POSITIVE_INFINITY),
            Math.min(
                variant.scenario().step(),
                variant.scenario().period().orElse(Double.POSITIVE_INFINITY))),
        Math.ceil(MOST_WORK / variant.columns().names().size()));
  }

  private StepCheck(Variant variant, double step, double mostSteps) {
    this.variant = variant;
    this.step = step;
    this.mostSteps = mostSteps;
    scales = variant.stateScales();
    horizon = Math.min(variant.scenario().duration(), step * mostSteps);
    // A whole number of steps, so that all runs land on each checkpoint.
    spacing = step * Math.ceil(horizon / step / CHECKPOINTS);
  }

  void add(Sample sample, double q) {
    complete &= sample.index() <= mostSteps;
    if (complete) {
      note(sample, q);
    }
  }

  private void note(Sample sample, double q) {
    double slack = step * 1e-6;
    reached = sample.time();
    // Only the times that all runs have count, or a finer one would see higher peaks.
    if (Math.abs(reached - step * Math.rint(reached / step)) > slack && !sample.isLast()) {
      return;
    }
    for (int i = 0; i < scales.length; i++) {
      peak = Math.max(peak, Math.abs(sample.state(i)) / scales[i]);
    }
    rise.add(reached, q, peak);
    double due = Math.min(horizon, spacing * (checkpoints.size() + 1));
    if (Math.abs(reached - due) <= slack
        && (checkpoints.isEmpty()
            || reached > checkpoints.get(checkpoints.size() - 1).time + slack)) {
      DoubleStream values =
          DoubleStream.concat(
              IntStream.range(0, scales.length).mapToDouble(sample::state),
              IntStream.range(0, variant.columns().estimates.size()).mapToDouble(sample::estimate));
      checkpoints.add(new Checkpoint(reached, values.boxed().toList(), peak));
    }
  }

  /** Returns a warning if the run that this has seen holds integration error. */
  Optional<String> warning(boolean runFailed) {
    if (reached == 0) {
      return Optional.empty();
    }
    failed = runFailed && complete;
    return change();
  }

  Cause causeOfRise() {
    if (!rise.counts()) {
      return Cause.OTHER;
    }
    double half = repeat(2).rise.largest() / rise.largest();
    double quarter = repeat(4).rise.largest() / rise.largest();
    boolean isSmall = rise.largest() <= SHIFT * rise.first() || peak <= SHIFT;
    boolean stays = Math.max(Math.abs(half - 1), Math.abs(quarter - 1)) <= SHIFT;
    if (half < 1.0 / 8 && quarter < 1.0 / 64) {
      return Cause.STEP;
    }
    return isSmall && !stays ? Cause.CHATTER : Cause.OTHER;
  }

  private Optional<String> change() {
    StepCheck half = repeat(2);
    if (failed != half.failed && (complete || !half.failed)) {
      return half.failed == repeat(4).failed
          ? blame(failed ? "the run does not fail" : "the run fails")
          : Optional.empty();
    }
    Shift shift = shiftTo(half);
    if (failed || shift.share <= SHIFT) {
      return Optional.empty();
    }
    double left = half.shiftTo(repeat(4)).share / shift.share;
    boolean large = shift.ofState && shift.share > LARGE_SHIFT && half.peak > 0.75 * peak;
    if (left < (large ? 0.7 : 1.0 / 8)) {
      return blame(shift.words);
    }
    return large && shift.share * peak > 1
        ? Optional.of("this run is too sensitive to predict: repeated more finely, " + shift.words)
        : Optional.empty();
  }

  private Optional<String> blame(String change) {
    return Optional.of(
        String.format(
            "with half the step, %s, so this result holds integration error; try `--set step=%s`",
            change, Numbers.text(step / 10, 3)));
  }

  private StepCheck repeat(int parts) {
    return repeats.computeIfAbsent(
        parts,
        key -> {
          StepCheck finer = new StepCheck(variant, step, mostSteps);
          Scenario.Builder scenario = variant.scenario().toBuilder().step(step / parts);
          scenario.duration(complete ? horizon : reached);
          boolean withQ = rise.counts();
          finer.failed =
              ObservedLoop.run(
                      variant,
                      scenario.build(),
                      OptionalDouble.empty(),
                      share -> {},
                      sample -> finer.note(sample, withQ ? sample.q() : 0))
                  .failed();
          return finer;
        });
  }

  private Shift shiftTo(StepCheck finer) {
    Shift largest = new Shift(0, false, "");
    double estimateScale = Arrays.stream(variant.scenario().truth()).map(Math::abs).max().orElse(0);
    for (int k = 0; k < Math.min(checkpoints.size(), finer.checkpoints.size()); k++) {
      Checkpoint was = checkpoints.get(k);
      Checkpoint now = finer.checkpoints.get(k);
      for (double estimate : now.values.subList(scales.length, now.values.size())) {
        estimateScale = Math.abs(estimate) > estimateScale ? Math.abs(estimate) : estimateScale;
      }
      for (int i = 0; i < was.values.size(); i++) {
        boolean isState = i < scales.length;
        double scale = isState ? Math.max(was.peak, now.peak) * scales[i] : estimateScale;
        double share = Math.abs(was.values.get(i) - now.values.get(i)) / scale;
        if (share > largest.share) {
          largest = new Shift(share, isState, words(i, was, now));
        }
      }
    }
    return largest;
  }

  private String words(int i, Checkpoint was, Checkpoint now) {
    Signature signature = variant.signature();
    return String.format(
        "%s is %s instead of %s at t = %s s",
        i < scales.length ? signature.states().get(i) : signature.unknowns().get(i - scales.length),
        Numbers.text(now.values.get(i), 3),
        Numbers.text(was.values.get(i), 3),
        Numbers.text(was.time, 7));
  }
}
