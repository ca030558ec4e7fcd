package org.clfgen.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.clfgen.check.Verdict;
import org.clfgen.check.Verdicts;
import org.clfgen.construct.Construction;
import org.clfgen.core.Analysis;
import org.clfgen.core.Clfgen;
import org.clfgen.core.Validated;
import org.clfgen.degree.Degree;
import org.clfgen.degree.Degrees;
import org.clfgen.model.Model;
import org.clfgen.model.Plant;
import org.clfgen.model.Tracking;
import org.clfgen.outlook.Outlook;
import org.clfgen.simulate.Sweep;
import org.clfgen.simulate.Variant;
import org.clfgen.source.Diagnostic;
import org.clfgen.source.DiagnosticRenderer;
import org.clfgen.source.Numbers;

/** What {@code check} has to say about one file, in words. */
public record CheckSummary(Analysis analysis, Optional<Validated> validated) {
  private static final Pattern CAUTION_LINE = Pattern.compile("\\S.{0,78}(?= |$)|\\S+");

  private static final Pattern NOTE_LINE = Pattern.compile("\\S.{0,96}(?= |$)|\\S+");

  public static CheckSummary of(Analysis analysis) {
    return new CheckSummary(
        analysis, analysis.ok() ? Optional.of(Clfgen.validate(analysis)) : Optional.empty());
  }

  /** Each diagnostic once, with the combinations that it is about unless that is all. */
  public static List<String> diagnostics(Sweep sweep) {
    Map<String, List<String>> affected = new LinkedHashMap<>();
    int count = sweep.analyses().size();
    for (int i = 0; i < count; i++) {
      for (Diagnostic diagnostic : sweep.analyses().get(i).diagnostics()) {
        affected
            .computeIfAbsent(DiagnosticRenderer.render(diagnostic), text -> new ArrayList<>())
            .add(Variant.label(sweep.settings().get(i)));
      }
    }
    List<String> texts = new ArrayList<>();
    affected.forEach(
        (text, labels) ->
            texts.add(
                labels.size() >= count
                    ? text
                    : text + "\n  (with " + String.join("; ", labels) + ")"));
    return texts;
  }

  public String text() {
    List<String> lines = new ArrayList<>(List.of(analysis.file() + ": " + outcome()));
    facts(analysis).forEach((label, fact) -> lines.add(line(label, fact)));
    validated.ifPresent(
        controller -> {
          lines.add(line("validated", controller.validation().evidence()));
          lines.add(line("one step", controller.operations().toString()));
        });
    if (!notes(analysis).isEmpty()) {
      lines.add("\nDesign");
      notes(analysis)
          .forEach(note -> wrapped(note, NOTE_LINE).forEach(part -> lines.add("  " + part)));
    }
    if (!cautions(analysis).isEmpty()) {
      lines.add("\nCautions");
      lines.addAll(cautionLines());
    }
    analysis
        .degrees()
        .filter(degrees -> !degrees.unknowns().isEmpty())
        .ifPresent(degrees -> lines.add("\n" + unknowns(degrees).text()));
    analysis
        .construction()
        .ifPresent(
            construction ->
                lines.add(
                    "\n# Constructed by "
                        + method(construction)
                        + ". These lines can stand in place of `clf auto`.\n"
                        + construction.text().stripTrailing()));
    chosen(analysis)
        .ifPresent(
            statement -> lines.add("\n# This can stand in place of `adapt auto`.\n" + statement));
    return String.join("\n", lines);
  }

  /** By their labels, as far as the checks came. */
  static Map<String, String> facts(Analysis analysis) {
    Map<String, String> facts = new LinkedHashMap<>();
    analysis.model().ifPresent(model -> facts.put("system", system(model)));
    analysis
        .model()
        .map(Outlook::lumpsOf)
        .filter(lumps -> !lumps.isEmpty())
        .ifPresent(lumps -> facts.put("lumps", Outlook.describe(lumps)));
    analysis.verdicts().ifPresent(verdicts -> addVerdicts(verdicts, analysis.outlook(), facts));
    analysis
        .degrees()
        .ifPresent(
            degrees -> {
              facts.put("vanishing degree", degrees.overall().toString());
              facts.put("allowed r", allowed(degrees.largestR()));
            });
    return facts;
  }

