package org.clfgen.report;

import java.util.Optional;
import org.clfgen.simulate.Columns;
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
    line.put("t", rows.map(row -> row[columns.time]))
        .put("x", rows.map(columns.states::of))
        .put("u", rows.map(columns.inputs::of))
        .put("estimate", rows.map(columns.estimates::of))
        .put("rho", rows.map(row -> row[columns.rho]))
        .put("V", rows.map(row -> row[columns.v]))
        .put("Q", rows.map(row -> row[columns.q]));
    if (columns.signals.size() > 0) {
      line.put("signals", rows.map(columns.signals::of));
    }
    if (columns.momentum.size() > 0) {
      line.put("momentum", rows.map(columns.momentum::of));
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
        .put("saturatedTime", measures.saturatedTime())
        .put(
            "qNonIncreasing",
            run.exemption().isEmpty() ? Optional.of(measures.riseOfQ() == 0) : Optional.empty())
        .put("finalState", run.last(columns.states))
        .put("finalEstimate", run.last(columns.estimates))
        .put("truth", run.variant().scenario().truth());
  }

  private static Json trials(Trials trials, Variant variant) {
    return new Json()
        .put("count", trials.count())
        .put("seed", trials.seed())
        .put("converged", trials.converged())
        .put("failed", trials.failed())
        .put("worst", ScenarioText.worstCase(variant, ""));
  }
}
