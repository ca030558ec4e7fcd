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
import org.clfgen.runtime.Signature;
import org.clfgen.simulate.Variant;
import org.clfgen.source.Numbers;

/** Writes {@code scenario} statements for the user to paste. */
public final class ScenarioText {
  private static final int MOST_NODES = 10_000;

  private ScenarioText() {}

  /** The variant's scenario, under a name that the file does not have yet. */
  static String worstCase(Variant variant, String suffix) {
    Scenario scenario = variant.scenario();
    Signature signature = variant.signature();
    Map<Integer, Formula> changing = variant.statement().changingTruth();
    Set<String> taken =
        variant.model().scenarios().stream().map(each -> each.name()).collect(Collectors.toSet());
    String name = "worst" + suffix;
    while (taken.contains(name)) {
      name += "_";
    }
    double[] start = scenario.start();
    double[] truth = scenario.truth();
    return statement(
        name + "(" + options(variant) + ")",
        values(signature.states(), i -> number(start[i])),
        values(
            signature.unknowns(),
            i -> changing.containsKey(i) ? formula(changing.get(i)) : number(truth[i])),
        values(signature.signals(), i -> formula(variant.statement().signals().get(i))));
  }

  /** One with values from the declared ranges, for a file that has none. */
  public static String example(Plant plant) {
    return statement(
        "regulate(duration = 10)",
        sameForEachElement(plant.states(), 1),
        sameForEachElement(plant.unknowns(), 1),
        sameForEachElement(plant.signals(), 0));
  }

  /** The value of an option: one number if all elements are alike. */
  static String oneOrEach(List<Double> values) {
    boolean alike = values.stream().distinct().count() == 1;
    return vector(
        values.stream().limit(alike ? 1 : values.size()).map(ScenarioText::number).toList());
  }

  private static String statement(String head, String... lines) {
    return Stream.of(lines)
        .filter(line -> !line.isEmpty())
        .collect(joining("\n  ", "scenario " + head + " {\n  ", "\n}"));
  }

  private static String options(Variant variant) {
    Scenario scenario = variant.scenario();
    List<String> options = new ArrayList<>();
    options.add("duration = " + number(scenario.duration()));
    options.add("step = " + number(scenario.step()));
    scenario.period().ifPresent(period -> options.add("period = " + number(period)));
    if (Arrays.stream(scenario.noise()).anyMatch(deviation -> deviation > 0)) {
      options.add("noise = " + oneOrEach(variant.statement().noise()));
      options.add("seed = " + scenario.seed());
    }
    variant
        .statement()
        .hardware()
        .forEach((part, values) -> options.add(part.option() + " = " + oneOrEach(values)));
    return String.join(", ", options);
  }

  private static String values(List<String> variables, IntFunction<String> value) {
    Map<String, List<String>> declared = new LinkedHashMap<>();
    for (int i = 0; i < variables.size(); i++) {
      declared
          .computeIfAbsent(
              variables.get(i).replaceFirst("\\[\\d+]$", ""), name -> new ArrayList<>())
          .add(value.apply(i));
    }
    return declared.entrySet().stream()
        .map(entry -> entry.getKey() + " = " + vector(entry.getValue()))
        .collect(joining(", "));
  }

  private static String sameForEachElement(List<Variable> variables, double wanted) {
    List<Variable> first = variables.stream().filter(variable -> variable.index() <= 1).toList();
    return values(
        first.stream().map(Variable::name).toList(),
        i -> number(first.get(i).range().clip(wanted)));
  }

  private static String vector(List<String> elements) {
    return elements.size() == 1 ? elements.get(0) : "[" + String.join(", ", elements) + "]";
  }

  private static String formula(Formula signal) {
    Map<Expr, String> noNames = Map.of();
    return FormulaText.whole(signal.value(), noNames, MOST_NODES).orElse(signal.span().text());
  }

  private static String number(double value) {
    return Numbers.text(value, 17);
  }
}
