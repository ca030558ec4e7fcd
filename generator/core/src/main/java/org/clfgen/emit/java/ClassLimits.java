package org.clfgen.emit.java;

import java.util.List;
import java.util.stream.Stream;
import org.clfgen.model.Model;
import org.clfgen.model.Plant;
import org.clfgen.model.Scenario;
import org.clfgen.model.Variable;
import org.clfgen.source.Code;
import org.clfgen.source.Diagnostic;
import org.clfgen.source.Outcome;
import org.clfgen.source.Span;

/**
 * What no class file can hold. Code is spread over as many methods and classes as it needs, but
 * each name that a user can call must be a member of one class, which has 65,535 constants.
 */
public final class ClassLimits {
  /** A vector's method takes three constants. */
  private static final int MAX_DECLARATIONS = 21_000;

  private static final int MAX_SCENARIOS = 5_000;

  /** A constant holds 65,535 bytes, and a character takes up to three. */
  private static final int MAX_NAME_LENGTH = 20_000;

  private ClassLimits() {}

  public static Outcome<Model> check(Model model) {
    Plant plant = model.plant();
    return Stream.concat(
            Stream.of(plant.states(), plant.inputs(), plant.signals(), plant.unknowns())
                .flatMap(ClassLimits::ofKind),
            ofScenarios(model.scenarios()))
        .findFirst()
        .map(error -> Outcome.<Model>refused(List.of(error)))
        .orElse(Outcome.of(model, List.of()));
  }

  private static Stream<Diagnostic> ofKind(List<Variable> variables) {
    List<Variable> declared = variables.stream().filter(v -> v.index() <= 1).toList();
    return Stream.concat(
        declared.stream().flatMap(v -> ofName(v.declaredName(), v.span())),
        declared.stream()
            .skip(MAX_DECLARATIONS)
            .map(
                v ->
                    Diagnostic.error(
                            Code.LIMIT, v.span(), "there are more than 21,000 names of this kind")
                        .withHelp("declare them as a vector, which counts as one")));
  }

  private static Stream<Diagnostic> ofScenarios(List<Scenario> scenarios) {
    return Stream.concat(
        scenarios.stream().flatMap(scenario -> ofName(scenario.name(), scenario.span())),
        scenarios.stream()
            .skip(MAX_SCENARIOS)
            .map(
                scenario ->
                    Diagnostic.error(
                            Code.LIMIT, scenario.span(), "there are more than 5,000 scenarios")
                        .withHelp("vary one scenario with `simulate --trials`, or in Java")));
  }

  private static Stream<Diagnostic> ofName(String name, Span span) {
    return name.length() <= MAX_NAME_LENGTH
        ? Stream.empty()
        : Stream.of(
            Diagnostic.error(Code.LIMIT, span, "this name has more than 20,000 characters")
                .withHelp("choose a shorter one"));
  }
}
