package org.clfgen.simulate;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.clfgen.algebra.Constants;
import org.clfgen.core.Analysis;
import org.clfgen.model.Formula;
import org.clfgen.model.Model;
import org.clfgen.runtime.Controller;
import org.clfgen.runtime.Scenario;

/**
 * One combination of a sweep, ready to run.
 *
 * @param signals the scenario's formulas for the signals
 * @param trials those of which the scenario is the worst case, if any
 */
public record Variant(
    Map<String, String> settings,
    Analysis analysis,
    Program program,
    Columns columns,
    double r,
    Scenario scenario,
    List<Formula> signals,
    Optional<Trials> trials) {

  /** The key that {@code --r} sets. It is qualified, since a file may have a constant r too. */
  public static final String R = "adapt.r";

  static Variant of(
      Map<String, String> settings, Analysis analysis, Program program, int scenarioIndex) {
    Model model = analysis.model().orElseThrow();
    Scenario scenario = program.newPlant().scenarios().get(scenarioIndex);
    return new Variant(
        settings,
        analysis,
        program,
        new Columns(program.newController(scenario.step()).signature()),
        Constants.valueOf(model.adaptation().r().value()),
        scenario,
        model.scenarios().get(scenarioIndex).signals(),
        Optional.empty());
  }

  public Variant with(Trials done) {
    return new Variant(
        settings, analysis, program, columns, r, done.worst(), signals, Optional.of(done));
  }

  public Model model() {
    return analysis.model().orElseThrow();
  }

  Controller newController() {
    return program.newController(scenario.period().orElse(scenario.step()));
  }

  /** Such as {@code r = 8, gain = 2}. */
  public String label() {
    return label(settings.isEmpty() ? Map.of(R, Numbers.plain(r)) : settings);
  }

  public static String label(Map<String, String> settings) {
    return settings.entrySet().stream()
        .map(setting -> shown(setting.getKey()) + " = " + setting.getValue())
        .collect(joining(", "));
  }

  /** The keys, as the user would write them. */
  public List<String> keys() {
    return settings.keySet().stream().map(Variant::shown).toList();
  }

  public static String shown(String key) {
    return key.equals(R) ? "r" : key;
  }
}
