package org.clfgen.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.clfgen.runtime.Sample;
import org.clfgen.runtime.Scenario;
import org.clfgen.runtime.Simulation;

/**
 * Looks for integration error: it notes checkpoints of a run, repeats the run at half the step, and
 * compares. Only the beginning of a very long run is repeated.
 */
final class StepCheck implements Simulation.Observer {
  /** The most steps that are repeated, times the number of columns. */
  private static final double MOST_WORK = 5e6;

  private static final int CHECKPOINTS = 50;

  /** Of the largest ‖x‖ so far, and of the largest estimate or true value. */
  private static final double SHIFT = 0.01;

  /** Between the local peaks of ‖x‖, which a logarithmic plot shows however small they are. */
  private static final double RATIO = 1.25;

  /** Generated code promises no accuracy below this ‖x‖. */
  private static final double TINY = 1e-100;

  private static final class Checkpoint {
    final double time;
    final double[] x;
    final double[] estimates;

    /** The largest ‖x‖ since the checkpoint before. */
    final double peak;

    Checkpoint(Sample sample, Columns columns, double peak) {
      time = sample.time();
      x = IntStream.range(0, columns.states.size()).mapToDouble(sample::state).toArray();
      estimates =
          IntStream.range(0, columns.estimates.size()).mapToDouble(sample::estimate).toArray();
      this.peak = peak;
    }
  }

  private final Variant variant;
  private final double step;
  private final double spacing;
  private final double end;
  private final List<Checkpoint> checkpoints = new ArrayList<>();
  private double peak;
  private double reached;

  StepCheck(Variant variant, OptionalDouble every) {
    Scenario scenario = variant.scenario();
    this.variant = variant;
    step =
        Math.min(
            every.orElse(Double.POSITIVE_INFINITY),
            Math.min(scenario.step(), scenario.period().orElse(Double.POSITIVE_INFINITY)));
    double mostSteps = Math.ceil(MOST_WORK / variant.columns().names().size());
    end = Math.min(scenario.duration(), step * mostSteps);
    // A whole number of steps, so that both runs land on each checkpoint.
    spacing = step * Math.ceil(end / step / CHECKPOINTS);
  }

  @Override
  public void observe(Sample sample) {
    double slack = step * 1e-6;
    reached = sample.time();
    // Only the times that both runs have count, or the finer one would see higher peaks.
    boolean shared = Math.abs(reached - step * Math.rint(reached / step)) <= slack;
    if (reached <= end + slack && (shared || sample.isLast())) {
      peak = Math.max(peak, sample.norm());
      if (reached >= Math.min(end, spacing * (checkpoints.size() + 1)) - slack) {
        checkpoints.add(new Checkpoint(sample, variant.columns(), peak));
        peak = 0;
      }
    }
  }

  /** Returns a warning if the run that this has observed depends on its step. */
  Optional<String> compareWithHalfStep(boolean failed) {
    StepCheck finer = new StepCheck(variant, OptionalDouble.of(step));
    Scenario halved = variant.scenario().toBuilder().step(step / 2).duration(end).build();
    boolean finerFailed =
        !ObservedLoop.run(variant, halved, OptionalDouble.empty(), share -> {}, finer).isEmpty();
    Optional<String> change;
    if (failed && reached < end) {
      change = finerFailed ? Optional.empty() : Optional.of("the run does not fail there");
    } else if (finerFailed) {
      change = failed ? Optional.empty() : Optional.of("the run fails");
    } else {
      change = firstChange(finer.checkpoints);
    }
    return change.map(
        what ->
            String.format(
                "with half the step, %s, so this result holds integration error; try"
                    + " `--set step=%s`",
                what, Numbers.brief(step / 10)));
  }

  private Optional<String> firstChange(List<Checkpoint> finer) {
    Columns columns = variant.columns();
    double stateScale = 0;
    double estimateScale = largest(variant.scenario().truth());
    for (int i = 0; i < Math.min(checkpoints.size(), finer.size()); i++) {
      Checkpoint was = checkpoints.get(i);
      Checkpoint now = finer.get(i);
      stateScale = Math.max(stateScale, now.peak);
      estimateScale = Math.max(estimateScale, largest(now.estimates));
      double stateShift = SHIFT * stateScale;
      double estimateShift = SHIFT * estimateScale;
      Optional<String> change =
          shift(columns.states, was.x, now.x, stateShift)
              .or(() -> shift(columns.estimates, was.estimates, now.estimates, estimateShift))
              .or(() -> ratio(was.peak, now.peak));
      if (change.isPresent()) {
        return change.map(what -> what + " at t = " + Numbers.plain(was.time) + " s");
      }
    }
    return Optional.empty();
  }

  private static Optional<String> shift(
      Columns.Group group, double[] was, double[] now, double allowed) {
    return IntStream.range(0, was.length)
        .filter(i -> Math.abs(was[i] - now[i]) > allowed)
        .mapToObj(i -> change(group.names().get(i), was[i], now[i]))
        .findFirst();
  }

  private static Optional<String> ratio(double was, double now) {
    return Math.max(was, now) > RATIO * Math.max(TINY, Math.min(was, now))
        ? Optional.of(change("the size of x", was, now))
        : Optional.empty();
  }

  private static String change(String name, double was, double now) {
    return name + " is " + Numbers.brief(now) + " instead of " + Numbers.brief(was);
  }

  private static double largest(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElse(0);
  }
}
