package org.clfgen.report;

import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.clfgen.model.Range;
import org.clfgen.simulate.Columns;
import org.clfgen.simulate.Envelope;
import org.clfgen.simulate.Run;
import org.clfgen.source.Numbers;

/** The curves of a report, as the JSON that its script reads. */
final class PlotData {
  private static final int DIGITS = 5;
  private static final Columns.Group NO_GUIDES = new Columns.Group(0, List.of());

  private final List<Run> runs;
  private final Columns columns;

  private PlotData(List<Run> runs) {
    this.runs = runs;
    columns = runs.get(0).variant().columns();
  }

  static String json(List<Run> runs) {
    StringWriter text = new StringWriter();
    new PlotData(runs).all().writeTo(text);
    return text.toString();
  }

  private Json all() {
    return new Json()
        .put("runs", runs.stream().map(PlotData::run).toList())
        .put("logV", runs.stream().map(run -> rounded(logV(run))).toList())
        .put("outputs", group(columns.outputs, (run, i) -> new double[0], columns.targets))
        .put("states", group(columns.states, (run, i) -> new double[0], NO_GUIDES))
        .put("inputs", group(columns.inputs, PlotData::limits, NO_GUIDES))
        .put("estimates", group(columns.estimates, PlotData::truth, columns.truth));
  }

  private static Json run(Run run) {
    return new Json()
        .put("label", run.variant().label())
        .put("failed", !run.errors().isEmpty())
        .put("t", envelope(run).times());
  }

  private double[] logV(Run run) {
    return Arrays.stream(envelope(run).values(columns.v)).map(StrictMath::log10).toArray();
  }

  /**
   * Each variable has, for each run, a curve, the levels at which lines are drawn, and perhaps a
   * guide: a curve that it should follow.
   */
  private Json group(
      Columns.Group group, BiFunction<Run, Integer, double[]> levels, Columns.Group guides) {
    int shown = envelope(runs.get(0)).budget().shown(group);
    List<Json> variables =
        IntStream.range(0, shown)
            .mapToObj(
                i ->
                    new Json()
                        .put("name", group.names().get(i))
                        .put("curves", curves(group.start() + i))
                        .put("guides", guides.size() > 0 ? curves(guides.start() + i) : List.of())
                        .put("levels", runs.stream().map(run -> levels.apply(run, i)).toList()))
            .toList();
    return new Json().put("variables", variables).put("total", group.size());
  }

  private List<double[]> curves(int column) {
    return runs.stream().map(run -> rounded(envelope(run).values(column))).toList();
  }

  private static double[] limits(Run run, int input) {
    Range range = run.variant().model().plant().inputs().get(input).range();
    return Arrays.stream(new double[] {range.lower(), range.upper()})
        .filter(Double::isFinite)
        .toArray();
  }

  private static double[] truth(Run run, int unknown) {
    return run.variant().statement().changingTruth().containsKey(unknown)
        ? new double[0]
        : new double[] {run.variant().scenario().truth()[unknown]};
  }

  private static Envelope envelope(Run run) {
    return run.envelope().orElseThrow();
  }

  private static double[] rounded(double[] values) {
    return Arrays.stream(values).map(value -> Numbers.rounded(value, DIGITS)).toArray();
  }
}
