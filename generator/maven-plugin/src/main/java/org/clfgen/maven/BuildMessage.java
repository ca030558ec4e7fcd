package org.clfgen.maven;

import org.clfgen.source.Code;
import org.clfgen.source.Diagnostic;
import org.clfgen.source.DiagnosticRenderer;
import org.clfgen.source.Source;
import org.clfgen.source.Span;

/**
 * A diagnostic as plain text, so that it can be stored and shown again.
 *
 * @param marker for an IDE, which shows the place itself
 * @param rendered for the log, with the place and the source line
 */
record BuildMessage(boolean error, int line, int column, String marker, String rendered) {
  static BuildMessage of(Diagnostic diagnostic) {
    return new BuildMessage(
        diagnostic.isError(),
        diagnostic.span().line(),
        diagnostic.span().column(),
        diagnostic.message()
            + diagnostic.help().map(help -> "; " + help).orElse("")
            + (" [" + diagnostic.code().id() + "]"),
        DiagnosticRenderer.render(diagnostic));
  }

  /** An error in a file as a whole. */
  static BuildMessage about(ModelFile file, Code code, String message, String help) {
    Span start = new Span(new Source(file.path().toString(), ""), 0, 0);
    return of(Diagnostic.error(code, start, message).withHelp(help));
  }

  boolean refuses(boolean failOnWarning) {
    return error || failOnWarning;
  }
}
