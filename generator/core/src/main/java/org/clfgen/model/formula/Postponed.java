package org.clfgen.model.formula;

import java.util.Optional;
import org.clfgen.source.Diagnostic;

/** A statement needs a declaration or an equation further down, and is tried again after it. */
public final class Postponed extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The error if what is awaited turns out to await this statement. */
  public final transient Optional<Diagnostic> ifCircular;

  public Postponed(Optional<Diagnostic> ifCircular) {
    super(null, null, false, false);
    this.ifCircular = ifCircular;
  }
}
