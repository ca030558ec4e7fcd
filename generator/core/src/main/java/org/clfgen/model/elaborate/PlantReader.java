package org.clfgen.model.elaborate;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.clfgen.algebra.Expr;
import org.clfgen.language.Expression;
import org.clfgen.language.Statement;
import org.clfgen.model.Definition;
import org.clfgen.model.Plant;
import org.clfgen.model.Variable;
import org.clfgen.model.formula.Context;
import org.clfgen.model.formula.Evaluator;
import org.clfgen.model.formula.Matrix;
import org.clfgen.model.formula.Names;
import org.clfgen.model.formula.Postponed;
import org.clfgen.model.formula.Refusal;
import org.clfgen.model.formula.Reporter;
import org.clfgen.model.formula.Role;
import org.clfgen.model.lump.Lumped;
import org.clfgen.model.lump.Lumping;
import org.clfgen.source.Code;
import org.clfgen.source.Diagnostic;
import org.clfgen.source.Span;

/**
 * Reads the declarations, the definitions and the equations.
 *
 * <p>They are read from the top. One that needs something further down, as a {@code ddt} above the
 * equations does, waits for the next round.
 */
final class PlantReader {
  /** The work for one name or one equation. */
  private record Step(Expression.Name subject, Span span, boolean isEquation, Runnable work) {}

  private final Context context;
  private final Declarations declarations;
  private final ImplicitEquations implicit;
  private final Set<Step> finished = Collections.newSetFromMap(new IdentityHashMap<>());
  private final List<Step> steps = new ArrayList<>();
  private final SortedMap<Integer, Definition> definitions = new TreeMap<>();
  private Optional<Step> solving = Optional.empty();

  PlantReader(Context context, Declarations declarations) {
    this.context = context;
    this.declarations = declarations;
    this.implicit = new ImplicitEquations(context);
  }

  void add(Statement statement, int position) {
    Evaluator evaluator = new Evaluator(context, position, Map.of());
    if (statement instanceof Statement.Declaration declaration) {
      Role role = Role.of(declaration.kind());
      for (Statement.Declarator declarator : declaration.declarators()) {
        Statement.Target target = declarator.target();
        steps.add(
            new Step(
                target.name(),
                target.span(),
                false,
                () -> declarations.declare(declarator, role, evaluator)));
      }
    } else if (statement instanceof Statement.Definition definition) {
      steps.add(
          new Step(
              definition.name(),
              definition.span(),
              false,
              () -> define(definition, position, evaluator)));
    } else if (statement instanceof Statement.Derivative derivative) {
      steps.add(
          new Step(
              derivative.target().name(),
              derivative.span(),
              true,
              () -> equate(derivative, evaluator)));
    } else if (statement instanceof Statement.Equation equation) {
      Expression.Name subject = new Expression.Name(equation.span(), "");
      steps.add(new Step(subject, equation.span(), false, implicit.reader(equation, evaluator)));
      solving =
          Optional.of(new Step(subject, equation.span(), false, () -> implicit.solve(awaited())));
    }
  }

  /** The plant and its lumps; after an error, as much of them as there is. */
  Lumped read() {
    solving.ifPresent(steps::add);
    Map<Step, Postponed> stuck = run();
    context.names.all().forEach(Names.Entry::settle);
    if (solving.filter(stuck::containsKey).isEmpty()) {
      reportMissingEquations(awaited());
    }
    if (!stuck.isEmpty() && !context.report.hasErrors()) {
      context.report.add(circularity(stuck));
    }
    List<Variable> states = context.names.variables(Role.STATE);
    boolean affine = new Affinity(context, Role.UNKNOWN).faults(states).isEmpty();
    new InputAffinity(context).check(states);
    List<Variable> unknowns = context.names.variables(Role.UNKNOWN);
    Plant plant =
        new Plant(
            states,
            context.names.variables(Role.INPUT),
            context.names.variables(Role.SIGNAL),
            unknowns,
            unknowns.stream().map(declarations::guessOf).toList(),
            states.stream()
                .flatMap(state -> context.equations.formulaOf(state.symbol()).stream())
                .toList());
    return affine
        ? Lumped.asIs(plant)
        : context
            .report
            .result(() -> Lumping.of(context, plant, implicit.blocks()))
            .orElseGet(() -> Lumped.asIs(plant));
  }

