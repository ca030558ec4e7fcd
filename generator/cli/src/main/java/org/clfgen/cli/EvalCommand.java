package org.clfgen.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import org.clfgen.core.Analysis;
import org.clfgen.core.Clfgen;
import org.clfgen.report.Json;
import org.clfgen.runtime.Controller;
import org.clfgen.runtime.Signature;
import org.clfgen.runtime.Status;
import org.clfgen.simulate.MemoryCompiler;
import org.clfgen.simulate.Program;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "eval",
    customSynopsis = "clfgen eval [OPTIONS] FILE --points FILE",
    description = "Evaluates the generated code at given points, for a port or a test rig.",
    footer = {
      "  clfgen eval Motor.clf --points points.jsonl",
      "  echo '{\"x\": [0.5, 0], \"signals\": [1]}' | clfgen eval Motor.clf --points -"
    })
final class EvalCommand implements Callable<Integer> {
  /** The continuous law does not use the period. */
  private static final double ANY_PERIOD = 1;

  @Parameters(paramLabel = "FILE", description = "The .clf file.")
  private Path file = Path.of("");

  @Option(
      names = "--points",
      paramLabel = "FILE",
      required = true,
      description =
          "One JSON object a line, with x, signals, estimate, rho and momentum. `-` reads standard"
              + " input.")
  private Path points = Path.of("");

  @Mixin private final SetOption set = new SetOption();

  private final Terminal terminal;

  EvalCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    boolean piped = points.toString().equals("-");
    try (InputStream in = piped ? terminal.in() : Files.newInputStream(points)) {
      Analysis analysis = Models.analyze(file, set.settings());
      analysis.diagnostics().forEach(terminal::show);
      if (analysis.ok()) {
        Program program = MemoryCompiler.compile(List.of(Clfgen.generate(analysis))).get(0);
        Controller controller = program.newController(ANY_PERIOD);
        PointReader.read(
            in,
            piped ? "<stdin>" : points.toString(),
            controller.signature(),
            point -> evaluate(controller, point).printLine(terminal.out()));
      }
      return Models.exitCode(analysis);
    } catch (IOException e) {
      throw Failure.unreadable(points, e);
    }
  }

  private static Json evaluate(Controller controller, PointReader.Point point) {
    Signature signature = controller.signature();
    int unknowns = PointReader.estimated(signature).size();
    double[] u = new double[signature.inputs().size()];
    double[] rate = new double[signature.learnedSize()];
    Status status = controller.rates(point.x, point.signals, point.learned, u, rate);
    Json result =
        new Json()
            .put("V", controller.lyapunovAt(point.x, point.signals, point.learned))
            .put("u", u)
            .put("estimateRate", Arrays.copyOf(rate, unknowns))
            .put("rhoRate", signature.hasRho() ? rate[PointReader.indexOfRho(signature)] : 0.0);
    if (signature.hasMomentum()) {
      result.put("momentumRate", Arrays.copyOfRange(rate, unknowns, 2 * unknowns));
    }
    return result.put("status", status.name());
  }
}
