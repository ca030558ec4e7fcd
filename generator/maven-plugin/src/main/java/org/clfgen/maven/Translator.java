package org.clfgen.maven;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import org.clfgen.check.Verdicts;
import org.clfgen.core.Analysis;
import org.clfgen.core.Clfgen;
import org.clfgen.core.Settings;
import org.clfgen.core.Target;
import org.clfgen.emit.SourceFile;
import org.clfgen.host.Workers;
import org.clfgen.outlook.Outlook;
import org.clfgen.source.Diagnostic;
import org.clfgen.source.Outcome;
import org.clfgen.source.Source;
import org.clfgen.source.SourceDecoder;

/** The plugin's one way into the compiler. */
final class Translator {
  private Translator() {}

  /** Works on several files at once, and names the one on which the compiler breaks down. */
  static <T> List<T> onEach(List<ModelFile> files, Workers.Task<ModelFile, T, IOException> task)
      throws IOException {
    return Workers.map(
        files,
        file -> {
          try {
            return task.apply(file);
          } catch (InvalidPathException e) {
            throw e;
          } catch (RuntimeException | Error e) {
            String advice =
                e instanceof OutOfMemoryError
                    ? "Give Maven more memory, as with MAVEN_OPTS=-Xmx4g."
                    : "That is a fault in clfgen: please report it, with the file and the log of"
                        + " mvn -e.";
            throw new IllegalStateException("clfgen failed on " + file.path() + ". " + advice, e);
          }
        });
  }

  static Outcome<Source> read(ModelFile file) throws IOException {
    return SourceDecoder.read(file.path(), file.path().toString());
  }

  static Translation translate(ModelFile file) throws IOException {
    return translate(file, read(file), Target.JAVA);
  }

  static Translation translate(ModelFile file, Outcome<Source> text, Target target) {
    Optional<Source> source = text.value();
    if (source.isEmpty()) {
      return Translation.refused(file, findings(text.diagnostics()));
    }
    Analysis analysis = Clfgen.analyze(source.get(), new Settings(file.defaultPackage(), Map.of()));
    List<BuildMessage> findings = new ArrayList<>(findings(analysis.diagnostics()));
    if (!analysis.ok()) {
      return Translation.refused(file, findings);
    }
    Outcome<List<SourceFile>> code = Clfgen.generate(analysis, target);
    findings.addAll(findings(code.diagnostics()));
    return code.value()
        .map(outputs -> new Translation(file, summary(analysis), findings, outputs))
        .orElse(Translation.refused(file, findings));
  }

  private static List<BuildMessage> findings(List<Diagnostic> diagnostics) {
    return diagnostics.stream().map(BuildMessage::of).toList();
  }

  private static String summary(Analysis analysis) {
    StringJoiner parts = new StringJoiner(", ").add("ok");
    analysis.degrees().ifPresent(degrees -> parts.add("vanishing degree " + degrees.overall()));
    Optional<Verdicts> verdicts = analysis.verdicts();
    verdicts.flatMap(Verdicts::positive).ifPresent(v -> parts.add("positivity " + v.kind().id()));
    verdicts.flatMap(Verdicts::decrease).ifPresent(v -> parts.add("decrease " + v.kind().id()));
    analysis
        .model()
        .map(Outlook::lumpsOf)
        .filter(lumps -> !lumps.isEmpty())
        .ifPresent(lumps -> parts.add("lumps " + Outlook.describe(lumps)));
    analysis.model().flatMap(model -> model.adaptation().chosen()).ifPresent(parts::add);
    analysis.outlook().stream()
        .flatMap(outlook -> outlook.cautions().stream())
        .forEach(caution -> parts.add("caution " + caution.kind().id()));
    return parts.toString();
  }
}
