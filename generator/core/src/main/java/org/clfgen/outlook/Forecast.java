package org.clfgen.outlook;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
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
  // Near the origin the rounding of a held load outweighs V. Near another target, that of V does.
  private static final double RESOLVED_AT_ORIGIN = 1e-9;
  private static final double RESOLVED_AT_TARGET = 1e-5;

  private Forecast() {}

  /** Of a model that was refused, there is only the box to tell. */
  public static Outlook ofRefused(Model model) {
    return new Outlook(box(model), Optional.empty(), Optional.empty(), List.of(), List.of());
  }

  private static List<Extent> box(Model model) {
    Plant plant = model.machine().physical();
    Box examined = Box.of(plant);
    return Stream.of(plant.states(), plant.unknowns(), plant.signals())
        .flatMap(List::stream)
        .map(variable -> new Extent(variable, examined.range(variable.symbol())))
        .toList();
  }

  public static Outlook of(Model model, Verdicts verdicts, Degrees degrees) {
    List<Diagnostic> warnings = new ArrayList<>();
    model.scenarios().forEach(scenario -> outside(model, scenario).ifPresent(warnings::add));
    List<LevelSet> sets;
    if (model.tracking().isPresent()) {
      // The design has warned of chatter and of weak inputs, at the places of rest that it found.
      boolean tooWeak = has(verdicts, Code.TOO_WEAK);
      sets =
          AtTarget.of(model, model.tracking().get())
              .map(
                  still ->
                      levelSets(
                              still.distances(),
                              conditionOf(still.distances()),
                              tooWeak,
                              RESOLVED_AT_TARGET)
                          .stream()
                          .map(still::inStates)
                          .toList())
              .orElse(List.of());
    } else {
      DecreaseCondition condition = conditionOf(model);
      Plant physical = model.machine().physical();
      HoldingInput holding = HoldingInput.of(physical, model.graph());
      Optional<Diagnostic> tooWeak = InputLimits.tooWeak(physical, holding);
      tooWeak.ifPresent(warnings::add);
      if (!has(verdicts, Code.UNBOUNDED_INPUT)) {
        Chatter.find(model, condition, holding).ifPresent(warnings::add);
      }
      sets = levelSets(model, condition, tooWeak.isPresent(), RESOLVED_AT_ORIGIN);
    }
    Optional<LevelSet> inBox = sets.stream().findFirst().map(Forecast::rounded);
    return new Outlook(
        box(model),
        inBox,
        sets.stream().skip(1).findFirst().map(Forecast::rounded),
        Cautions.of(model, degrees, inBox),
        List.copyOf(warnings));
  }

  private static boolean has(Verdicts verdicts, Code code) {
    return verdicts.diagnostics().stream().anyMatch(warning -> warning.code() == code);
  }

  private static DecreaseCondition conditionOf(Model model) {
    return DecreaseCondition.of(model, Derivatives.gradient(model.v(), model.plant().x()));
  }

  /**
   * The largest in the box, if it was found; then, if there are limits, that in which they suffice.
   */
  private static List<LevelSet> levelSets(
      Model model, DecreaseCondition condition, boolean tooWeak, double nearest) {
    LevelSets levels = new LevelSets(model);
    List<LevelSet> sets = new ArrayList<>(levels.largestInBox().stream().toList());
    if (!sets.isEmpty()
        && model.plant().inputs().stream().anyMatch(input -> input.range().isLimited())) {
      sets.add(
          levels.atMost(
              tooWeak ? 0 : InputLimits.saturationLevel(model, condition, nearest), sets.get(0)));
    }
    return sets;
  }

  /** To about a thousandth of each extent, and never beyond the box. */
  private static LevelSet rounded(LevelSet set) {
    List<Extent> extents = new ArrayList<>();
    for (Extent extent : set.states()) {
      double radius = extent.range().radius();
      int places = radius > 0 ? 2 - (int) Math.floor(StrictMath.log10(radius)) : 12;
      DoubleUnaryOperator round =
          end ->
              extent
                  .variable()
                  .range()
                  .examined()
                  .clip(
                      BigDecimal.valueOf(end)
                          .setScale(places, RoundingMode.HALF_EVEN)
                          .doubleValue());
      extents.add(
          new Extent(
              extent.variable(),
              new Range(
                  round.applyAsDouble(extent.range().lower()),
                  round.applyAsDouble(extent.range().upper()))));
    }
    return new LevelSet(set.level(), List.copyOf(extents));
  }

  private static Optional<Diagnostic> outside(Model model, Scenario scenario) {
    List<Variable> unknowns = model.machine().physical().unknowns();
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
