package org.clfgen.model.elaborate;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
  private final List<Step> steps = new ArrayList<>();
  private final SortedMap<Integer, Definition> definitions = new TreeMap<>();

  PlantReader(Context context) {
    this.context = context;
    this.declarations = new Declarations(context);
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
    }
  }

  /** The plant; after an error, as much of it as there is. */
  Plant read() {
    Map<Step, Postponed> stuck = run();
    context.names.all().forEach(Names.Entry::settle);
    reportMissingEquations(stuck.keySet());
    if (!stuck.isEmpty() && !context.report.hasErrors()) {
      context.report.add(circularity(stuck));
    }
    List<Variable> states = context.names.variables(Role.STATE);
    new Affinity(context, Role.UNKNOWN).check(states);
    new Affinity(context, Role.INPUT).check(states);
    List<Variable> unknowns = context.names.variables(Role.UNKNOWN);
    return new Plant(
        states,
        context.names.variables(Role.INPUT),
        context.names.variables(Role.SIGNAL),
        unknowns,
        unknowns.stream().map(declarations::guessOf).toList(),
        states.stream()
            .flatMap(state -> context.equations.formulaOf(state.symbol()).stream())
            .toList());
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
          Matrix rate = evaluator.evaluate(formula);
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

  private void reportMissingEquations(Set<Step> stuck) {
    Set<String> unfinished =
        stuck.stream()
            .filter(Step::isEquation)
            .map(step -> step.subject().text())
            .collect(Collectors.toSet());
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
