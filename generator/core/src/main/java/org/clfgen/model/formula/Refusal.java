package org.clfgen.model.formula;

import java.util.Optional;
import org.clfgen.source.Code;
import org.clfgen.source.Diagnostic;
import org.clfgen.source.Span;
import org.jspecify.annotations.Nullable;

/** Abandons the part of a statement that is being elaborated. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient @Nullable Diagnostic error;

  public Refusal(@Nullable Diagnostic error) {
    super(null, null, false, false);
    this.error = error;
  }

  public Refusal(Code code, Span span, String message, String help) {
    this(Diagnostic.error(code, span, message).withHelp(help));
  }

  /** Quotes a formula, and goes on to say how its sizes do not fit. */
  public static Refusal shape(Span span, String fault, String help) {
    return new Refusal(Code.SHAPE, span, Reporter.quote(span) + " " + fault, help);
  }

  /** For what only follows from an error that is reported elsewhere. */
  public static Refusal silent() {
    return new Refusal(null);
  }

  Optional<Diagnostic> error() {
    return Optional.ofNullable(error);
  }
}
