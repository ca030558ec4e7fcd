package org.clfgen.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.clfgen.runtime.Scenario;
import org.clfgen.simulate.Columns;
import org.clfgen.simulate.Measures;
import org.clfgen.simulate.Numbers;
import org.clfgen.simulate.Run;
import org.clfgen.simulate.Trials;
import org.clfgen.simulate.Variant;

/** The tables and words that sum a sweep up, for the terminal and for the report. */
public record RunSummary(List<Run> runs) {
  private static final int UNKNOWNS_PER_TABLE = 7;
  private static final int MOST_UNKNOWNS = 35;

  static final String MEASURES_NOTE =
      "Settled: from then on ‖x‖ stays within 2% of its start. Q is the function that the theory"
          + "\npromises never rises; n/a names what takes a run outside that promise.";

  public String text() {
    List<String> parts = new ArrayList<>(List.of(title()));
    if (hasTrials()) {
      parts.add(trialsNote());
      parts.add(trials().text());
      parts.add("The worst case" + (runs.size() > 1 ? " of each:" : ":"));
    }
    parts.add(measures().text());
    parts.add(MEASURES_NOTE);
    if (!estimates().isEmpty()) {
      estimates().forEach(table -> parts.add(table.text()));
      parts.add(estimatesNote());
    }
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
    return new Table(
        header("final ‖x‖", "settled", "∫‖x‖^(2/r)", "peak ‖u‖", "RMS ‖u‖", "saturated", "Q"),
        runs.stream().map(RunSummary::measures).toList());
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
    return "Estimates need not reach the true values: the laws only promise that the state converges."
        + (hidden > 0 ? "\n--json and --csv hold the other " + hidden + " unknowns." : "");
  }

  Table trials() {
    List<List<String>> rows = new ArrayList<>();
    for (Run run : runs) {
      Trials trials = run.variant().trials().orElseThrow();
      // Rounded down, so that 100% means all.
      String percent = Numbers.plain(Math.floor(1000.0 * trials.converged() / trials.count()) / 10);
      String converged = trials.converged() + " of " + trials.count() + " (" + percent + "%)";
      rows.add(row(run, converged, Integer.toString(trials.failed())));
    }
    return new Table(header("converged", "diverged"), rows);
  }

  String trialsNote() {
    Trials trials = first().trials().orElseThrow();
    return Numbers.count(trials.count(), "trial")
        + " with seed "
        + trials.seed()
        + ". Starts and true values are uniform in the declared ranges, ±10\nwhere there is none."
        + " A trial has converged if it ends with ‖x‖ within 2% of its start.";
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
    options.add("duration " + Numbers.plain(scenario.duration()) + " s");
    options.add("step " + Numbers.plain(scenario.step()) + " s");
    scenario.period().ifPresent(period -> options.add("period " + Numbers.plain(period) + " s"));
    if (Arrays.stream(scenario.noise()).anyMatch(deviation -> deviation > 0)) {
      options.add("with noise");
    }
    variant
        .trials()
        .ifPresent(trials -> options.add("worst of " + Numbers.count(trials.count(), "trial")));
    return options;
  }

  private static List<String> measures(Run run) {
    Measures measures = run.measures();
    String unsettled = run.errors().isEmpty() ? "no" : "FAILED";
    String q =
        measures.riseOfQ() > 0 ? "ROSE by " + Numbers.brief(measures.riseOfQ()) : "never rose";
    return row(
        run,
        Numbers.brief(measures.finalNorm()),
        run.settlingTime().isPresent() ? seconds(run.settlingTime().getAsDouble()) : unsettled,
        Numbers.brief(measures.integral()),
        Numbers.brief(measures.peakInput()),
        Numbers.brief(measures.rmsInput()),
        seconds(measures.saturatedTime()),
        run.exemption().map(why -> "n/a: " + why).orElse(q));
  }

  private Table estimates(int from, int to) {
    Columns.Group unknowns = first().columns().estimates;
    List<List<String>> rows = new ArrayList<>();
    List<Double> shownTruth = List.of();
    for (Run run : runs) {
      List<Double> truth =
          Arrays.stream(run.variant().scenario().truth(), from, to).boxed().toList();
      if (!truth.equals(shownTruth)) {
        rows.add(numbers("true value", truth));
        shownTruth = truth;
      }
      rows.add(numbers(run.variant().label(), run.last(unknowns).subList(from, to)));
    }
    return new Table(
        Stream.concat(Stream.of("final estimate"), unknowns.names().subList(from, to).stream())
            .toList(),
        rows);
  }

  private static List<String> numbers(String label, List<Double> values) {
    return Stream.concat(Stream.of(label), values.stream().map(value -> Numbers.rounded(value, 4)))
        .toList();
  }

  private static List<String> header(String... names) {
    return Stream.concat(Stream.of("run"), Stream.of(names)).toList();
  }

  private static List<String> row(Run run, String... cells) {
    return Stream.concat(Stream.of(run.variant().label()), Stream.of(cells)).toList();
  }

  private static String seconds(double time) {
    return Numbers.brief(time) + " s";
  }
}
