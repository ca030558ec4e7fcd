package org.clfgen.report;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.clfgen.simulate.Columns;
import org.clfgen.simulate.Margins;
import org.clfgen.simulate.Measures;
import org.clfgen.simulate.Recording;
import org.clfgen.simulate.Run;
import org.clfgen.simulate.Trials;
import org.clfgen.simulate.Variant;

/** The line of {@code simulate --json} for one run. */
public final class RunJson {
  private RunJson() {}

  public static Json of(Run run) {
    Variant variant = run.variant();
    Columns columns = variant.columns();
    Recording rows = run.recording().orElseThrow();
    Json settings = new Json();
    variant.settings().forEach((key, value) -> settings.put(Variant.shown(key), value));
    Json line =
        new Json()
            .put("r", Json.tidy(variant.r()))
            .put("set", settings)
            .put("scenario", variant.scenario().name())
            .put("ok", !run.failed())
            .put("messages", run.messages())
            .put("summary", summary(run));
    variant.trials().ifPresent(trials -> line.put("trials", trials(trials, variant)));
    variant.margins().ifPresent(margins -> line.put("margins", margins(margins)));
    line.put("t", rows.map(row -> row[columns.time]))
        .put("x", rows.map(columns.states::of))
        .put("u", rows.map(columns.inputs::of))
        .put("estimate", rows.map(columns.estimates::of))
        .put("rho", rows.map(row -> row[columns.rho]))
        .put("V", rows.map(row -> row[columns.v]))
        .put("Q", rows.map(row -> row[columns.q]));
    List<String> keys =
        List.of("signals", "momentum", "uncertainty", "truth", "output", "target", "error");
    List<Columns.Group> groups =
        List.of(
            columns.signals,
            columns.momentum,
            columns.uncertainties,
            columns.truth,
            columns.outputs,
            columns.targets,
            columns.errors);
    for (int i = 0; i < keys.size(); i++) {
      if (groups.get(i).size() > 0) {
        line.put(keys.get(i), rows.map(groups.get(i)::of));
      }
    }
    return line;
  }

  private static Json summary(Run run) {
    Measures measures = run.measures();
    Columns columns = run.variant().columns();
    return new Json()
        .put("finalTime", run.last().get(columns.time))
        .put("finalNorm", measures.finalNorm())
        .put("settlingTime", run.settlingTime())
        .put("integral", measures.integral())
        .put("peakInput", measures.peakInput())
        .put("rmsInput", measures.rmsInput())
        .put("jitter", measures.jitter())
        .put("saturatedTime", measures.saturatedTime())
        .put(
            "qNonIncreasing",
            run.exemption().isEmpty() ? Optional.of(measures.riseOfQ() == 0) : Optional.empty())
        .put("finalState", run.last(columns.states))
        .put("finalEstimate", run.last(columns.estimates))
        .put(
            "finalUncertainty",
            columns.uncertainties.size() > 0 ? run.last(columns.uncertainties) : Optional.empty())
        .put("truth", run.truth())
        .put(
            "outputs",
            IntStream.range(0, columns.outputs.size()).mapToObj(i -> output(run, i)).toList());
  }

  private static Json output(Run run, int i) {
    Columns columns = run.variant().columns();
    return new Json()
        .put("name", columns.outputs.names().get(i))
        .put("final", run.last(columns.outputs).get(i))
        .put("target", run.last(columns.targets).get(i))
        .put("finalError", run.last(columns.errors).get(i))
        .put("rmsError", run.measures().rmsError(i))
        .put("peakError", run.measures().peakError(i));
  }

  private static Optional<Json> margins(Margins margins) {
    return Optional.of(margins)
        .filter(Margins::exist)
        .map(
            found ->
                new Json()
                    .put("delay", found.delay())
                    .put("period", found.period())
                    .put("noise", found.noise()));
  }

  private static Json trials(Trials trials, Variant variant) {
    return new Json()
        .put("count", trials.count())
        .put("seed", trials.seed())
        .put("converged", trials.converged())
        .put("failed", trials.failed())
        .put("leftRanges", trials.leftRanges())
        .put("worst", ScenarioText.worstCase(variant, ""));
  }
}
