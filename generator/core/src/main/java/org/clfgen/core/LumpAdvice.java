package org.clfgen.core;

import java.util.List;
import java.util.stream.Collectors;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;
import org.clfgen.model.Model;
import org.clfgen.source.Diagnostic;

/** The checks see lumps, but a user can only change the ranges of the unknowns in them. */
final class LumpAdvice {
  private LumpAdvice() {}

  /** With each piece of advice on a lump's range traced back to the user's unknowns. */
  static Analysis inUsersUnknowns(Analysis analysis, Model model) {
    return !model.machine().isLumped()
        ? analysis
        : new Analysis(
            analysis.file(),
            analysis.diagnostics().stream().map(diagnostic -> traced(diagnostic, model)).toList(),
            analysis.model(),
            analysis.construction(),
            analysis.degrees(),
            analysis.verdicts(),
            analysis.outlook());
  }

  private static Diagnostic traced(Diagnostic diagnostic, Model model) {
    String help = diagnostic.help().orElse("");
    StringBuilder traced = new StringBuilder(help);
    for (int j = 0; j < model.plant().unknowns().size() && help.contains("range"); j++) {
      Expr lump = model.machine().lumps().get(j);
      String name = model.plant().unknowns().get(j).name();
      if (lump.op() != Op.VARIABLE && help.contains(name)) {
        traced.append(
            "\n`%s` has no range of its own: change that of %s"
                .formatted(
                    name,
                    Graph.variablesIn(List.of(lump)).stream()
                        .map(unknown -> "`" + unknown.name() + "`")
                        .collect(Collectors.joining(" or "))));
      }
    }
    return help.isEmpty() ? diagnostic : diagnostic.withHelp(traced.toString());
  }
}
