package org.clfgen.simulate;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.clfgen.host.Workers;
import org.clfgen.model.Plant;
import org.clfgen.model.Range;
import org.clfgen.model.Variable;
import org.clfgen.runtime.Sample;
import org.clfgen.runtime.Scenario;
import org.clfgen.runtime.Simulation;
import org.jspecify.annotations.Nullable;

/**
 * Runs of one scenario from random starts, with random true values.
 *
 * @param converged how many ended with ‖x‖ within {@link Measures#SETTLED} of its start
 * @param failed how many diverged or met a fault
 */
public record Trials(int count, long seed, int converged, int failed, Scenario worst) {
  /** The draws are rounded to this, so that the printed worst case is the one that ran. */
  private static final int DIGITS = 6;

  /** The end of a trial is this share of it, so that a passage through 0 does not count. */
  private static final double LAST_PART = 0.02;

  /** A failure is worse than any other end, and worse the sooner it comes. */
  private static final Comparator<Trial> BADNESS =
      Comparator.<Trial, Boolean>comparing(trial -> trial.failed)
          .thenComparingDouble(trial -> trial.failed ? -trial.time : 0)
          .thenComparingDouble(Trial::shareLeft);

  public static Trials run(
      Variant variant, int count, long seed, Supplier<DoubleConsumer> progress) {
    Tally tally = new Tally();
    Workers.forEach(
        () -> draws(variant, seed).limit(count).iterator(),
        (Scenario scenario) -> new Trial(scenario).run(variant, progress),
        tally::add);
    Scenario worst = Objects.requireNonNull(tally.worst).scenario;
    return new Trials(count, seed, tally.converged, tally.failed, worst);
  }

  private static Stream<Scenario> draws(Variant variant, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return Stream.generate(() -> draw(variant, random));
  }

  private static Scenario draw(Variant variant, SplittableRandom random) {
    Plant plant = variant.model().plant();
    return variant.scenario().toBuilder()
        .start(draw(plant.states(), random))
        .truth(draw(plant.unknowns(), random))
        .build();
  }

  private static double[] draw(List<Variable> variables, SplittableRandom random) {
    double[] values = new double[variables.size()];
    for (int i = 0; i < values.length; i++) {
      Range range = variables.get(i).range().examined();
      double share = random.nextDouble();
      double exact = (1 - share) * range.lower() + share * range.upper();
      double rounded = Numbers.round(exact, DIGITS).doubleValue();
      values[i] = range.contains(rounded) ? rounded : range.clip(exact);
    }
    return values;
  }

  private static final class Trial implements Simulation.Observer {
    final Scenario scenario;
    boolean failed;
    double time;
    private double startNorm;
    private double endNorm;

    Trial(Scenario scenario) {
      this.scenario = scenario;
    }

    Trial run(Variant variant, Supplier<DoubleConsumer> progress) {
      failed =
          !ObservedLoop.run(variant, scenario, OptionalDouble.empty(), progress.get(), this)
              .isEmpty();
      return this;
    }

    @Override
    public void observe(Sample sample) {
      time = sample.time();
      if (sample.index() == 0) {
        startNorm = sample.norm();
      } else if (time >= (1 - LAST_PART) * scenario.duration()) {
        endNorm = Math.max(endNorm, sample.norm());
      }
    }

    double shareLeft() {
      return endNorm == 0 ? 0 : endNorm / startNorm;
    }
  }

  private static final class Tally {
    int converged;
    int failed;
    @Nullable Trial worst;

    void add(Trial trial) {
      failed += trial.failed ? 1 : 0;
      converged += !trial.failed && trial.shareLeft() <= Measures.SETTLED ? 1 : 0;
      if (worst == null || BADNESS.compare(trial, worst) > 0) {
        worst = trial;
      }
    }
  }
}
