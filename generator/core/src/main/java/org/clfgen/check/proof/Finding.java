package org.clfgen.check.proof;

import java.util.Optional;
import org.clfgen.check.Verdict;
import org.clfgen.source.Diagnostic;

/** A verdict on one condition, and the error that goes with a refutation. */
public record Finding(Verdict verdict, Optional<Diagnostic> error) {
  public static Finding proved(String argument) {
    return new Finding(new Verdict(Verdict.Kind.PROVED, argument), Optional.empty());
  }

  public static Finding tested(String extent) {
    return new Finding(new Verdict(Verdict.Kind.TESTED, extent), Optional.empty());
  }

  public static Finding refuted(Diagnostic error) {
    return new Finding(new Verdict(Verdict.Kind.REFUTED, error.message()), Optional.of(error));
  }
}
