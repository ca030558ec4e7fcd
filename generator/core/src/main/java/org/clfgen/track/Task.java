package org.clfgen.track;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.clfgen.algebra.Constants;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Tape;
import org.clfgen.check.numeric.Bounds;
import org.clfgen.check.numeric.Region;
import org.clfgen.check.singularity.Singularities;
import org.clfgen.model.Clf;
import org.clfgen.model.Control;
import org.clfgen.model.Model;
import org.clfgen.model.Plant;
import org.clfgen.model.Range;
import org.clfgen.model.Variable;
import org.clfgen.source.Diagnostic;
import org.clfgen.source.Numbers;
import org.clfgen.source.Span;

/** A model with goals, and what every route of the design asks about it. */
record Task(Model model) {
  private static final int SCALE_SAMPLES = 64;

  Plant plant() {
    return model.plant();
  }

  double rate() {
    return Constants.valueOf(model.control().rate().value());
  }

  /** Where an error of the design as a whole is shown. */
  Span span() {
    return model.goals().get(0).span();
  }

  /** What the user wrote in terms of a target must see that target, not a shaped one. */
  boolean mayShape() {
    return model.clf() instanceof Clf.Auto && model.control().law() != Control.Law.EXPLICIT;
  }

  /** Half the span of a formula in the states, over their ranges. */
  double scaleOf(Expr output) {
    List<Expr> held = Graph.variablesIn(List.of(output));
    List<Variable> states =
        plant().states().stream().filter(x -> held.contains(x.symbol())).toList();
    Tape tape = new Tape(List.of(output), states.stream().map(Variable::symbol).toList());
    Random random = new Random(1);
    DoubleSummaryStatistics values =
        IntStream.range(0, SCALE_SAMPLES)
            .mapToDouble(
                k ->
                    tape.evaluate(
                            states.stream()
                                .mapToDouble(x -> draw(x.range(), random, k % 2 == 0))
                                .toArray())[0])
            .filter(Double::isFinite)
            .summaryStatistics();
    return values.getMax() > values.getMin() ? values.getMax() / 2 - values.getMin() / 2 : 1;
  }

  /** A value at one end of a range, or anywhere in it. */
  static double draw(Range range, Random random, boolean atEnd) {
    double share = 2 * random.nextDouble() - 1;
    return range.middle() + range.radius() * (atEnd ? Math.signum(share) : share);
  }

  /** Where the user's formulas, or another one, have no value in the ranges. */
  List<Diagnostic> singularities(Optional<Expr> instead) {
    Span span = model.clf().span();
    Control control = model.control();
    Model probe =
        model.with(
            new Clf.Written(instead.orElse(model.graph().zero()), span), control, Optional.empty());
    List<Diagnostic> found = new ArrayList<>();
    Singularities search = new Singularities(probe, Region.of(plant()).plain(), found);
    instead.ifPresentOrElse(formula -> search.checkSlopes(List.of(formula)), search::checkFormulas);
    return found;
  }

  /** Whether interval arithmetic shows that a formula is nowhere 0 in the ranges. */
  boolean isProvedNonZero(Expr formula) {
    return !new Bounds(Region.of(plant())).of(formula).contains(0);
  }

  /** Whether a formula is nowhere 0 in the ranges, by proof or else by a search. */
  boolean isNonZero(Expr formula) {
    return isProvedNonZero(formula)
        || singularities(Optional.of(model.graph().one().over(formula))).isEmpty();
  }

  /** Such as {@code mass = 4, goal = 1.5}. */
  static String describe(Map<Expr, Double> point, List<Expr> variables) {
    return variables.stream()
        .limit(12)
        .map(v -> v.name() + " = " + Numbers.text(Objects.requireNonNull(point.get(v)), 3))
        .collect(Collectors.joining(", "));
  }
}
