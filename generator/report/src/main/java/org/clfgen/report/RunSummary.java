package org.clfgen.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.clfgen.model.Scenario.Hardware;
import org.clfgen.runtime.Scenario;
import org.clfgen.simulate.Columns;
import org.clfgen.simulate.Margins;
import org.clfgen.simulate.Measures;
import org.clfgen.simulate.Run;
import org.clfgen.simulate.Trials;
import org.clfgen.simulate.Variant;
import org.clfgen.source.Numbers;

/** The tables and words that sum a sweep up, for the terminal and for the report. */
public record RunSummary(List<Run> runs) {
  private static final int UNKNOWNS_PER_TABLE = 7;
  private static final int MOST_UNKNOWNS = 35;

  private static final int MOST_OUTPUT_ROWS = 100;

  static final String MARGINS_NOTE =
      "Margins: the most of each with which the scenario still settles, to 2%, with all else as it"
          + " is.\n"
          + "A scenario without a period is sampled at its step.";

  public String text() {
    List<String> parts = new ArrayList<>(List.of(title()));
    if (hasTrials()) {
      parts.add(trialsNote());
      parts.add(trials().text());
      parts.add("The worst case" + (runs.size() > 1 ? " of each:" : ":"));
    }
    parts.add(measures().text());
    parts.add(measuresNote());
    outputs().ifPresent(table -> parts.add(table.text()));
    if (!estimates().isEmpty()) {
      estimates().forEach(table -> parts.add(table.text()));
      parts.add(estimatesNote());
    }
    margins().ifPresent(table -> parts.addAll(List.of(table.text(), MARGINS_NOTE)));
    parts.addAll(worstCases());
    return String.join("\n\n", parts);
  }

  String title() {
    return first().model().name() + ", " + conditions();
  }

  /** The scenario, and those of its options that all runs share. */
  String conditions() {
    List<List<String>> options = runs.stream().map(run -> options(run.variant())).toList();
    Stream<String> shared =
        options.get(0).stream().filter(one -> options.stream().allMatch(all -> all.contains(one)));
    return String.join(
        ", ", Stream.concat(Stream.of("scenario " + first().scenario().name()), shared).toList());
  }

  boolean hasTrials() {
    return first().trials().isPresent();
  }

  Table measures() {
    String norm = first().columns().isTracking() ? "‖e‖" : "‖x‖";
    return new Table(
        header(
            "final " + norm,
            "settled",
            "∫" + norm + "^(2/r)",
            "peak ‖u‖",
            "RMS ‖u‖",
            "jitter",
            "saturated",
            "Q"),
        runs.stream().map(RunSummary::measures).toList());
  }

  String measuresNote() {
    return (first().columns().isTracking()
            ? "Settled: from then on the tracked errors e stay within 2% of the move, or of their"
                + " peak."
            : "Settled: from then on x stays within 2% of its start, each state weighed by its"
                + " range.")
        + "\n"
        + "Jitter: the RMS change of u between samples, in the second half. Q is the function that"
        + " the\n"
        + "theory promises never rises; n/a names what takes a run outside that promise.";
  }

