package org.clfgen.simulate;

import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.clfgen.host.Workers;
import org.clfgen.model.Range;
import org.clfgen.runtime.Scenario;
import org.clfgen.source.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Runs of one scenario from random starts, with random true values.
 *
 * @param converged how many ended settled
 * @param failed how many diverged or met a fault
 * @param leftRanges how many left the declared ranges on their way
 */
public record Trials(
    int count, long seed, int converged, int failed, int leftRanges, Scenario worst) {
  /** The draws are rounded to this, so that the printed worst case is the one that ran. */
  private static final int DIGITS = 6;

  public static Trials run(
      Variant variant, int count, long seed, Supplier<DoubleConsumer> progress) {
    Tally tally = new Tally();
    Workers.forEach(
        () -> draws(variant, seed).limit(count).iterator(),
        (Scenario scenario) -> new TrialRun(variant, scenario, progress.get()),
        tally::add);
    Scenario worst = Objects.requireNonNull(tally.worst).scenario;
    return new Trials(count, seed, tally.converged, tally.failed, tally.leftRanges, worst);
  }

  private static Stream<Scenario> draws(Variant variant, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return Stream.generate(() -> draw(variant, random));
  }

  private static Scenario draw(Variant variant, SplittableRandom random) {
    double[] start =
        variant.model().plant().states().stream()
            .mapToDouble(state -> draw(state.range(), random))
            .toArray();
    double[] truth = variant.scenario().truth();
    for (int i = 0; i < truth.length; i++) {
      if (!variant.statement().changingTruth().containsKey(i)) {
        truth[i] = draw(variant.rangeOfUnknown(i), random);
      }
    }
    return variant.scenario().toBuilder().start(start).truth(truth).build();
  }

  private static double draw(Range declared, SplittableRandom random) {
    Range range = declared.examined();
    double share = random.nextDouble();
    double exact = (1 - share) * range.lower() + share * range.upper();
    double rounded = Numbers.rounded(exact, DIGITS);
    return range.contains(rounded) ? rounded : range.clip(exact);
  }

  private static final class Tally {
    int converged;
    int failed;
    int leftRanges;
    @Nullable TrialRun worst;

    void add(TrialRun trial) {
      failed += trial.ending.failed() ? 1 : 0;
      leftRanges += trial.ending.exit().isPresent() ? 1 : 0;
      converged += trial.converged() ? 1 : 0;
      if (worst == null || TrialRun.BADNESS.compare(trial, worst) > 0) {
        worst = trial;
      }
    }
  }
}
