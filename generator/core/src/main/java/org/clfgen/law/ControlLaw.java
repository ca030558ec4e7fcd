package org.clfgen.law;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;
import org.clfgen.model.Model;
import org.clfgen.model.Range;
import org.clfgen.model.Variable;

/** Computes u so that a + b·u ≤ 0, as far as the limits allow. */
final class ControlLaw {
  /**
   * What the control law leaves to the steps after it.
   *
   * @param results values that are all finite unless the input is not to be trusted
   * @param saturation steps that end the routine when the limits keep V from falling
   */
  record Outcome(List<Expr> results, List<Step> saturation) {}

  private final Model model;
  private final Graph graph;
  private final Terms terms;
  private final Routine.Builder routine;
  private final Precision precision;
  private final List<Variable> inputs;
  private final Expr a;
  private final List<Expr> b;

  private ControlLaw(Model model, Terms terms, Routine.Builder routine, Precision precision) {
    this.precision = precision;
    this.model = model;
    this.graph = model.graph();
    this.terms = terms;
    this.routine = routine;
    this.inputs = model.plant().inputs();
    this.a = routine.name("unforced", terms.a());
    this.b = terms.b();
    for (int i = 0; i < b.size(); i++) {
      routine.name("leverage_" + inputs.get(i).name(), b.get(i));
    }
  }

  /** Adds the steps that write u. */
  static Outcome addTo(Routine.Builder routine, Model model, Terms terms, Precision precision) {
    ControlLaw law = new ControlLaw(model, terms, routine, precision);
    return switch (model.control().law()) {
      case MIN_NORM -> law.minNorm();
      case SONTAG -> law.sontag();
      case EXPLICIT -> law.explicit();
    };
  }

  private Outcome explicit() {
    routine.remark("The explicit control law.");
    return clipped(terms.given(), List.of());
  }

  private Outcome minNorm() {
    routine.remark(
        "The input nearest to the nominal one for which V falls at the rate:\n"
            + "unforced + leverage . u <= 0.");
    if (inputs.size() == 1) {
      return minNormOfOne();
    }
    if (isLimited()) {
      return minNormWithinLimits();
    }
    return hasFeedforward() ? minNormByProjection() : minNormOfMany();
  }

  /** For one input, clipping the unlimited solution is exact. */
  private Outcome minNormOfOne() {
    Expr leverage = b.get(0);
    Expr nominal = terms.given().get(0);
    // Subtracting a correction would cancel where u is far smaller than the nominal input.
    Expr corrected =
        nominal.isZero()
            ? excess().max(graph.zero()).over(leverage).negated()
            : excess().ifPositive(a.over(leverage).negated(), nominal);
    Expr u = leverage.ifZero(nominal, corrected);
    Range range = inputs.get(0).range();
    Expr limited = routine.name(inputs.get(0).name(), Limits.clip(u, precision.inside(range)));
    routine.write(Slot.Store.INPUT, List.of(limited));
    List<Expr> results = List.of(a, leverage, nominal, limited);
    if (!range.isLimited()) {
      return new Outcome(results, List.of());
    }
    Expr atLower = leftAt(range.lower());
    Expr atUpper = leftAt(range.upper());
    Expr least = range.isBounded() ? atLower.min(atUpper) : leverage.ifPositive(atLower, atUpper);
    return new Outcome(results, saturatedIf(leverage.ifZero(graph.zero(), least)));
  }

  /** a + b·u with the only input at a limit; 0, as the condition can be met, if there is none. */
  private Expr leftAt(double limit) {
    if (!Double.isFinite(limit)) {
      return graph.zero();
    }
    Expr effect = graph.decimal(Math.abs(limit)).times(b.get(0));
    return limit < 0 ? a.minus(effect) : a.plus(effect);
  }

  private Outcome minNormOfMany() {
    Direction direction = direction();
    Expr correction =
        routine.name(
            "correction", direction.orZero(direction.divide(excess().max(graph.zero())).negated()));
    List<Expr> u = new ArrayList<>();
    for (int i = 0; i < b.size(); i++) {
      u.add(terms.given().get(i).plus(correction.times(direction.vector().get(i))));
    }
    routine.write(Slot.Store.INPUT, u);
    List<Expr> results = new ArrayList<>(List.of(a, direction.squared(), correction));
    // Without a nominal input, each |u| is at most the larger of a and the correction.
    if (!terms.given().stream().allMatch(Expr::isZero)) {
      results.addAll(u);
    }
    return new Outcome(results, List.of());
  }

  /** Takes the nominal input's part along b out first, which is exact where b lies on an axis. */
  private Outcome minNormByProjection() {
    Direction direction = direction(largestLeverage());
    Expr along = Products.dot(graph, direction.vector(), terms.given()).over(direction.squared());
    Expr needed = direction.divide(a);
    Expr missed = routine.name("missed", direction.orZero(along.plus(needed)));
    List<Expr> u = new ArrayList<>();
    for (int i = 0; i < b.size(); i++) {
      Expr nominal = terms.given().get(i);
      Expr share = direction.vector().get(i);
      u.add(
          missed.ifPositive(nominal.minus(along.times(share)).minus(needed.times(share)), nominal));
    }
    routine.write(Slot.Store.INPUT, u);
    List<Expr> results = new ArrayList<>(List.of(a, direction.squared()));
    results.addAll(u);
    return new Outcome(results, List.of());
  }

