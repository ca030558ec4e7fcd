package org.clfgen.core;

import java.util.List;
import java.util.Optional;
import org.clfgen.check.Verdicts;
import org.clfgen.construct.Construction;
import org.clfgen.degree.Degrees;
import org.clfgen.model.Model;
import org.clfgen.outlook.Outlook;
import org.clfgen.source.Diagnostic;

/** All that the checks found out about one file. A part is absent if an error came before it. */
public record Analysis(
    String file,
    List<Diagnostic> diagnostics,
    Optional<Model> model,
    Optional<Construction> construction,
    Optional<Degrees> degrees,
    Optional<Verdicts> verdicts,
    Optional<Outlook> outlook) {

  /** One without an outlook. */
  public Analysis(
      String file,
      List<Diagnostic> diagnostics,
      Optional<Model> model,
      Optional<Construction> construction,
      Optional<Degrees> degrees,
      Optional<Verdicts> verdicts) {
    this(file, diagnostics, model, construction, degrees, verdicts, Optional.empty());
  }

  /** Whether code may be generated. */
  public boolean ok() {
    return diagnostics.stream().noneMatch(Diagnostic::isError);
  }
}
