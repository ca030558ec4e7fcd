package org.clfgen.report;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.FormulaText;
import org.clfgen.model.Formula;
import org.clfgen.model.Plant;
import org.clfgen.model.Variable;
import org.clfgen.runtime.Scenario;
import org.clfgen.simulate.Numbers;
import org.clfgen.simulate.Variant;

/** Writes {@code scenario} statements for the user to paste. */
public final class ScenarioText {
  private static final int MOST_NODES = 10_000;

  private ScenarioText() {}

  /** The variant's scenario, under a name that the file does not have yet. */
  static String worstCase(Variant variant, String suffix) {
    Scenario scenario = variant.scenario();
    Plant plant = variant.model().plant();
    Set<String> taken =
        variant.model().scenarios().stream().map(each -> each.name()).collect(Collectors.toSet());
    String name = "worst" + suffix;
    while (taken.contains(name)) {
      name += "_";
    }
    double[] start = scenario.start();
    double[] truth = scenario.truth();
    return statement(
        name + "(" + options(scenario) + ")",
        values(plant.states(), i -> number(start[i])),
        values(plant.unknowns(), i -> number(truth[i])),
        values(plant.signals(), i -> formula(variant.signals().get(i))));
  }

  /** One with values from the declared ranges, for a file that has none. */
  public static String example(Plant plant) {
    return statement(
        "regulate(duration = 10)",
        sameForEachElement(plant.states(), 1),
        sameForEachElement(plant.unknowns(), 1),
        sameForEachElement(plant.signals(), 0));
  }

  private static String statement(String head, String... lines) {
    return Stream.of(lines)
        .filter(line -> !line.isEmpty())
        .collect(joining("\n  ", "scenario " + head + " {\n  ", "\n}"));
  }

  private static String options(Scenario scenario) {
    List<String> options = new ArrayList<>();
    options.add("duration = " + number(scenario.duration()));
    options.add("step = " + number(scenario.step()));
    scenario.period().ifPresent(period -> options.add("period = " + number(period)));
    if (Arrays.stream(scenario.noise()).anyMatch(deviation -> deviation > 0)) {
      options.add(
          "noise = "
              + vector(Arrays.stream(scenario.noise()).mapToObj(ScenarioText::number).toList()));
      options.add("seed = " + scenario.seed());
    }
    return String.join(", ", options);
  }

  private static String values(List<Variable> variables, IntFunction<String> value) {
    Map<String, List<String>> declared = new LinkedHashMap<>();
    for (int i = 0; i < variables.size(); i++) {
      declared
          .computeIfAbsent(variables.get(i).declaredName(), name -> new ArrayList<>())
          .add(value.apply(i));
    }
    return declared.entrySet().stream()
        .map(entry -> entry.getKey() + " = " + vector(entry.getValue()))
        .collect(joining(", "));
  }

  private static String sameForEachElement(List<Variable> variables, double wanted) {
    List<Variable> first = variables.stream().filter(variable -> variable.index() <= 1).toList();
    return values(first, i -> number(first.get(i).range().clip(wanted)));
  }

  private static String vector(List<String> elements) {
    return elements.size() == 1 ? elements.get(0) : "[" + String.join(", ", elements) + "]";
  }

  private static String formula(Formula signal) {
    Map<Expr, String> noNames = Map.of();
    return FormulaText.whole(signal.value(), noNames, MOST_NODES).orElse(signal.span().text());
  }

  private static String number(double value) {
    return Numbers.rounded(value, 17);
  }
}
