package org.clfgen.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.clfgen.core.Analysis;
import org.clfgen.core.Clfgen;
import org.clfgen.core.Settings;
import org.clfgen.source.Code;
import org.clfgen.source.Diagnostic;
import org.clfgen.source.Outcome;
import org.clfgen.source.Source;
import org.clfgen.source.SourceDecoder;

/** Reads and checks the files that a command is given. */
final class Models {
  private static final String FROM_COMMAND_LINE = "--set ";

  private Models() {}

  static Analysis analyze(Path file, Settings settings) {
    try {
      return Clfgen.analyze(file, settings);
    } catch (IOException e) {
      throw Failure.unreadable(file, e);
    }
  }

  static Outcome<Source> read(Path file) {
    try {
      return SourceDecoder.read(file, file.toString());
    } catch (IOException e) {
      throw Failure.unreadable(file, e);
    }
  }

  static int exitCode(Analysis analysis) {
    if (analysis.ok()) {
      return ExitCode.DONE;
    }
    boolean mistyped = analysis.diagnostics().stream().anyMatch(Models::isMistypedSetting);
    return mistyped ? ExitCode.USAGE : ExitCode.FAILED;
  }

  /** A wrong name or an unreadable value, as against a value that the checks refuse. */
  private static boolean isMistypedSetting(Diagnostic diagnostic) {
    Source source = diagnostic.span().source();
    return source.name().startsWith(FROM_COMMAND_LINE)
        && (diagnostic.code() == Code.SYNTAX
            || diagnostic.code() == Code.UNDEFINED_NAME
            || source.name().equals(FROM_COMMAND_LINE + source.text()));
  }
}
