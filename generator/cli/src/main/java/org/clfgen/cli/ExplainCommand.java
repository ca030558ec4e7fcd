package org.clfgen.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.clfgen.core.Analysis;
import org.clfgen.explain.Derivation;
import org.clfgen.explain.Explainer;
import org.clfgen.explain.Latex;
import org.clfgen.explain.PlainText;
import org.clfgen.report.DerivationJson;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "explain",
    description = "Prints the derivation of the controller, as it would stand in a paper.",
    footer = {
      "  clfgen explain Motor.clf",
      "  clfgen explain Motor.clf --latex > motor.tex",
      "  clfgen explain Motor.clf --json"
    })
final class ExplainCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FILE", description = "The .clf file.")
  private Path file = Path.of("");

  @Option(names = "--latex", description = "Prints a LaTeX document.")
  private boolean latex;

  @Option(names = "--json", description = "Prints V, its gradient and the regressor as JSON.")
  private boolean json;

  @Mixin private final SetOption set = new SetOption();

  private final Terminal terminal;

  ExplainCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    if (latex && json) {
      throw Failure.usage("give --latex or --json, not both");
    }
    Analysis analysis = Models.analyze(file, set.settings());
    analysis.diagnostics().forEach(terminal::show);
    if (analysis.ok()) {
      Derivation derivation =
          Explainer.explain(analysis.model().orElseThrow(), analysis.degrees().orElseThrow());
      if (json) {
        DerivationJson.of(derivation).printLine(terminal.out());
      } else {
        terminal.result(latex ? Latex.of(derivation) : PlainText.of(derivation));
      }
    }
    return Models.exitCode(analysis);
  }
}
