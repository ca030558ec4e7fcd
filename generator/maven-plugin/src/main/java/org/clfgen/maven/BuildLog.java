package org.clfgen.maven;

import static org.sonatype.plexus.build.incremental.BuildContext.SEVERITY_ERROR;
import static org.sonatype.plexus.build.incremental.BuildContext.SEVERITY_WARNING;

import java.io.File;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.logging.Log;
import org.sonatype.plexus.build.incremental.BuildContext;
import org.sonatype.plexus.build.incremental.DefaultBuildContext;

/** Tells Maven's log and the IDE what happened. */
record BuildLog(Log log, BuildContext ide) {
  private static final int REPEATED_FINDINGS = 10;

  void summaries(List<Translation> translations) {
    translations.forEach(each -> log.info(each.file().path() + ": " + each.summary()));
  }

  void changes(Generation.Result result) {
    Stream.concat(result.removed().stream(), result.written().stream())
        .forEach(path -> ide.refresh(path.toFile()));
    result.removed().forEach(path -> log.info("Removed " + path));
    result.written().forEach(path -> log.info("Wrote " + path));
    int all = result.translations().size();
    if (all > 0) {
      log.info(
          count(result.translated(), ".clf file")
              + " compiled, "
              + (all - result.translated())
              + " up to date");
    }
  }

  /** Shows every finding, and then fails if a file was refused. */
  void findings(List<Translation> translations, boolean failOnWarning) throws MojoFailureException {
    for (Translation translation : translations) {
      File file = translation.file().path().toFile();
      ide.removeMessages(file);
      translation.findings().forEach(finding -> show(file, finding));
    }
    List<Translation> refused =
        translations.stream().filter(each -> !each.accepted(failOnWarning)).toList();
    if (!refused.isEmpty()) {
      throw new MojoFailureException(failure(refused, failOnWarning));
    }
  }

  private void show(File file, BuildMessage finding) {
    // One call, so that modules that build in parallel cannot split the lines.
    Consumer<String> level = finding.error() ? log::error : log::warn;
    level.accept(finding.rendered());
    // Outside an IDE a marker would only be logged, a second time.
    if (!(ide instanceof DefaultBuildContext)) {
      int severity = finding.error() ? SEVERITY_ERROR : SEVERITY_WARNING;
      ide.addMessage(file, finding.line(), finding.column(), finding.marker(), severity, null);
    }
  }

  /** Repeats the first causes, because the end of a long log is all that many people read. */
  private static String failure(List<Translation> refused, boolean failOnWarning) {
    List<BuildMessage> causes =
        refused.stream()
            .flatMap(translation -> translation.findings().stream())
            .filter(finding -> finding.refuses(failOnWarning))
            .toList();
    String headlines =
        causes.stream()
            .limit(REPEATED_FINDINGS)
            .flatMap(finding -> finding.rendered().lines().limit(1))
            .collect(Collectors.joining("\n", "\n", "\n"));
    return count(refused.size(), ".clf file")
        + " refused"
        + (causes.stream().allMatch(BuildMessage::error) ? ":" : " (failOnWarning is set):")
        + headlines
        + (causes.size() > REPEATED_FINDINGS ? "The log above has the rest.\n" : "");
  }

  private static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