  /** The derivative of each signal that has one. */
  Map<Expr, Expr> signalRates() {
    Map<Expr, Expr> rates = new LinkedHashMap<>();
    for (Variable signal : context.names.variables(Role.SIGNAL)) {
      context
          .equations
          .formulaOf(signal.symbol())
          .ifPresent(rate -> rates.put(signal.symbol(), rate.value()));
    }
    return rates;
  }

  /** The names whose own equation has not been read yet. */
  private Set<String> awaited() {
    return steps.stream()
        .filter(step -> step.isEquation() && !finished.contains(step))
        .map(step -> step.subject().text())
        .collect(Collectors.toSet());
  }

  List<Definition> definitions() {
    return List.copyOf(definitions.values());
  }

  /** Does every step that can be done, and returns the others. */
  private Map<Step, Postponed> run() {
    Collection<Step> waiting = steps;
    while (true) {
      Map<Step, Postponed> postponed = new LinkedHashMap<>();
      for (Step step : waiting) {
        try {
          context.report.attempt(step.work());
          finished.add(step);
          context.names.madeBy(step.subject()).ifPresent(Names.Entry::settle);
        } catch (Postponed reason) {
          context.budget.spend(10 + (step.span().end() - step.span().start()) / 4, step.span());
          postponed.put(step, reason);
        }
      }
      if (postponed.isEmpty() || postponed.size() == waiting.size()) {
        return postponed;
      }
      waiting = postponed.keySet();
    }
  }

  private void define(Statement.Definition definition, int position, Evaluator evaluator) {
    Matrix value = evaluator.evaluate(definition.value());
    context.names.madeBy(definition.name()).ifPresent(entry -> entry.define(value));
    definitions.put(
        position,
        new Definition(
            definition.name().text(),
            value.rows(),
            value.columns(),
            value.elements(),
            definition.span()));
  }

  private void equate(Statement.Derivative equation, Evaluator evaluator) {
    Expression formula = equation.value();
    context.equations.assign(
        equation.target(),
        formula,
        evaluator,
        states -> {
          Matrix rate =
              context.dependence.has(states.get(0).symbol(), Role.SIGNAL)
                  ? evaluator.restricted(
                      formula,
                      Set.of(Role.SIGNAL),
                      "the derivative of a signal may depend only on signals")
                  : evaluator.evaluate(formula);
          String target = Reporter.quote(equation.target().span());
          String size =
              states.size() == 1
                  ? target + " is a scalar"
                  : target + " has " + states.size() + " elements";
          if (rate.isScalar() && states.size() > 1 && !rate.first().isZero()) {
            throw Refusal.shape(
                formula.span(),
                "is a scalar, but " + size,
                "give a column of " + states.size() + ", or an equation for each element");
          }
          return rate.spread(states.size(), formula.span(), size);
        });
  }

  private void reportMissingEquations(Set<String> unfinished) {
    for (Names.Entry entry : context.names.declared(Role.STATE).toList()) {
      List<String> absent = context.equations.absent(entry);
      if (!absent.isEmpty()
          && !unfinished.contains(entry.name.text())
          && !context.names.isExcused(entry.name.text())) {
        context.report.error(
            Code.MISSING,
            entry.name.span(),
            Reporter.list(absent) + (absent.size() == 1 ? " has" : " have") + " no derivative",
            adviceForMissing(absent.get(0)));
      }
    }
  }

  private String adviceForMissing(String state) {
    String equation = "`" + state + "' = ...`";
    return Stream.of(state + "_dot", state + "dot", "d" + state)
        .filter(name -> context.names.find(name).filter(entry -> entry.role.isEmpty()).isPresent())
        .map(
            name -> "`" + name + "` is an ordinary name; write " + equation + " for the derivative")
        .findFirst()
        .orElse("add an equation " + equation);
  }

  private static Diagnostic circularity(Map<Step, Postponed> stuck) {
    Span first = stuck.keySet().iterator().next().subject().span();
    return stuck.values().stream()
        .flatMap(reason -> reason.ifCircular.stream())
        .findFirst()
        .orElse(
            Diagnostic.error(
                    Code.MISPLACED,
                    first,
                    Reporter.quote(first) + " depends on a declaration that depends on itself")
                .withHelp("a length, a range and a guess must be constants"));
  }
}
