package org.clfgen.model.elaborate;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.clfgen.algebra.Expr;
import org.clfgen.language.Expression;
import org.clfgen.language.OptionNames;
import org.clfgen.language.Statement;
import org.clfgen.model.Formula;
import org.clfgen.model.Plant;
import org.clfgen.model.Scenario;
import org.clfgen.model.Variable;
import org.clfgen.model.formula.Assignments;
import org.clfgen.model.formula.Context;
import org.clfgen.model.formula.Evaluator;
import org.clfgen.model.formula.Refusal;
import org.clfgen.model.formula.Reporter;
import org.clfgen.model.formula.Role;
import org.clfgen.source.Code;
import org.clfgen.source.Diagnostic;
import org.clfgen.source.Span;

/** Reads a {@code scenario} statement. */
final class ScenarioReader {
  private static final double DEFAULT_STEP = 0.001;
  private static final long DEFAULT_SEED = 1;

  private final Context context;
  private final Plant plant;
  private final Expr time;
  private final Evaluator evaluator;
  private final Assignments values;

  ScenarioReader(Context context, Plant plant, Evaluator outside) {
    this.context = context;
    this.plant = plant;
    time = context.dependence.variable("t", Role.TIME);
    evaluator = outside.with(time);
    values =
        new Assignments(
            context.names,
            Set.of(Role.STATE, Role.UNKNOWN, Role.SIGNAL),
            "a scenario gives starting states, true values of unknowns, and signals");
  }

  Scenario read(Statement.Scenario statement) {
    Span name = statement.name().span();
    context.budget.spend(
        100L + plant.states().size() + plant.unknowns().size() + plant.signals().size(), name);
    Options options = new Options(context, evaluator, statement.options(), OptionNames.SCENARIO);
    options.require("duration", name, "10");
    Optional<Double> duration = options.positiveValue("duration");
    double step = options.positiveValue("step").orElse(DEFAULT_STEP);
    Optional<Double> period = options.positiveValue("period");
    List<Double> noise =
        options.perState("noise").orElse(Collections.nCopies(plant.states().size(), 0.0));
    if (options.formula("period").isEmpty() && noise.stream().anyMatch(size -> size > 0)) {
      context.report.error(
          Code.OPTION,
          options.formula("noise").orElseThrow().span(),
          "`noise` needs a sampled controller",
          "add its period, as in `period = 0.001`");
    }
    long seed = options.read("seed", this::seed).orElse(DEFAULT_SEED);
    statement.values().forEach(value -> context.report.attempt(() -> assign(value)));
    requireAll(Role.UNKNOWN, "true value", name);
    requireAll(Role.SIGNAL, "formula", name);
    plant.unknowns().forEach(this::warnIfOutOfReach);
    return new Scenario(
        statement.name().text(),
        duration.orElseThrow(Refusal::silent),
        step,
        period.map(OptionalDouble::of).orElse(OptionalDouble.empty()),
        noise,
        seed,
        plant.states().stream().map(this::valueOf).toList(),
        plant.unknowns().stream().map(this::valueOf).toList(),
        time,
        plant.signals().stream()
            .flatMap(signal -> values.formulaOf(signal.symbol()).stream())
            .toList(),
        statement.span());
  }

  private void assign(Statement.Assignment given) {
    values.assign(
        given,
        evaluator,
        role ->
            role == Role.SIGNAL
                ? evaluator.restricted(
                    given.value(), Set.of(Role.TIME), "a signal may depend only on `t`")
                : evaluator.constant(
                    given.value(), role == Role.STATE ? "a starting state" : "a true value"));
  }

  private long seed(Expression formula) {
    Expr seed = evaluator.scalarConstant(formula, "`seed`");
    if (!seed.isInteger() || seed.number().getNumerator().bitLength() >= Long.SIZE) {
      throw new Refusal(
          Code.OPTION,
          formula.span(),
          "`seed` must be a whole number of at most 63 bits",
          "use 1, 2, 3 and so on");
    }
    return seed.number().getNumeratorAsLong();
  }

  private void requireAll(Role role, String what, Span name) {
    List<String> absent = values.absent(role);
    if (!absent.isEmpty()) {
      context.report.error(
          Code.MISSING,
          name,
          "the scenario "
              + Reporter.quote(name)
              + " gives no "
              + what
              + " for "
              + Reporter.list(absent),
          "add `" + absent.get(0) + " = ...` in its braces");
    }
  }

  private double valueOf(Variable variable) {
    return values
        .formulaOf(variable.symbol())
        .map(given -> context.valueOf(given.value(), given.span()))
        .orElse(0.0);
  }

  private void warnIfOutOfReach(Variable unknown) {
    Optional<Formula> truth = values.formulaOf(unknown.symbol());
    if (truth.isPresent() && !unknown.range().contains(valueOf(unknown))) {
      String message =
          "the true value of `"
              + unknown.name()
              + "` is outside its range "
              + Declarations.text(unknown.range());
      context.report.add(
          Diagnostic.warning(Code.OPTION, truth.get().span(), message)
              .withHelp("the estimate cannot reach it, so the state may not converge"));
    }
  }
}
