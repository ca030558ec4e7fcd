package org.clfgen.cli;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import org.clfgen.host.FileTrouble;
import org.clfgen.model.Model;
import org.clfgen.report.CheckSummary;
import org.clfgen.report.Csv;
import org.clfgen.report.HtmlReport;
import org.clfgen.report.RunJson;
import org.clfgen.report.RunSummary;
import org.clfgen.report.ScenarioText;
import org.clfgen.simulate.Margins;
import org.clfgen.simulate.PlotBudget;
import org.clfgen.simulate.Recording;
import org.clfgen.simulate.Run;
import org.clfgen.simulate.Runner;
import org.clfgen.simulate.Sweep;
import org.clfgen.simulate.Trials;
import org.clfgen.simulate.Variant;
import org.clfgen.source.Outcome;
import org.clfgen.source.Source;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "simulate",
    description = "Runs a scenario on the generated code, and prints a summary.",
    footer = {
      "  clfgen simulate Motor.clf",
      "  clfgen simulate Motor.clf --r 1,1.5 --report motor.html",
      "  clfgen simulate Motor.clf --set rate=4,8,16 --set period=0.01",
      "  clfgen simulate Motor.clf --trials 200",
      "  clfgen simulate Motor.clf --margins",
      "  clfgen simulate Motor.clf --every 0.01 --csv motor.csv"
    })
final class SimulateCommand implements Callable<Integer> {
  /** A simulation that takes longer shows a progress bar. */
  private static final Duration PATIENCE = Duration.ofSeconds(1);

  @Parameters(paramLabel = "FILE", description = "The .clf file.")
  private Path file = Path.of("");

  @Option(
      names = "--scenario",
      paramLabel = "NAME",
      description = "The scenario to run (default: the first).")
  private @Nullable String scenario;

