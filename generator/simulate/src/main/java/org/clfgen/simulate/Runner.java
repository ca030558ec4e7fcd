package org.clfgen.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.clfgen.algebra.Constants;
import org.clfgen.host.Workers;
import org.clfgen.model.Adaptation;
import org.clfgen.source.Numbers;

/**
 * Makes the runs of a sweep, in memory that does not grow with their duration.
 *
 * @param records whether the samples are kept, for JSON or CSV
 * @param progress gives each run a receiver of the share that is done
 */
public record Runner(
    OptionalDouble every,
    boolean records,
    Optional<PlotBudget> plots,
    Supplier<DoubleConsumer> progress) {

  private static final double LEAST_DAMPING = 2;

  public List<Run> run(List<Variant> variants) {
    return Workers.map(variants, this::run);
  }

  private Run run(Variant variant) {
    Columns columns = variant.columns();
    Measures measures = new Measures(variant);
    StepCheck stepCheck = new StepCheck(variant, every);
    SignalWatch signals = new SignalWatch(variant);
    Recording recording = records ? new Recording(columns.names().size()) : null;
    Envelope envelope = plots.map(budget -> new Envelope(columns, budget)).orElse(null);
    double[] row = columns.newRow();
    Arrays.fill(row, Double.NaN);
    ObservedLoop.Ending ending =
        ObservedLoop.run(
            variant,
            variant.scenario(),
            every,
            progress.get(),
            sample -> {
              columns.fill(row, sample);
              measures.add(sample, row);
              stepCheck.add(sample, row[columns.q]);
              signals.add(sample.time());
              if (recording != null && sample.isOutput()) {
                recording.add(row);
              }
              if (envelope != null) {
                envelope.add(row);
              }
            });
    List<String> warnings = new ArrayList<>(signals.warnings());
    boolean signalsAreSound = warnings.isEmpty();
    if (signalsAreSound) {
      stepCheck.warning(ending.failed()).ifPresent(warnings::add);
    }
    Optional<String> exemption = exemption(variant, measures);
    Optional<String> rise = Optional.empty();
    if (!ending.failed() && exemption.isEmpty() && measures.riseOfQ() > 0) {
      rise =
          Optional.of(
              "Q rose by "
                  + Numbers.text(measures.riseOfQ(), 3)
                  + ", first at t = "
                  + Numbers.text(measures.riseBegan(), 7)
                  + " s");
    }
    if (ending.exit().isPresent() && !ending.failed()) {
      warnings.add(
          0, ending.exit().get() + rise.map(words -> "; as a result, " + words).orElse(""));
    } else if (rise.isPresent() && !signalsAreSound) {
      warnings.set(0, warnings.get(0) + ". As a result, " + rise.get());
    } else if (rise.isPresent()) {
      switch (stepCheck.causeOfRise()) {
        case STEP -> warnings.add(rise.get() + ", because the step is too long");
        case CHATTER -> exemption = Optional.of("chatter");
        case OTHER ->
            warnings.add(
                rise.get()
                    + "; V does not fall there, and the checks cover only the declared ranges, or"
                    + " ±10");
      }
    }
    return new Run(
        variant,
        measures,
        Arrays.stream(row).boxed().toList(),
        ending.errors(),
        warnings,
        exemption,
        Optional.ofNullable(recording),
        Optional.ofNullable(envelope));
  }

  private static Optional<String> exemption(Variant variant, Measures measures) {
    Adaptation law = variant.model().adaptation();
    double[] truth = variant.scenario().truth();
    if (variant.scenario().period().isPresent()) {
      return Optional.of("sampled");
    }
    if (!law.leak().value().isZero()) {
      return Optional.of("leak");
    }
    if (law.deadzone().stream().anyMatch(width -> width > 0)) {
      return Optional.of("dead zone");
    }
    if (law.law() == Adaptation.Law.MOMENTUM && Constants.valueOf(law.damping()) <= LEAST_DAMPING) {
      return Optional.of("low damping");
    }
    if (!variant.statement().changingTruth().isEmpty()) {
      return Optional.of("true value changes");
    }
    if (!IntStream.range(0, truth.length)
        .allMatch(i -> variant.rangeOfUnknown(i).contains(truth[i]))) {
      return Optional.of("true value out of range");
    }
    return measures.saturatedTime() > 0 ? Optional.of("saturated") : Optional.empty();
  }
}
