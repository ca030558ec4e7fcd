package org.clfgen.track;

import java.util.List;
import org.clfgen.source.Code;
import org.clfgen.source.Diagnostic;
import org.clfgen.source.Span;

/** Ends the design, with the reason that the user is given. */
final class Unfit extends RuntimeException {
  private static final long serialVersionUID = 1;

  final transient List<Diagnostic> errors;

  Unfit(List<Diagnostic> errors) {
    super(null, null, false, false);
    this.errors = errors;
  }

  Unfit(Code code, Span span, String message, String help) {
    this(List.of(Diagnostic.error(code, span, message).withHelp(help)));
  }
}
