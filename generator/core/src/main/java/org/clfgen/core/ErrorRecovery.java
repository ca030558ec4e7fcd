package org.clfgen.core;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.clfgen.language.Parser;
import org.clfgen.language.Statement;
import org.clfgen.language.SyntaxTree;
import org.clfgen.source.Code;
import org.clfgen.source.Diagnostic;
import org.clfgen.source.Source;
import org.clfgen.source.Span;

/** The part of a refused file that can still be checked, so that one run shows more errors. */
final class ErrorRecovery {
  private ErrorRecovery() {}

  /** The file without its faulty statements, unless the plant, V or the control law is one. */
  static Optional<SyntaxTree> of(SyntaxTree tree, List<Diagnostic> diagnostics) {
    List<Diagnostic> errors = diagnostics.stream().filter(Diagnostic::isError).toList();
    if (errors.stream().anyMatch(error -> error.code() == Code.LIMIT)) {
      return Optional.empty();
    }
    List<Statement> kept = new ArrayList<>();
    for (Statement statement : tree.statements()) {
      if (errors.stream().noneMatch(error -> startsIn(error.span(), statement.span()))) {
        kept.add(statement);
      } else if (!isDispensable(statement)) {
        return Optional.empty();
      }
    }
    if (kept.stream().noneMatch(Statement.Adapt.class::isInstance)) {
      kept.addAll(Parser.parseLeniently(new Source("", "adapt standard")).statements());
    }
    return Optional.of(new SyntaxTree(tree.source(), kept));
  }

  private static boolean startsIn(Span part, Span whole) {
    return whole.start() <= part.start() && part.start() < Math.max(whole.end(), whole.start() + 1);
  }

  /** If a definition is in use after all, what remains is refused in turn. */
  private static boolean isDispensable(Statement statement) {
    return statement instanceof Statement.Scenario
        || statement instanceof Statement.Adapt
        || statement instanceof Statement.Definition
        || statement instanceof Statement.PackageName
        || statement instanceof Statement.SystemName;
  }
}
