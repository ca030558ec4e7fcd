package org.clfgen.report;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.clfgen.core.Analysis;
import org.clfgen.explain.Explainer;
import org.clfgen.explain.MathMl;
import org.clfgen.host.Resources;
import org.clfgen.simulate.Run;
import org.clfgen.simulate.Variant;

/** The page of {@code simulate --report}: one file, with its scripts, styles and data inside. */
public final class HtmlReport {
  private static final Resources RESOURCES = new Resources(HtmlReport.class);
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";

  // These keep the page small beside its curves.
  private static final int MOST_CHARACTERS = 30_000;
  private static final int MOST_MATHEMATICS = 120_000;
  private static final int MOST_RUNS_IN_DETAIL = 50;

  private HtmlReport() {}

  /** The page, which names the version of the tool. */
  public static String html(List<Run> runs, String version) {
    RunSummary summary = new RunSummary(runs);
    Variant first = runs.get(0).variant();
    return RESOURCES.filled(
        "page.html",
        Map.ofEntries(
            Map.entry("name", escape(first.model().name())),
            Map.entry("conditions", escape(summary.conditions())),
            Map.entry("version", escape(version)),
            Map.entry("messages", messages(runs)),
            Map.entry("summary", summary(summary)),
            Map.entry("checks", checks(runs)),
            Map.entry("derivation", derivation(first.analysis())),
            Map.entry("model", model(first.analysis())),
            Map.entry("data", PlotData.json(runs).replace("<", "\\u003c")),
            Map.entry(
                "style", RESOURCES.text(UPLOT + "dist/uPlot.min.css") + RESOURCES.text("page.css")),
            Map.entry("script", uplot() + RESOURCES.text("page.js"))));
  }

  private static String uplot() {
    return "/* uPlot\n"
        + RESOURCES.text(UPLOT + "LICENSE")
        + "*/\n"
        + RESOURCES.text(UPLOT + "dist/uPlot.iife.min.js");
  }

  private static String messages(List<Run> runs) {
    return runs.stream()
        .flatMap(run -> run.messages().stream())
        .limit(MOST_RUNS_IN_DETAIL)
        .map(message -> "<p class=\"message\">" + escape(message) + "</p>\n")
        .collect(joining());
  }

  private static String summary(RunSummary summary) {
    StringBuilder html = new StringBuilder();
    if (summary.hasTrials()) {
      html.append(table(summary.trials()));
      html.append(note(summary.trialsNote() + " All else on this page shows the worst case."));
      html.append(listing(String.join("\n\n", summary.worstCases())));
    }
    html.append(table(summary.measures())).append(note(summary.measuresNote()));
    summary.outputs().ifPresent(outputs -> html.append(table(outputs)));
    summary
        .margins()
        .ifPresent(margins -> html.append(table(margins)).append(note(RunSummary.MARGINS_NOTE)));
    if (summary.runs().size() <= MOST_RUNS_IN_DETAIL && !summary.estimates().isEmpty()) {
      summary.estimates().forEach(estimates -> html.append(table(estimates)));
      html.append(note(summary.estimatesNote()));
    }
    return html.toString();
  }

  /** Runs with the same findings share one list. */
  private static String checks(List<Run> runs) {
    Map<String, List<String>> labels = new LinkedHashMap<>();
    for (Run run : runs) {
      labels
          .computeIfAbsent(findings(run.variant().analysis()), html -> new ArrayList<>())
          .add(run.variant().label());
    }
    if (labels.size() == 1) {
      return labels.keySet().iterator().next();
    }
    return labels.entrySet().stream()
        .limit(MOST_RUNS_IN_DETAIL)
        .map(same -> element("h3", String.join("; ", same.getValue())) + same.getKey())
        .collect(joining());
  }

  private static String findings(Analysis analysis) {
    StringBuilder html = new StringBuilder("<dl>\n");
    CheckSummary.facts(analysis)
        .forEach((label, fact) -> html.append(element("dt", label)).append(element("dd", fact)));
    analysis.diagnostics().stream()
        .limit(MOST_RUNS_IN_DETAIL)
        .forEach(
            each -> html.append(element("dt", "warning")).append(element("dd", each.message())));
    CheckSummary.notes(analysis)
        .forEach(note -> html.append(element("dt", "design")).append(element("dd", note)));
    CheckSummary.chosen(analysis)
        .ifPresent(law -> html.append(element("dt", "adapt auto")).append(element("dd", law)));
    CheckSummary.cautions(analysis)
        .forEach(
            each -> html.append(element("dt", "caution")).append(element("dd", each.message())));
    return html.append("</dl>\n").toString();
  }

  private static String derivation(Analysis analysis) {
    return MathMl.of(
        Explainer.explain(analysis.model().orElseThrow(), analysis.degrees().orElseThrow()),
        MOST_MATHEMATICS);
  }

  private static String model(Analysis analysis) {
    return listing(String.join("\n", analysis.model().orElseThrow().equations()));
  }

  private static String table(Table table) {
    return "<div class=\"scroll\"><table>\n<thead>"
        + row("th", table.header())
        + "</thead>\n<tbody>"
        + table.rows().stream().map(cells -> row("td", cells)).collect(joining("\n"))
        + "</tbody></table></div>\n";
  }

  private static String row(String tag, List<String> cells) {
    return cells.stream().map(cell -> element(tag, cell)).collect(joining("", "<tr>", "</tr>"));
  }

  private static String note(String text) {
    return "<p class=\"note\">" + escape(text) + "</p>\n";
  }

  private static String listing(String text) {
    boolean whole = text.codePointCount(0, text.length()) <= MOST_CHARACTERS;
    return element(
        "pre",
        whole ? text : text.substring(0, text.offsetByCodePoints(0, MOST_CHARACTERS)) + "\n…");
  }

  private static String element(String tag, String text) {
    return "<" + tag + ">" + escape(text) + "</" + tag + ">";
  }

  /** For the text between tags. No text of the user's stands in an attribute. */
  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }
}
