package org.clfgen.model.elaborate;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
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
import org.clfgen.model.formula.Matrix;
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
  private static final double MOST_PERIODS_OF_DELAY = 1e6;

  private final Context context;
  private final Plant plant;
  private final Expr time;
  private final Evaluator evaluator;
  private final Assignments values;
  private final Map<Integer, List<Expr>> differentiated = new TreeMap<>();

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
        sampled(options, "noise", Role.STATE, false)
            .orElse(Collections.nCopies(plant.states().size(), 0.0));
    Map<Scenario.Hardware, List<Double>> hardware = hardware(options, period);
    long seed = options.read("seed", this::seed).orElse(DEFAULT_SEED);
    statement.values().forEach(value -> context.report.attempt(() -> assign(value)));
    plant.signals().forEach(this::deriveFrom);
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
        statement.span(),
        hardware,
        changingTruth(),
        differentiated);
  }

  private Map<Scenario.Hardware, List<Double>> hardware(Options options, Optional<Double> period) {
    Map<Scenario.Hardware, List<Double>> given = new EnumMap<>(Scenario.Hardware.class);
    for (Scenario.Hardware part : Scenario.Hardware.values()) {
      Role role = part == Scenario.Hardware.RESOLUTION ? Role.STATE : Role.INPUT;
      sampled(options, part.option(), role, part == Scenario.Hardware.BIAS)
          .ifPresent(each -> given.put(part, each));
    }
    double longest = MOST_PERIODS_OF_DELAY * period.orElse(Double.POSITIVE_INFINITY);
    if (given.getOrDefault(Scenario.Hardware.DELAY, List.of()).stream()
        .anyMatch(delay -> delay > longest)) {
      context.report.error(
          Code.OPTION,
          options.formula("delay").orElseThrow().span(),
          "`delay` is more than a million periods",
          "give it in seconds");
    }
    return given;
  }

  /** An option that only a sampled controller meets; nothing if it is 0 throughout. */
  private Optional<List<Double>> sampled(Options options, String name, Role role, boolean signed) {
    Optional<List<Double>> given =
        options
            .perElement(name, role, signed)
            .filter(all -> all.stream().anyMatch(each -> each != 0));
    if (given.isPresent() && options.formula("period").isEmpty()) {
      context.report.error(
          Code.OPTION,
          options.formula(name).orElseThrow().span(),
          "`" + name + "` needs a sampled controller",
          "add its period, as in `period = 0.001`");
    }
    return given;
  }

  private Map<Integer, Formula> changingTruth() {
    Map<Integer, Formula> changing = new TreeMap<>();
    for (int i = 0; i < plant.unknowns().size(); i++) {
      Optional<Formula> given = values.formulaOf(plant.unknowns().get(i).symbol());
      if (given.isPresent() && !given.get().value().isConstant()) {
        changing.put(i, given.get());
      }
    }
    return changing;
  }

  private void assign(Statement.Assignment given) {
    List<Expr> operands = context.differentiation.differentiatedBy(time);
    operands.clear();
    values.assign(
        given,
        evaluator,
        role ->
            role == Role.STATE
                ? evaluator.constant(given.value(), "a starting state")
                : evaluator.restricted(
                    given.value(),
                    Set.of(Role.TIME),
                    (role == Role.SIGNAL ? "a signal" : "a true value")
                        + " may depend only on `t`"));
    for (int i = 0; i < plant.signals().size() && !operands.isEmpty(); i++) {
      Optional<Formula> formula = values.formulaOf(plant.signals().get(i).symbol());
      if (formula.isPresent() && formula.get().span().equals(given.value().span())) {
        differentiated.put(i, List.copyOf(operands));
      }
    }
  }

  /** After {@code ref' = ref_speed}, a formula for the one gives the other, and so on down. */
  private void deriveFrom(Variable signal) {
    Optional<Formula> formula = values.formulaOf(signal.symbol());
    int place =
        context
            .equations
            .formulaOf(signal.symbol())
            .map(rate -> plant.w().indexOf(rate.value()))
            .orElse(-1);
    if (formula.isPresent() && place >= 0 && values.formulaOf(plant.w().get(place)).isEmpty()) {
      Span span = formula.get().span();
      Matrix rate =
          context.differentiation.partial(
              Matrix.scalar(formula.get().value()), Matrix.scalar(time), span);
      values.replace(plant.signals().get(place), new Formula(rate.first(), span));
      differentiated.put(place, List.of(formula.get().value()));
      deriveFrom(plant.signals().get(place));
    }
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
        .map(given -> context.valueOf(atStart(given.value()), given.span()))
        .orElse(0.0);
  }

  private Expr atStart(Expr formula) {
    return formula.isConstant()
        ? formula
        : Graph.substitute(List.of(formula), Map.of(time, context.graph.zero())).get(0);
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
