package org.clfgen.core;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.clfgen.check.ClfCheck;
import org.clfgen.check.MemoryLimit;
import org.clfgen.check.Verdicts;
import org.clfgen.construct.Constructed;
import org.clfgen.construct.Construction;
import org.clfgen.construct.Constructor;
import org.clfgen.degree.Degrees;
import org.clfgen.degree.VanishingDegree;
import org.clfgen.emit.java.ClassLimits;
import org.clfgen.language.Overrides;
import org.clfgen.language.Parser;
import org.clfgen.language.SyntaxTree;
import org.clfgen.model.Clf;
import org.clfgen.model.Model;
import org.clfgen.model.elaborate.Defaults;
import org.clfgen.model.elaborate.Elaborator;
import org.clfgen.outlook.Forecast;
import org.clfgen.outlook.Outlook;
import org.clfgen.source.Code;
import org.clfgen.source.Diagnostic;
import org.clfgen.source.Outcome;
import org.clfgen.source.Source;
import org.clfgen.track.Tracked;
import org.clfgen.track.Tracker;
import org.clfgen.tune.AutoTuning;

/** Takes one file through the stages up to the verdicts, and gathers what they say. */
final class Analyzer {
  private final String file;
  private final Settings settings;
  private final Set<Diagnostic> diagnostics = new LinkedHashSet<>();

  Analyzer(String file, Settings settings) {
    this.file = file;
    this.settings = settings;
  }

  Analysis analyze(Outcome<Source> source) {
    Optional<SyntaxTree> tree =
        take(source)
            .map(Parser::parseLeniently)
            .flatMap(parsed -> take(Overrides.apply(parsed, settings.overrides())));
    Optional<Model> model =
        tree.map(this::elaborate)
            .flatMap(this::take)
            .flatMap(read -> take(ClassLimits.check(read)));
    if (model.isPresent()) {
      return LumpAdvice.inUsersUnknowns(check(tree.orElseThrow(), model.get()), model.get());
    }
    tree.flatMap(refused -> ErrorRecovery.of(refused, List.copyOf(diagnostics)))
        .ifPresent(rest -> elaborate(rest).value().ifPresent(partial -> check(rest, partial)));
    return new Analysis(
        file, sortedDiagnostics(), model, Optional.empty(), Optional.empty(), Optional.empty());
  }

  private Analysis check(SyntaxTree tree, Model written) {
    Optional<Diagnostic> tooLarge = MemoryLimit.check(written, Runtime.getRuntime().maxMemory());
    if (tooLarge.isPresent()) {
      diagnostics.add(tooLarge.get());
      return new Analysis(
          file,
          sortedDiagnostics(),
          Optional.of(written),
          Optional.empty(),
          Optional.empty(),
          Optional.empty());
    }
    if (!written.goals().isEmpty()) {
      Optional<Tracked> found = take(Tracker.track(written));
      return conclude(
          found.map(Tracked::model),
          Optional.empty(),
          found.map(Tracked::verdicts),
          found.map(Tracked::degrees));
    }
    if (written.clf() instanceof Clf.Auto) {
      Optional<Constructed> found = take(Constructor.construct(written, tree));
      Optional<Model> model = found.map(Constructed::model);
      return conclude(
          model,
          found.map(Constructed::construction),
          found.map(Constructed::verdicts),
          model.map(VanishingDegree::of));
    }
    return conclude(
        Optional.of(written),
        Optional.empty(),
        Optional.of(ClfCheck.check(written)),
        Optional.of(VanishingDegree.of(written)));
  }

  /** Gathers the findings on V, tunes the estimation law by them, and says what to expect. */
  private Analysis conclude(
      Optional<Model> checked,
      Optional<Construction> construction,
      Optional<Verdicts> verdicts,
      Optional<Degrees> degrees) {
    verdicts.ifPresent(found -> diagnostics.addAll(found.diagnostics()));
    // A pole lowers the degree too, but no smaller r would mend it.
    if (diagnostics.stream().noneMatch(d -> d.isError() && d.code() == Code.SINGULAR)) {
      degrees.ifPresent(found -> diagnostics.addAll(found.diagnostics()));
    }
    boolean refused = diagnostics.stream().anyMatch(Diagnostic::isError);
    Optional<Model> model =
        checked.map(m -> refused ? m : AutoTuning.tune(m, degrees.orElseThrow()));
    Optional<Outlook> outlook =
        model.map(
            m ->
                refused
                    ? Forecast.ofRefused(m)
                    : Forecast.of(m, verdicts.orElseThrow(), degrees.orElseThrow()));
    outlook.ifPresent(found -> diagnostics.addAll(found.warnings()));
    return new Analysis(file, sortedDiagnostics(), model, construction, degrees, verdicts, outlook);
  }

  private Outcome<Model> elaborate(SyntaxTree tree) {
    String stem = Summary.fileName(file).replaceFirst("(?<=.)\\.[^.]*$", "");
    return Elaborator.elaborate(tree, new Defaults(settings.defaultPackage(), stem));
  }

  private <T> Optional<T> take(Outcome<T> outcome) {
    diagnostics.addAll(outcome.diagnostics());
    return outcome.value();
  }

  private List<Diagnostic> sortedDiagnostics() {
    List<Diagnostic> sorted = new ArrayList<>(diagnostics);
    sorted.sort(Comparator.comparingInt(diagnostic -> diagnostic.span().start()));
    return List.copyOf(sorted);
  }
}