  static String method(Construction construction) {
    return construction.method().name().toLowerCase(Locale.ROOT);
  }

  private String outcome() {
    long errors = analysis.diagnostics().stream().filter(Diagnostic::isError).count();
    long warnings = analysis.diagnostics().size() - errors;
    return (errors == 0 ? "ok" : "refused, " + Numbers.count(errors, "error"))
        + (warnings == 0 ? "" : ", " + Numbers.count(warnings, "warning"));
  }

  private static String line(String label, String fact) {
    return String.format(Locale.ROOT, "  %-18s%s", label, fact);
  }

  private static String system(Model model) {
    Plant plant = model.plant();
    return String.format(
        "%s: %s, %s, %s%s",
        model.name(),
        Numbers.count(plant.states().size(), "state"),
        Numbers.count(plant.inputs().size(), "input"),
        plant.signals().isEmpty() ? "" : Numbers.count(plant.signals().size(), "signal") + ", ",
        Numbers.count(model.machine().physical().unknowns().size(), "unknown"));
  }

  private static void addVerdicts(
      Verdicts verdicts, Optional<Outlook> outlook, Map<String, String> facts) {
    verdicts.positive().ifPresent(verdict -> facts.put("V is positive", words(verdict)));
    verdicts.decrease().ifPresent(verdict -> facts.put("V decreases", words(verdict)));
    outlook.ifPresent(
        known -> {
          facts.put("on the box", Outlook.describe(known.box()));
          known.inBox().ifPresent(set -> facts.put("level set", words(set)));
          known
              .unsaturated()
              .ifPresent(
                  set ->
                      facts.put(
                          "limits suffice",
                          known.inBox().equals(Optional.of(set))
                              ? "in all of that set"
                              : set.level() > 0 ? words(set) : "not even at the target"));
        });
    verdicts
        .largestRate()
        .ifPresent(
            rate ->
                facts.put(
                    "largest rate",
                    Double.isInfinite(rate) ? "no bound found" : Numbers.text(rate)));
    facts.put("matched", verdicts.matched() ? "yes" : "no");
  }

  private static String words(Outlook.LevelSet set) {
    return "V ≤ " + Numbers.text(set.level(), 4) + ": " + Outlook.describe(set.states());
  }

  /** Each under its code, in lines that fit a terminal. */
  private List<String> cautionLines() {
    List<String> lines = new ArrayList<>();
    for (Outlook.Caution caution : cautions(analysis)) {
      String label = caution.kind().id();
      for (String part : wrapped(caution.message(), CAUTION_LINE)) {
        lines.add(line(label, part));
        label = "";
      }
    }
    return lines;
  }

  private static List<String> wrapped(String text, Pattern line) {
    return line.matcher(text).results().map(part -> part.group().strip()).toList();
  }

  /** What the design of a tracking model has to say, a sentence each. */
  static List<String> notes(Analysis analysis) {
    return analysis.model().flatMap(Model::tracking).map(Tracking::notes).orElse(List.of());
  }

  static Optional<String> chosen(Analysis analysis) {
    return analysis.model().flatMap(model -> model.adaptation().chosen());
  }

  static List<Outlook.Caution> cautions(Analysis analysis) {
    return analysis.outlook().map(Outlook::cautions).orElse(List.of());
  }

  private static String words(Verdict verdict) {
    return verdict.kind().id() + ": " + verdict.evidence();
  }

  private static String allowed(Degree largest) {
    if (largest.value().isEmpty()) {
      return "unknown";
    }
    return largest.equals(Degree.INFINITE) ? "any r > 0" : "0 < r ≤ " + largest;
  }

  private static Table unknowns(Degrees degrees) {
    return new Table(
        List.of("unknown", "degree", "leading term"),
        degrees.unknowns().stream()
            .map(each -> List.of(each.name(), each.degree().toString(), each.leadingTerm()))
            .toList());
  }
}
