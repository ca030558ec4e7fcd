package org.clfgen.model.lump;

import com.google.common.collect.Maps;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Fold;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Interval;
import org.clfgen.algebra.Op;
import org.clfgen.algebra.Tape;
import org.clfgen.calculus.Derivatives;
import org.clfgen.model.Range;
import org.clfgen.model.Variable;
import org.clfgen.model.formula.Refusal;
import org.clfgen.source.Code;

/**
 * Encloses formulas in the unknowns over their declared ranges. An unknown in which a formula is
 * monotone goes to the end of its range, which is exact; the rest is left to branch and bound.
 */
final class LumpRanges {
  private static final int MAX_SPLITS = 500;

  /** How far an end may lie beyond the true one, as a share of the range. */
  private static final double SLACK = 1e-4;

  /** A box, a bound below the formula on it, and a value that the formula takes there. */
  private record Branch(Map<Expr, Interval> box, double bound, double sample) {}

  private final Map<Expr, Variable> unknowns;
  private final Map<Expr, Range> found = new HashMap<>();

  LumpRanges(List<Variable> unknowns) {
    this.unknowns = Maps.uniqueIndex(unknowns, Variable::symbol);
  }

  Range of(Expr formula) {
    return found.computeIfAbsent(formula, f -> enclose(f, Variable::range));
  }

  /** Refuses a lump that has a pole or no value among the values that the checks examine. */
  void requireFinite(Expr lump) {
    Range range = enclose(lump, unknown -> unknown.range().examined());
    List<Expr> held = Graph.variablesIn(List.of(lump));
    Tape tape = new Tape(List.of(lump), held);
    Function<ToDoubleFunction<Range>, Double> at =
        end ->
            tape.evaluate(
                    held.stream()
                        .mapToDouble(v -> end.applyAsDouble(unknown(v).range().examined()))
                        .toArray())[0];
    if (!Double.isFinite(
        range.upper() - range.lower() + at.apply(Range::lower) + at.apply(Range::upper))) {
      Variable suspect =
          held.stream()
              .map(this::unknown)
              .filter(v -> v.range().lower() <= 0)
              .min(Comparator.comparing(v -> !isBelowTheLine(v.symbol(), lump)))
              .orElse(unknown(held.get(0)));
      throw new Refusal(
          Code.SINGULAR,
          suspect.span(),
          "the equations hold `%s`, which has no finite value for some `%s` in its range"
              .formatted(lump, suspect.name()),
          "give `%s` a range that leaves those values out, as `%s in [0.1, 10]` leaves out 0"
              .formatted(suspect.name(), suspect.declaredName()));
    }
  }

  private static boolean isBelowTheLine(Expr unknown, Expr lump) {
    return Graph.reachable(List.of(lump)).stream()
        .anyMatch(
            node ->
                node.op() == Op.DIVIDE
                    && Graph.variablesIn(List.of(node.operand(1))).contains(unknown));
  }

  private Variable unknown(Expr symbol) {
    return Objects.requireNonNull(unknowns.get(symbol));
  }

  private Range enclose(Expr formula, Function<Variable, Range> rangeOf) {
    Map<Expr, Interval> box = new LinkedHashMap<>();
    for (Expr symbol : Graph.variablesIn(List.of(formula))) {
      Range range = rangeOf.apply(unknown(symbol));
      box.put(symbol, new Interval(range.lower(), range.upper()));
    }
    Interval rough = on(box).of(formula);
    double tolerance = rough.isBounded() ? SLACK * (rough.upper() - rough.lower()) : 0;
    return new Range(least(formula, box, tolerance), 0 - least(formula.negated(), box, tolerance));
  }

  private static double least(Expr formula, Map<Expr, Interval> whole, double tolerance) {
    List<Expr> variables = List.copyOf(whole.keySet());
    List<Expr> slopes = Derivatives.gradient(formula, variables);
    Queue<Branch> open = new PriorityQueue<>(Comparator.comparingDouble(Branch::bound));
    open.add(branch(formula, slopes, whole));
    for (int split = 0; split < MAX_SPLITS; split++) {
      Branch lowest = open.element();
      Optional<Expr> widest =
          variables.stream()
              .filter(v -> width(lowest.box(), v) > 0 && Double.isFinite(width(lowest.box(), v)))
              .max(Comparator.comparingDouble(v -> width(lowest.box(), v) / width(whole, v)));
      if (widest.isEmpty() || lowest.sample() - lowest.bound() <= tolerance) {
        break;
      }
      open.remove();
      Interval cut = side(lowest.box(), widest.get());
      double middle = cut.lower() / 2 + cut.upper() / 2;
      for (Interval half :
          List.of(new Interval(cut.lower(), middle), new Interval(middle, cut.upper()))) {
        Map<Expr, Interval> box = new LinkedHashMap<>(lowest.box());
        box.put(widest.get(), half);
        open.add(branch(formula, slopes, box));
      }
    }
    return open.element().bound();
  }

  private static Branch branch(Expr formula, List<Expr> slopes, Map<Expr, Interval> given) {
    Fold<Interval> bounds = on(given);
    // A slope says nothing across a pole or a jump.
    boolean continuous =
        bounds.of(formula).isBounded()
            && Graph.reachable(List.of(formula)).stream()
                .noneMatch(node -> node.op() == Op.SIGN || node.op() == Op.ATAN2);
    Map<Expr, Interval> box = new LinkedHashMap<>();
    given.forEach(
        (variable, side) -> {
          Interval slope = bounds.of(slopes.get(box.size()));
          double end =
              slope.lower() >= 0 ? side.lower() : slope.upper() <= 0 ? side.upper() : Double.NaN;
          box.put(variable, continuous && Double.isFinite(end) ? Interval.point(end) : side);
        });
    Map<Expr, Interval> middle =
        Maps.transformValues(
            box,
            side -> side.isBounded() ? Interval.point(side.lower() / 2 + side.upper() / 2) : side);
    return new Branch(box, on(box).of(formula).lower(), on(middle).of(formula).upper());
  }

  private static Fold<Interval> on(Map<Expr, Interval> box) {
    return Interval.on(variable -> side(box, variable));
  }

  private static Interval side(Map<Expr, Interval> box, Expr variable) {
    return Objects.requireNonNull(box.get(variable));
  }

  private static double width(Map<Expr, Interval> box, Expr variable) {
    return side(box, variable).upper() - side(box, variable).lower();
  }
}
