package org.clfgen.outlook;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.clfgen.algebra.Allowance;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Tape;
import org.clfgen.calculus.Derivatives;
import org.clfgen.check.Verdicts;
import org.clfgen.check.decrease.DecreaseCondition;
import org.clfgen.check.numeric.Region;
import org.clfgen.check.search.Witnesses;
import org.clfgen.degree.Degrees;
import org.clfgen.model.Box;
import org.clfgen.model.Formula;
import org.clfgen.model.HoldingInput;
import org.clfgen.model.Model;
import org.clfgen.model.Plant;
import org.clfgen.model.Range;
import org.clfgen.model.Scenario;
import org.clfgen.model.Variable;
import org.clfgen.outlook.Outlook.Extent;
import org.clfgen.outlook.Outlook.LevelSet;
import org.clfgen.source.Code;
import org.clfgen.source.Diagnostic;
import org.clfgen.source.Numbers;

/** Works out the {@link Outlook} of a model that has been checked. */
public final class Forecast {
  private Forecast() {}

  /** Of a model that was refused, there is only the box to tell. */
  public static Outlook ofRefused(Model model) {
    return new Outlook(
        box(model.plant()), Optional.empty(), Optional.empty(), List.of(), List.of());
  }

  private static List<Extent> box(Plant plant) {
    Box examined = Box.of(plant);
    return Stream.of(plant.states(), plant.unknowns(), plant.signals())
        .flatMap(List::stream)
        .map(variable -> new Extent(variable, examined.range(variable.symbol())))
        .toList();
  }

  public static Outlook of(Model model, Verdicts verdicts, Degrees degrees) {
    Plant plant = model.plant();
    DecreaseCondition condition =
        DecreaseCondition.of(model, Derivatives.gradient(model.v(), plant.x()));
    HoldingInput holding = HoldingInput.of(plant, model.graph());
    Optional<Diagnostic> tooWeak = InputLimits.tooWeak(model, holding);
    List<Diagnostic> warnings = new ArrayList<>(tooWeak.stream().toList());
    if (verdicts.diagnostics().stream()
        .noneMatch(warning -> warning.code() == Code.UNBOUNDED_INPUT)) {
      Chatter.find(model, condition, holding).ifPresent(warnings::add);
    }
    model.scenarios().forEach(scenario -> outside(model, scenario).ifPresent(warnings::add));

    LevelSets levels = new LevelSets(model);
    Optional<LevelSet> inBox = levels.largestInBox();
    Optional<LevelSet> unsaturated =
        inBox
            .filter(set -> plant.inputs().stream().anyMatch(input -> input.range().isLimited()))
            .map(
                set ->
                    levels.atMost(
                        tooWeak.isPresent() ? 0 : InputLimits.saturationLevel(model, condition),
                        set));
    return new Outlook(
        box(plant), inBox, unsaturated, Cautions.of(model, degrees, inBox), List.copyOf(warnings));
  }

  private static Optional<Diagnostic> outside(Model model, Scenario scenario) {
    List<Variable> unknowns = model.plant().unknowns();
    for (int i = 0; i < unknowns.size(); i++) {
      Range range = unknowns.get(i).range().examined();
      Formula changing = scenario.changingTruth().get(i);
      double truth =
          changing == null
              ? scenario.truth().get(i)
              : farthestOut(changing.value(), range, scenario);
      if (!range.contains(truth)) {
        String name = unknowns.get(i).name();
        return Optional.of(
            Diagnostic.warning(
                    Code.OUTSIDE,
                    scenario.span(),
                    "scenario `%s` has %s = %s, but the checks cover only [%s, %s]"
                        .formatted(
                            scenario.name(),
                            name,
                            Numbers.text(truth),
                            Numbers.text(range.lower()),
                            Numbers.text(range.upper())))
                .withHelp(
                    "give `" + name + "` a range with two finite ends that holds that value"));
      }
    }
    return Optional.empty();
  }

  /** A value beyond the range that a formula in time takes, or else one within it. */
  private static double farthestOut(Expr truth, Range range, Scenario scenario) {
    Region run = Region.of(scenario.time(), new Range(0, scenario.duration()));
    return InputLimits.margins(truth, range).stream()
        .flatMap(
            margin ->
                new Witnesses(margin, run, new Allowance(Allowance.forSearchOver(0) / 10))
                    .negative().stream())
        .mapToDouble(time -> new Tape(List.of(truth), run.variables()).evaluate(time)[0])
        .findFirst()
        .orElse(range.lower());
  }
}
