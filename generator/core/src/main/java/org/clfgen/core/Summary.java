package org.clfgen.core;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.clfgen.check.Verdict;
import org.clfgen.emit.Preface;
import org.clfgen.model.Model;
import org.clfgen.model.Tracking;
import org.clfgen.outlook.Outlook;
import org.clfgen.validate.Validation;

/** Puts an analysis into the sentences that generated code carries. */
final class Summary {
  private Summary() {}

  static Preface of(Analysis analysis, Validation validation) {
    List<String> sentences = new ArrayList<>();
    analysis
        .construction()
        .map(construction -> construction.method().name().toLowerCase(Locale.ROOT))
        .ifPresent(method -> sentences.add("V was constructed by the method " + method + "."));
    analysis
        .verdicts()
        .ifPresent(
            verdicts -> {
              verdicts.positive().ifPresent(v -> sentences.add(sentence("V is positive", v)));
              verdicts
                  .decrease()
                  .ifPresent(v -> sentences.add(sentence("V can fall at the rate", v)));
            });
    analysis
        .outlook()
        .ifPresent(
            outlook ->
                sentences.add("The box of these checks: " + Outlook.describe(outlook.box()) + "."));
    analysis.model().ifPresent(model -> sentences.addAll(design(model)));
    analysis.degrees().ifPresent(d -> sentences.add("Vanishing degree: " + d.overall() + "."));
    sentences.add("Validated: " + validation.evidence() + ".");
    analysis.diagnostics().forEach(warning -> sentences.add("Warning: " + warning.message()));
    analysis.outlook().stream()
        .flatMap(outlook -> outlook.cautions().stream())
        .forEach(caution -> sentences.add("Caution: " + caution.message()));
    return new Preface(fileName(analysis.file()), sentences);
  }

  private static List<String> design(Model model) {
    List<String> sentences =
        new ArrayList<>(model.tracking().map(Tracking::notes).orElse(List.of()));
    if (model.machine().isLumped()) {
      sentences.add("The laws estimate " + Outlook.describe(Outlook.lumpsOf(model)) + ".");
    }
    model
        .adaptation()
        .chosen()
        .ifPresent(statement -> sentences.add("`adapt auto` chose: " + statement));
    return sentences;
  }

  /** The last part of a path of any platform. */
  static String fileName(String path) {
    return path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
  }

  private static String sentence(String condition, Verdict verdict) {
    return condition + ": " + verdict.kind().id() + " (" + verdict.evidence() + ").";
  }
}
