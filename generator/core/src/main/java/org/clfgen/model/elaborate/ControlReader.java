package org.clfgen.model.elaborate;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.clfgen.language.OptionNames;
import org.clfgen.language.Statement;
import org.clfgen.model.Control;
import org.clfgen.model.Formula;
import org.clfgen.model.formula.Assignments;
import org.clfgen.model.formula.Context;
import org.clfgen.model.formula.Evaluator;
import org.clfgen.model.formula.Refusal;
import org.clfgen.model.formula.Reporter;
import org.clfgen.model.formula.Role;
import org.clfgen.model.lump.Lumped;
import org.clfgen.source.Code;
import org.clfgen.source.Span;

/** Reads the {@code control} statement. */
record ControlReader(Context context, Evaluator evaluator, Lumped lumped) {
  private static final Set<Role> KNOWN_AT_A_STEP = Set.of(Role.STATE, Role.SIGNAL, Role.UNKNOWN);

  Control read(Statement.Control statement) {
    Span word = statement.law().span();
    Optional<Control.Law> law =
        context.report.result(() -> Options.choice(word, Control.Law.values(), "a control law"));
    Options options = new Options(context, evaluator, statement.options(), OptionNames.CONTROL);
    options.require("rate", word, "1");
    Optional<Formula> rate = options.positive("rate");
    Assignments inputs =
        new Assignments(
            context.names,
            Set.of(Role.INPUT),
            "a `control` block gives formulas to inputs; define other names above it");
    statement.inputs().forEach(input -> context.report.attempt(() -> assign(inputs, input)));
    if (law.equals(Optional.of(Control.Law.SONTAG)) && !statement.inputs().isEmpty()) {
      context.report.error(
          Code.OPTION,
          statement.inputs().get(0).target().span(),
          "`sontag` takes no nominal input",
          "remove the braces, or use `min_norm`");
    }
    List<String> absent = inputs.absent(Role.INPUT);
    if (law.equals(Optional.of(Control.Law.EXPLICIT)) && !absent.isEmpty()) {
      context.report.error(
          Code.MISSING,
          word,
          "`explicit` has no formula for " + Reporter.list(absent),
          "add `{ " + absent.get(0) + " = ... }`");
    }
    Formula none = new Formula(context.graph.zero(), statement.span());
    return new Control(
        law.orElseThrow(Refusal::silent),
        rate.orElseThrow(Refusal::silent),
        context.names.variables(Role.INPUT).stream()
            .map(input -> inputs.formulaOf(input.symbol()).orElse(none))
            .map(input -> new Formula(lumped.translated(input.value(), input.span()), input.span()))
            .toList(),
        statement.span());
  }

  private void assign(Assignments inputs, Statement.Assignment input) {
    inputs.assign(
        input,
        evaluator,
        role ->
            evaluator.restricted(
                input.value(),
                KNOWN_AT_A_STEP,
                "an input may depend only on states, signals and unknowns"));
  }
}