  @Option(names = "--r", paramLabel = "R,...", description = "Makes one run for each r.")
  private List<String> rs = new ArrayList<>();

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE,...",
      description =
          "Makes one run for each value of an option or a constant definition. Several give every"
              + " combination.")
  private List<String> sets = new ArrayList<>();

  @Option(
      names = "--trials",
      paramLabel = "N",
      description =
          "Draws N starts and true values from the declared ranges, and shows the worst case.")
  private @Nullable Integer trials;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed of those draws (default: the scenario's).")
  private @Nullable Long seed;

  @Option(
      names = "--margins",
      description =
          "Finds the delay, the period and the noise at which the scenario stops settling.")
  private boolean margins;

  @Option(
      names = "--every",
      paramLabel = "T",
      description = "The seconds between the samples of --json and --csv (default: every step).")
  private @Nullable Double every;

  @Option(names = "--json", description = "Prints each run as one JSON object.")
  private boolean json;

  @Option(names = "--csv", paramLabel = "FILE", description = "Writes the samples as CSV.")
  private @Nullable Path csv;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Writes one page of plots that works offline.")
  private @Nullable Path report;

  private final Terminal terminal;

  SimulateCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    validate();
    List<Map<String, String>> settings = Assignment.combinations(assignments());
    // Read once: the file may be a pipe, or be saved again meanwhile.
    Outcome<Source> source = Models.read(file);
    source.diagnostics().forEach(terminal::show);
    if (source.value().isEmpty()) {
      return ExitCode.FAILED;
    }
    Sweep sweep = Sweep.check(source.value().orElseThrow(), settings);
    CheckSummary.diagnostics(sweep).forEach(terminal::note);
    int exitCode = sweep.analyses().stream().mapToInt(Models::exitCode).max().orElseThrow();
    return exitCode == ExitCode.DONE ? simulate(compile(sweep)) : exitCode;
  }

  private List<Variant> compile(Sweep sweep) {
    Model model = sweep.analyses().get(0).model().orElseThrow();
    List<String> names = model.scenarios().stream().map(each -> each.name()).toList();
    if (names.isEmpty()) {
      throw Failure.at(
          file.toString(),
          "there is no scenario to simulate; add one like this, with your own values:\n"
              + ScenarioText.example(model.machine().physical()));
    }
    if (scenario != null && !names.contains(scenario)) {
      throw Failure.usage(
          String.format(
              "%s has no scenario `%s`; it has `%s`", file, scenario, String.join("`, `", names)));
    }
    List<Variant> variants = sweep.compile(scenario == null ? 0 : names.indexOf(scenario));
    if (variants.stream().map(variant -> variant.columns().names()).distinct().count() > 1) {
      throw Failure.usage("the values change the number of variables; simulate them one at a time");
    }
    return variants;
  }

  private int simulate(List<Variant> variants) {
    try (OutputFile csvFile = csv == null ? null : OutputFile.open(csv, terminal);
        OutputFile page = report == null ? null : OutputFile.open(report, terminal)) {
      List<Run> runs = run(variants);
      try {
        if (csvFile != null) {
          csvFile.write(out -> Csv.write(runs, out));
        }
        if (page != null) {
          page.write(out -> out.write(HtmlReport.html(runs, RootCommand.version())));
        }
        return print(runs);
      } finally {
        runs.forEach(run -> run.recording().ifPresent(Recording::close));
      }
    } catch (UncheckedIOException e) {
      throw Failure.of(
          String.format(
              "cannot keep the samples in %s (%s); take fewer with --every, or choose another"
                  + " folder with CLFGEN_OPTS=-Djava.io.tmpdir=DIR",
              System.getProperty("java.io.tmpdir"),
              FileTrouble.reason(Objects.requireNonNull(e.getCause()))));
    }
  }

  private void validate() {
    if (every != null && !(every > 0 && Double.isFinite(every))) {
      throw Failure.usage("--every must be a positive number of seconds");
    }
    if (!rs.stream().allMatch(list -> list.matches("[0-9.eE+\\-/, ]*"))) {
      throw Failure.usage("--r takes numbers, as in `--r 1,2.5,8/3`");
    }
    if (trials != null && trials < 1) {
      throw Failure.usage("--trials must be at least 1");
    }
    if (seed != null && trials == null) {
      throw Failure.usage("--seed goes with --trials; the seed of the noise is `--set seed=N`");
    }
    if (csv != null) {
      OutputFile.requireDistinct(csv, List.of(file));
    }
    if (report != null) {
      OutputFile.requireDistinct(report, csv == null ? List.of(file) : List.of(file, csv));
    }
  }

  private List<Assignment> assignments() {
    List<Assignment> assignments = new ArrayList<>();
    if (!rs.isEmpty()) {
      assignments.add(Assignment.of(Variant.R, String.join(",", rs)));
    }
    sets.forEach(text -> assignments.add(Assignment.parse(text)));
    return assignments;
  }

  private List<Run> run(List<Variant> variants) {
    long count =
        variants.size() * (1L + (trials == null ? 0 : trials) + (margins ? Margins.SEARCHES : 0));
    try (Progress progress = new Progress(terminal, count, PATIENCE)) {
      List<Variant> chosen =
          variants.stream()
              .map(each -> worstCase(each, progress))
              .map(each -> margins ? each.with(Margins.of(each, progress::next)) : each)
              .toList();
      Runner runner =
          new Runner(
              every == null ? OptionalDouble.empty() : OptionalDouble.of(every),
              json || csv != null,
              report == null ? Optional.empty() : Optional.of(PlotBudget.of(variants)),
              progress::next);
      return runner.run(chosen);
    }
  }

  private Variant worstCase(Variant variant, Progress progress) {
    if (trials == null) {
      return variant;
    }
    long chosenSeed = seed == null ? variant.scenario().seed() : seed;
    return variant.with(Trials.run(variant, trials, chosenSeed, progress::next));
  }

  private int print(List<Run> runs) {
    if (json) {
      terminal.whileRead(() -> runs.forEach(run -> RunJson.of(run).printLine(terminal.out())));
    } else {
      terminal.whileRead(() -> terminal.result(new RunSummary(runs).text()));
    }
    runs.forEach(run -> run.messages().forEach(message -> terminal.note(file + ": " + message)));
    return runs.stream().anyMatch(Run::failed) ? ExitCode.FAILED : ExitCode.DONE;
  }
}
