package org.clfgen.simulate;

import java.util.Comparator;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import org.clfgen.runtime.Scenario;

/** One run that is watched only for how it ends. */
final class TrialRun {
  /** The end of a trial is this share of it, so that a passage through 0 does not count. */
  private static final double LAST_PART = 0.02;

  /** A failure is worse than any other end, and worse the sooner it comes. */
  static final Comparator<TrialRun> BADNESS =
      Comparator.<TrialRun, Boolean>comparing(trial -> trial.ending.failed())
          .thenComparingDouble(trial -> trial.ending.failed() ? -trial.time : 0)
          .thenComparingDouble(trial -> trial.shareLeft);

  final Scenario scenario;
  final ObservedLoop.Ending ending;
  private double time;
  private double shareLeft;

  TrialRun(Variant variant, Scenario scenario, DoubleConsumer progress) {
    this.scenario = scenario;
    Deviation deviation = new Deviation(variant);
    ending =
        ObservedLoop.run(
            variant,
            scenario,
            OptionalDouble.empty(),
            progress,
            sample -> {
              time = sample.time();
              deviation.add(sample);
              if (time >= (1 - LAST_PART) * scenario.duration()) {
                shareLeft = Math.max(shareLeft, deviation.share());
              }
            });
  }

  boolean converged() {
    return !ending.failed() && shareLeft <= Deviation.SETTLED;
  }
}
