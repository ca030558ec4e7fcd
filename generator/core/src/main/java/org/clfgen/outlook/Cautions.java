package org.clfgen.outlook;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.clfgen.algebra.Constants;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Tape;
import org.clfgen.check.numeric.Region;
import org.clfgen.check.search.Units;
import org.clfgen.degree.Degrees;
import org.clfgen.model.Adaptation;
import org.clfgen.model.Model;
import org.clfgen.model.Plant;
import org.clfgen.model.Scenario;
import org.clfgen.model.Variable;
import org.clfgen.outlook.Outlook.Caution;
import org.clfgen.outlook.Outlook.Caution.Kind;
import org.clfgen.outlook.Outlook.LevelSet;
import org.clfgen.source.Numbers;

/** Finds where a design leaves what the theory covers. */
final class Cautions {
  private static final int MOST_NAMED = 4;

  private final Model model;
  private final Plant plant;
  private final Adaptation adaptation;
  private final double r;
  private final List<Caution> found = new ArrayList<>();

  private Cautions(Model model) {
    this.model = model;
    this.plant = model.plant();
    this.adaptation = model.adaptation();
    this.r = Constants.valueOf(adaptation.r().value());
  }

  static List<Caution> of(Model model, Degrees degrees, Optional<LevelSet> inBox) {
    Cautions cautions = new Cautions(model);
    cautions.ofUnknownsInV();
    cautions.drift();
    degrees.overall().value().ifPresent(cautions::cycle);
    cautions.start(inBox);
    return List.copyOf(cautions.found);
  }

  private void add(Kind kind, String message) {
    found.add(new Caution(kind, message));
  }

  private static String named(Stream<String> names) {
    List<String> all = names.map(name -> "`" + name + "`").toList();
    return all.size() <= MOST_NAMED
        ? String.join(", ", all)
        : String.join(", ", all.subList(0, MOST_NAMED))
            + " and "
            + (all.size() - MOST_NAMED)
            + " more";
  }

  private void ofUnknownsInV() {
    Set<Expr> inV = new HashSet<>(Graph.variablesIn(List.of(model.v())));
    String names = named(plant.theta().stream().filter(inV::contains).map(Expr::name));
    if (names.isEmpty() || adaptation.predicts()) {
      return;
    }
    add(
        Kind.ESCAPE,
        "V holds %s, so the state goes to 0 only while omega stays away from 0, and a large error can make it collapse. Add `prediction` to the `adapt` statement."
            .formatted(names));
    if (plant.inputs().stream().anyMatch(input -> input.range().isLimited())) {
      add(
          Kind.LATCH,
          "V holds %s, and learning stops while an input is at its limit, so a wrong estimate can keep it there. Add `prediction` to the `adapt` statement."
              .formatted(names));
    }
  }

  private void drift() {
    Set<Expr> loose =
        IntStream.range(0, plant.unknowns().size())
            .filter(j -> isOpen(plant.unknowns().get(j)))
            .mapToObj(j -> Graph.variablesIn(List.of(model.machine().lumps().get(j))))
            .flatMap(List::stream)
            .collect(Collectors.toSet());
    String names =
        named(
            model.machine().physical().unknowns().stream()
                .filter(unknown -> isOpen(unknown) && loose.contains(unknown.symbol()))
                .map(Variable::name));
    // Learning pauses only while every state is within its dead zone.
    boolean deadZone =
        !adaptation.deadzone().isEmpty()
            && adaptation.deadzone().stream().allMatch(width -> width > 0);
    if (r > 1 && !names.isEmpty() && !deadZone && adaptation.leak().value().isZero()) {
      add(
          Kind.DRIFT,
          "With r = %s, a small bias or noise can move the estimate of %s without bound. Give each a finite range, or add a `deadzone` or a `leak`."
              .formatted(Numbers.text(r), names));
    }
  }

  private static boolean isOpen(Variable unknown) {
    return Double.isInfinite(unknown.range().lower()) || Double.isInfinite(unknown.range().upper());
  }

  private void cycle(double degree) {
    if (r > degree / 2 * (1 + 1e-12)) {
      add(
          Kind.CYCLE,
          "r = %s is above half the vanishing degree %s, so a sampled controller ends in a limit cycle. Choose an r of at most %s."
              .formatted(Numbers.text(r), Numbers.text(degree), Numbers.text(degree / 2)));
    }
  }

  private void start(Optional<LevelSet> inBox) {
    Region region = Region.of(plant);
    // A level set of a tracking model is for one target, and a shaped target starts at the state.
    Optional<Double> level = inBox.filter(set -> model.tracking().isEmpty()).map(LevelSet::level);
    Tape v =
        new Tape(List.of(level.isPresent() ? model.v() : model.graph().zero()), region.variables());
    List<String> outside = new ArrayList<>();
    for (Scenario scenario : model.scenarios()) {
      double[] point = Units.guess(model, region);
      boolean inRanges = true;
      for (int i = 0; i < region.states(); i++) {
        point[i] = scenario.start().get(i);
        inRanges &=
            point[i] == region.clip(i, point[i])
                || model.machine().angles().contains(plant.states().get(i));
      }
      if (!inRanges || v.evaluate(point)[0] > level.orElse(0.0) * (1 + 1e-6)) {
        outside.add(scenario.name());
      }
    }
    if (!outside.isEmpty()) {
      add(
          Kind.START,
          "%s %s outside the %s, so the way to the target may leave the box that was checked. Start nearer, or widen the ranges of the states."
              .formatted(
                  (outside.size() == 1 ? "Scenario " : "Scenarios ") + named(outside.stream()),
                  outside.size() == 1 ? "starts" : "start",
                  level.isPresent() ? "level set" : "box"));
    }
  }
}
