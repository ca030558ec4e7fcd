package org.clfgen.report;

import java.util.List;
import java.util.Optional;
import org.clfgen.check.Verdict;
import org.clfgen.check.Verdicts;
import org.clfgen.core.Analysis;
import org.clfgen.degree.Degree;
import org.clfgen.degree.Degrees;
import org.clfgen.model.Model;
import org.clfgen.outlook.Outlook;
import org.clfgen.source.Diagnostic;

/** The line of {@code check --json}. Every key is always there, and null where nothing is known. */
public final class CheckJson {
  private CheckJson() {}

  public static Json of(CheckSummary findings) {
    Analysis analysis = findings.analysis();
    Optional<Degrees> degrees = analysis.degrees();
    return new Json()
        .put("file", analysis.file())
        .put("system", analysis.model().map(Model::name))
        .put("ok", analysis.ok())
        .put("vanishingDegree", degrees.map(all -> degree(all.overall())))
        .put("largestR", degrees.map(all -> degree(all.largestR())))
        .put("matched", analysis.verdicts().map(Verdicts::matched))
        .put("unknowns", degrees.map(CheckJson::unknowns).orElse(List.of()))
        .put("lumps", extents(analysis.model().map(Outlook::lumpsOf).orElse(List.of())))
        .put("clf", clf(analysis))
        .put("notes", CheckSummary.notes(analysis))
        .put("adapt", CheckSummary.chosen(analysis))
        .put("operations", findings.validated().map(each -> each.operations().total()))
        .put("validated", findings.validated().map(each -> each.validation().points()))
        .put(
            "cautions",
            CheckSummary.cautions(analysis).stream()
                .map(
                    caution ->
                        new Json()
                            .put("code", caution.kind().id())
                            .put("message", caution.message()))
                .toList())
        .put("diagnostics", analysis.diagnostics().stream().map(CheckJson::diagnostic).toList());
  }

  /** For a file that could not be checked at all. */
  public static Json ofUnchecked(String file, String code, String problem) {
    Analysis nothing =
        new Analysis(
            file,
            List.of(),
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            Optional.empty());
    return of(new CheckSummary(nothing, Optional.empty()))
        .put("ok", false)
        .put("diagnostics", List.of(diagnostic("error", code, 1, 1, problem, Optional.empty())));
  }

  private static Object degree(Degree degree) {
    return degree.value().isPresent() ? Json.tidy(degree.value().getAsDouble()) : "unknown";
  }

  private static List<Json> unknowns(Degrees degrees) {
    return degrees.unknowns().stream()
        .map(
            unknown ->
                new Json()
                    .put("name", unknown.name())
                    .put("vanishingDegree", degree(unknown.degree()))
                    .put("leadingTerm", unknown.leadingTerm()))
        .toList();
  }

  private static Json clf(Analysis analysis) {
    Optional<Verdict> positive = analysis.verdicts().flatMap(Verdicts::positive);
    Optional<Verdict> decrease = analysis.verdicts().flatMap(Verdicts::decrease);
    return new Json()
        .put("positive", positive.map(verdict -> verdict.kind().id()))
        .put("decrease", decrease.map(verdict -> verdict.kind().id()))
        .put("positiveEvidence", positive.map(Verdict::evidence))
        .put("decreaseEvidence", decrease.map(Verdict::evidence))
        .put("largestRate", analysis.verdicts().map(Verdicts::largestRate))
        .put("box", analysis.outlook().map(outlook -> extents(outlook.box())))
        .put("levelSet", analysis.outlook().flatMap(Outlook::inBox).map(CheckJson::levelSet))
        .put(
            "unsaturatedLevelSet",
            analysis.outlook().flatMap(Outlook::unsaturated).map(CheckJson::levelSet))
        .put("method", analysis.construction().map(CheckSummary::method))
        .put("text", analysis.construction().map(construction -> construction.text()));
  }

  private static Json levelSet(Outlook.LevelSet set) {
    return new Json().put("level", set.level()).put("states", extents(set.states()));
  }

  private static List<Json> extents(List<Outlook.Extent> extents) {
    return extents.stream()
        .map(
            extent ->
                new Json()
                    .put("name", extent.variable().name())
                    .put("lower", extent.range().lower())
                    .put("upper", extent.range().upper()))
        .toList();
  }

  private static Json diagnostic(Diagnostic diagnostic) {
    return diagnostic(
        diagnostic.severity().id(),
        diagnostic.code().id(),
        diagnostic.span().line(),
        diagnostic.span().column(),
        diagnostic.message(),
        diagnostic.help());
  }

  private static Json diagnostic(
      String severity, String code, int line, int column, String message, Optional<String> help) {
    return new Json()
        .put("severity", severity)
        .put("code", code)
        .put("line", line)
        .put("column", column)
        .put("message", message)
        .put("help", help);
  }
}
