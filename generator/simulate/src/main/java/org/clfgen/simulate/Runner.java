package org.clfgen.simulate;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import org.clfgen.host.Workers;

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

  public List<Run> run(List<Variant> variants) {
    return Workers.map(variants, this::run);
  }

  private Run run(Variant variant) {
    Columns columns = variant.columns();
    Measures measures = new Measures(variant);
    StepCheck stepCheck = new StepCheck(variant, every);
    Recording recording = records ? new Recording(columns.names().size()) : null;
    Envelope envelope = plots.map(budget -> new Envelope(columns, budget)).orElse(null);
    double[] row = columns.newRow();
    Arrays.fill(row, Double.NaN);
    List<String> errors =
        ObservedLoop.run(
            variant,
            variant.scenario(),
            every,
            progress.get(),
            sample -> {
              columns.fill(row, sample);
              measures.add(row, sample.status());
              stepCheck.observe(sample);
              if (recording != null && sample.isOutput()) {
                recording.add(row);
              }
              if (envelope != null) {
                envelope.add(row);
              }
            });
    return new Run(
        variant,
        measures,
        Arrays.stream(row).boxed().toList(),
        errors,
        stepCheck.compareWithHalfStep(!errors.isEmpty()),
        Optional.ofNullable(recording),
        Optional.ofNullable(envelope));
  }
}