  Optional<Table> outputs() {
    Columns columns = first().columns();
    List<List<String>> rows = new ArrayList<>();
    for (Run run : runs) {
      for (int i = 0; i < columns.outputs.size() && rows.size() < MOST_OUTPUT_ROWS; i++) {
        rows.add(
            row(
                run,
                columns.outputs.names().get(i),
                Numbers.text(run.last(columns.outputs).get(i), 5),
                Numbers.text(run.last(columns.targets).get(i), 5),
                Numbers.text(run.last(columns.errors).get(i), 3),
                Numbers.text(run.measures().rmsError(i), 3),
                Numbers.text(run.measures().peakError(i), 3)));
      }
    }
    return rows.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Table(
                header("output", "final", "target", "final error", "RMS error", "peak error"),
                rows));
  }

  Optional<Table> margins() {
    return first()
        .margins()
        .map(
            asked ->
                new Table(
                    header("delay", "period", "noise"),
                    runs.stream().map(RunSummary::margins).toList()));
  }

  private static List<String> margins(Run run) {
    Margins margins = run.variant().margins().orElseThrow();
    if (!margins.exist()) {
      return row(run, "none: it does not settle as it is", "", "");
    }
    boolean anyNoise = margins.noise().stream().anyMatch(deviation -> deviation.isInfinite());
    return row(
        run,
        Double.isFinite(margins.delay()) ? seconds(margins.delay()) : "any",
        Double.isFinite(margins.period()) ? seconds(margins.period()) : "any",
        anyNoise ? "any" : ScenarioText.oneOrEach(margins.noise()));
  }

  /** The final estimates, a few unknowns to a table, under the true values that they ran with. */
  List<Table> estimates() {
    int shown = Math.min(first().columns().estimates.size(), MOST_UNKNOWNS);
    List<Table> tables = new ArrayList<>();
    for (int from = 0; from < shown; from += UNKNOWNS_PER_TABLE) {
      tables.add(estimates(from, Math.min(shown, from + UNKNOWNS_PER_TABLE)));
    }
    return tables;
  }

  String estimatesNote() {
    int hidden = first().columns().estimates.size() - MOST_UNKNOWNS;
    boolean undetermined =
        runs.get(0).last(first().columns().estimates).stream().anyMatch(value -> value.isNaN());
    return (first().columns().uncertainties.size() > 0
            ? "Estimates approach the true values as far as the motion shows them; ± is how far"
                + " each may be off."
            : "Estimates need not reach the true values: the laws only promise that the state"
                + " converges.")
        + (undetermined ? "\n? marks an unknown that the lumps do not determine." : "")
        + (hidden > 0 ? "\n--json and --csv hold the other " + hidden + " unknowns." : "");
  }

  Table trials() {
    List<List<String>> rows = new ArrayList<>();
    for (Run run : runs) {
      Trials trials = run.variant().trials().orElseThrow();
      // Rounded down, so that 100% means all.
      String percent =
          Numbers.text(Math.floor(1000.0 * trials.converged() / trials.count()) / 10, 12);
      String converged = trials.converged() + " of " + trials.count() + " (" + percent + "%)";
      rows.add(
          row(
              run,
              converged,
              Integer.toString(trials.failed()),
              Integer.toString(trials.leftRanges())));
    }
    return new Table(header("converged", "diverged", "left the ranges"), rows);
  }

  String trialsNote() {
    Trials trials = first().trials().orElseThrow();
    return Numbers.count(trials.count(), "trial")
        + " with seed "
        + trials.seed()
        + ". Starts and true values are uniform in the declared ranges, ±10\nwhere there is none."
        + " A trial has converged if it ends settled.";
  }

  /** One scenario for each run that stands for trials. */
  List<String> worstCases() {
    List<String> texts = new ArrayList<>();
    for (int i = 0; i < runs.size() && hasTrials(); i++) {
      Variant variant = runs.get(i).variant();
      texts.add(
          "# The worst case with "
              + variant.label()
              + ", to paste into the file.\n"
              + ScenarioText.worstCase(variant, runs.size() > 1 ? Integer.toString(i + 1) : ""));
    }
    return texts;
  }

  private Variant first() {
    return runs.get(0).variant();
  }

  private static List<String> options(Variant variant) {
    Scenario scenario = variant.scenario();
    List<String> options = new ArrayList<>();
    options.add("duration " + Numbers.text(scenario.duration(), 12) + " s");
    options.add("step " + Numbers.text(scenario.step(), 12) + " s");
    scenario.period().ifPresent(period -> options.add("period " + Numbers.text(period, 12) + " s"));
    if (Arrays.stream(scenario.noise()).anyMatch(deviation -> deviation > 0)) {
      options.add("with noise");
    }
    variant
        .statement()
        .hardware()
        .forEach(
            (part, values) ->
                options.add(part.option() + " " + ScenarioText.oneOrEach(values) + unit(part)));
    variant
        .trials()
        .ifPresent(trials -> options.add("worst of " + Numbers.count(trials.count(), "trial")));
    return options;
  }

  private static List<String> measures(Run run) {
    Measures measures = run.measures();
    String unsettled = run.errors().isEmpty() ? "no" : "FAILED";
    String q =
        measures.riseOfQ() > 0 ? "ROSE by " + Numbers.text(measures.riseOfQ(), 3) : "never rose";
    return row(
        run,
        Numbers.text(measures.finalNorm(), 3),
        run.settlingTime().isPresent() ? seconds(run.settlingTime().getAsDouble()) : unsettled,
        Numbers.text(measures.integral(), 3),
        Numbers.text(measures.peakInput(), 3),
        Numbers.text(measures.rmsInput(), 3),
        measures.jitter().isPresent() ? Numbers.text(measures.jitter().getAsDouble(), 3) : "n/a",
        seconds(measures.saturatedTime()),
        run.exemption().map(why -> "n/a: " + why).orElse(q));
  }

  private Table estimates(int from, int to) {
    Columns.Group unknowns = first().columns().estimates;
    List<List<String>> rows = new ArrayList<>();
    List<Double> shownTruth = List.of();
    for (Run run : runs) {
      List<Double> truth = run.truth().subList(from, to);
      if (!truth.equals(shownTruth)) {
        rows.add(labelled("true value", truth.stream().map(value -> Numbers.text(value, 4))));
        shownTruth = truth;
      }
      rows.add(
          labelled(
              run.variant().label(), IntStream.range(from, to).mapToObj(i -> estimate(run, i))));
    }
    return new Table(labelled("final estimate", unknowns.names().subList(from, to).stream()), rows);
  }

  private static String estimate(Run run, int unknown) {
    Columns columns = run.variant().columns();
    double estimate = run.last(columns.estimates).get(unknown);
    double doubt =
        columns.uncertainties.size() > 0
            ? run.last(columns.uncertainties).get(unknown)
            : Double.NaN;
    return Double.isNaN(estimate)
        ? "?"
        : Numbers.text(estimate, 4) + (Double.isNaN(doubt) ? "" : " ± " + Numbers.text(doubt, 2));
  }

  private static List<String> labelled(String label, Stream<String> cells) {
    return Stream.concat(Stream.of(label), cells).toList();
  }

  private static List<String> header(String... names) {
    return labelled("run", Stream.of(names));
  }

  private static List<String> row(Run run, String... cells) {
    return labelled(run.variant().label(), Stream.of(cells));
  }

  private static String unit(Hardware part) {
    return part == Hardware.DELAY || part == Hardware.LAG ? " s" : "";
  }

  private static String seconds(double time) {
    return Numbers.text(time, 3) + " s";
  }
}
