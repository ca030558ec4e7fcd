package org.clfgen.simulate;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.clfgen.algebra.Constants;
import org.clfgen.core.Analysis;
import org.clfgen.model.Model;
import org.clfgen.model.Range;
import org.clfgen.model.Variable;
import org.clfgen.runtime.Controller;
import org.clfgen.runtime.Scenario;
import org.clfgen.runtime.Signature;
import org.clfgen.source.Numbers;

/**
 * One combination of a sweep, ready to run.
 *
 * @param statement the scenario as the file gives it
 * @param trials those of which the scenario is the worst case, if any
 * @param margins if they were searched for
 */
public record Variant(
    Map<String, String> settings,
    Analysis analysis,
    Program program,
    Signature signature,
    Columns columns,
    double r,
    Scenario scenario,
    org.clfgen.model.Scenario statement,
    Optional<Trials> trials,
    Optional<Margins> margins) {

  /** The key that {@code --r} sets. It is qualified, since a file may have a constant r too. */
  public static final String R = "adapt.r";

  static Variant of(
      Map<String, String> settings, Analysis analysis, Program program, int scenarioIndex) {
    Model model = analysis.model().orElseThrow();
    Scenario scenario = program.newPlant().scenarios().get(scenarioIndex);
    org.clfgen.model.Scenario statement = model.scenarios().get(scenarioIndex);
    Controller controller = program.newController(scenario.step());
    Signature signature = controller.signature();
    boolean hasUncertainties =
        IntStream.range(0, signature.unknowns().size())
            .anyMatch(i -> !Double.isNaN(controller.uncertainty(i)));
    return new Variant(
        settings,
        analysis,
        program,
        signature,
        new Columns(signature, hasUncertainties, !statement.changingTruth().isEmpty()),
        Constants.valueOf(model.adaptation().r().value()),
        scenario,
        statement,
        Optional.empty(),
        Optional.empty());
  }

  public Variant with(Trials done) {
    return new Variant(
        settings,
        analysis,
        program,
        signature,
        columns,
        r,
        done.worst(),
        statement,
        Optional.of(done),
        margins);
  }

  public Variant with(Margins found) {
    return new Variant(
        settings,
        analysis,
        program,
        signature,
        columns,
        r,
        scenario,
        statement,
        trials,
        Optional.of(found));
  }

  public Model model() {
    return analysis.model().orElseThrow();
  }

  /** The declared range of one of the user's unknowns. */
  Range rangeOfUnknown(int unknown) {
    return new Range(signature.unknownLower(unknown), signature.unknownUpper(unknown));
  }

  /** For each state, the turn after which it wraps, or else infinity. */
  double[] turns() {
    List<Variable> angles = model().machine().angles();
    return model().plant().states().stream()
        .mapToDouble(
            state ->
                angles.contains(state)
                    ? state.range().upper() - state.range().lower()
                    : Double.POSITIVE_INFINITY)
        .toArray();
  }

  /** The size against which each state is measured: half the width of its examined range. */
  double[] stateScales() {
    return model().plant().states().stream()
        .map(state -> state.range().examined())
        .mapToDouble(
            range -> range.upper() > range.lower() ? range.upper() / 2 - range.lower() / 2 : 1)
        .toArray();
  }

  /** Such as {@code r = 8, gain = 2}. */
  public String label() {
    return label(settings.isEmpty() ? Map.of(R, Numbers.text(r, 12)) : settings);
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
