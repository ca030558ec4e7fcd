package org.clfgen.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.clfgen.core.Settings;
import org.clfgen.host.Workers;
import org.clfgen.report.CheckJson;
import org.clfgen.report.CheckSummary;
import org.clfgen.report.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "check",
    description = "Checks the CLF, and finds the vanishing degree and the r that it allows.",
    footer = {
      "  clfgen check Motor.clf",
      "  clfgen check Motor.clf --set rate=5",
      "  clfgen check --json src/main/clf/*.clf"
    })
final class CheckCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FILE", arity = "1..*", description = "The .clf files.")
  private List<Path> files = new ArrayList<>();

  @Option(names = "--json", description = "Prints one JSON object for each file.")
  private boolean json;

  @Mixin private final SetOption set = new SetOption();

  private final Terminal terminal;
  private int exitCode = ExitCode.DONE;

  CheckCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    Settings settings = set.settings();
    Workers.forEach(
        files,
        file -> Attempt.on(file, () -> CheckSummary.of(Models.analyze(file, settings))),
        attempt -> {
          attempt.value().ifPresent(this::print);
          attempt.failure().ifPresent(failure -> print(attempt.file(), failure));
        });
    return exitCode;
  }

  private void print(CheckSummary findings) {
    if (json) {
      printJson(CheckJson.of(findings));
    } else {
      findings.analysis().diagnostics().forEach(terminal::show);
      printText(findings.text());
    }
    exitCode = Math.max(exitCode, Models.exitCode(findings.analysis()));
  }

  private void print(Path file, Failure failure) {
    exitCode = Math.max(exitCode, terminal.report(failure));
    if (json) {
      printJson(
          CheckJson.ofUnchecked(
              file.toString(),
              failure.exitCode() == ExitCode.USAGE ? "unreadable" : "internal",
              failure.problem()));
    } else {
      printText(file + ": not checked");
    }
  }

  private void printText(String text) {
    terminal.whileRead(() -> terminal.result(files.size() > 1 ? text + "\n" : text));
  }

  private void printJson(Json line) {
    terminal.whileRead(() -> line.printLine(terminal.out()));
  }
}