  /** Whether the nominal input stays large toward the origin. */
  private boolean hasFeedforward() {
    return Arrays.stream(new Samples(terms.given(), model.plant()).tiny())
        .anyMatch(value -> Math.abs(value) > 1e-80);
  }

  private Outcome minNormWithinLimits() {
    routine.write(Slot.Store.LEVERAGE, b).write(Slot.Store.INPUT, terms.given());
    routine.add(new Step.SolveLimits(a));
    List<Expr> solved = inputs.stream().map(input -> graph.variable(input.name())).toList();
    routine.read(Slot.Store.INPUT, solved);
    return new Outcome(solved, List.of(new Step.ExitIfUnsolved()));
  }

  private Outcome sontag() {
    routine.remark(
        "Sontag's formula, with q = unforced / |leverage|^2:\n"
            + "u = -(q + sqrt(q^2 + 1)) leverage, in a form that does not cancel for q < 0.");
    Direction direction = direction();
    Expr unit = direction.unit();
    Expr q = routine.name("q", direction.divide(a));
    Expr length = hypotenuse(q.apply(Op.ABS), unit);
    Expr strength =
        routine.name(
            "strength",
            direction.orZero(
                q.ifPositive(q.plus(length), unit.times(unit.over(length.minus(q)))).negated()));
    List<Expr> u = direction.vector().stream().map(strength::times).toList();
    return clipped(u, List.of(a, direction.squared()));
  }

  /** √(p² + q²) for p ≥ 0 and q > 0, also where a square is beyond the range of a double. */
  private Expr hypotenuse(Expr p, Expr q) {
    if (q.isOne()) {
      return p.pow(2).plus(q).sqrt().min(p.plus(q));
    }
    Expr longer = p.max(q);
    return longer.times(p.min(q).over(longer).pow(2).plus(graph.one()).sqrt());
  }

  private Outcome clipped(List<Expr> wanted, List<Expr> alsoFinite) {
    List<Expr> u = new ArrayList<>();
    Expr cutOff = graph.zero();
    for (int i = 0; i < wanted.size(); i++) {
      u.add(
          routine.name(
              inputs.get(i).name(),
              Limits.clip(wanted.get(i), precision.inside(inputs.get(i).range()))));
      cutOff = cutOff.plus(u.get(i).minus(wanted.get(i)).apply(Op.ABS));
    }
    routine.write(Slot.Store.INPUT, u);
    List<Expr> results = new ArrayList<>(alsoFinite);
    results.addAll(wanted);
    if (!isLimited()) {
      return new Outcome(results, List.of());
    }
    Expr left = a.plus(graph.dot(b, u));
    results.add(left);
    return new Outcome(results, saturatedIf(cutOff.ifZero(graph.zero(), left)));
  }

  /** Positive where the nominal input misses the condition. */
  private Expr excess() {
    return a.plus(graph.dot(b, terms.given()));
  }

  /** b as unit · vector, with squared = ‖vector‖². */
  private record Direction(Expr unit, List<Expr> vector, Expr squared) {
    /** value · unit / ‖b‖². */
    Expr divide(Expr value) {
      return value.over(unit).over(squared);
    }

    /** 0 where b is 0. */
    Expr orZero(Expr value) {
      return squared.ifZero(value.graph().zero(), value);
    }
  }

  /** The unit is 1, unless b vanishes so fast toward the origin that ‖b‖² would underflow. */
  private Direction direction() {
    double[] tiny = new Samples(b, model.plant()).tiny();
    boolean underflows =
        IntStream.range(0, b.size())
            .anyMatch(i -> !b.get(i).isZero() && Math.abs(tiny[i]) < 1e-140);
    return direction(underflows ? largestLeverage() : graph.one());
  }

  private Direction direction(Expr unit) {
    Expr divisor = routine.name("unit", unit);
    List<Expr> vector = b.stream().map(element -> element.over(divisor)).toList();
    return new Direction(
        unit, vector, routine.name("leverageSquared", Products.dot(graph, vector, vector)));
  }

  private Expr largestLeverage() {
    return b.stream()
        .map(element -> element.apply(Op.ABS))
        .reduce(graph.decimal(precision.leastNormal()), Expr::max);
  }

  private boolean isLimited() {
    return inputs.stream().anyMatch(input -> input.range().isLimited());
  }

  private List<Step> saturatedIf(Expr shortfall) {
    return List.of(
        new Step.Exit(Step.Test.POSITIVE, routine.name("shortfall", shortfall), Status.SATURATED));
  }
}
