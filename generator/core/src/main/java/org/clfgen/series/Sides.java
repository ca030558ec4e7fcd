package org.clfgen.series;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.clfgen.algebra.Descriptor;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Fold;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Interval;
import org.clfgen.algebra.Op;
import org.clfgen.algebra.OpKind;
import org.clfgen.algebra.Rationals;
import org.clfgen.algebra.Rounded;

/**
 * Points on every side of every kink of some formulas, and on the kinks. Between its kinks a
 * formula is analytic, so one point with nothing special about it speaks for its whole side.
 */
public final class Sides {
  private static final int MAX_SEARCHES = 128;
  private static final int MAX_PIVOTS = 12;

  private final Domain domain;
  private final List<Expr> kinks;
  private final Set<ExactPoint> points = new LinkedHashSet<>();
  private int searches;
  private int boxesLeft;
  private boolean complete = true;

  public Sides(Domain domain, List<Expr> formulas) {
    this.domain = domain;
    Subbox whole = new Subbox(domain, formulas);
    this.kinks =
        Graph.reachable(formulas).stream()
            .flatMap(node -> kinksOf(node, whole))
            .filter(kink -> !kink.isConstant() && whole.enclose(kink).contains(0))
            .distinct()
            .toList();
    boxesLeft = Subbox.budgetFor(kinks);
    points.add(domain.typicalPoint());
    points.add(whole.somePoint(1));
    if (!kinks.isEmpty()) {
      explore(0, Map.of());
      addPointsOnKinks();
      addEndsOfRanges(Graph.variablesIn(formulas));
    }
  }

  public List<ExactPoint> points() {
    return List.copyOf(points);
  }

  /** Whether each side either has its point or was shown to be empty. */
  boolean isComplete() {
    return complete;
  }

  /** The formulas at whose zeros a node may stop being analytic. */
  private static Stream<Expr> kinksOf(Expr node, Subbox whole) {
    return switch (OpKind.of(node)) {
      case CBRT, IF_ZERO -> Stream.of(node.operand(0));
      case ATAN2 -> node.operands().stream();
      case ROUND -> Stream.of(node.graph().pi().times(node.operand(0)).apply(Op.COS));
      case POWER ->
          node.operand(1).isInteger() ? Stream.of() : touchingZero(node.operand(0), whole);
      case FUNCTION ->
          Descriptor.of(node).branchesAtInfinity()
              ? Pivot.denominatorsIn(node).stream()
              : Descriptor.of(node).edge(node.operand(0)).stream()
                  .flatMap(edge -> touchingZero(edge, whole));
      case NUMBER,
          PI,
          VARIABLE,
          ADD,
          SUBTRACT,
          NEGATE,
          MULTIPLY,
          DIVIDE,
          ABS,
          SIGN,
          MIN,
          MAX,
          IF_POSITIVE ->
          Kinks.testOf(node).stream();
    };
  }

  /** A radicand keeps its sign at a kink, as in sqrt(u^2); some part of it does not. */
  private static Stream<Expr> touchingZero(Expr radicand, Subbox whole) {
    if (!whole.enclose(radicand).contains(0)) {
      return Stream.of();
    }
    return Graph.reachable(List.of(radicand)).stream().flatMap(part -> turnOf(part).stream());
  }

  private static Optional<Expr> turnOf(Expr part) {
    if (OpKind.of(part) == OpKind.FUNCTION) {
      return Descriptor.of(part).turns().testOf(part.operand(0));
    }
    return part.op() == Op.POWER
        ? Optional.of(part.operand(0))
        : Optional.of(part).filter(leaf -> leaf.op() == Op.VARIABLE);
  }

  /** Recurses once per kink, and no further than the searches that are left. */
  private void explore(int next, Map<Expr, Integer> signs) {
    if (next == kinks.size()) {
      return;
    }
    int forced = forcedSign(kinks.get(next), signs);
    boolean split = false;
    for (int sign = -1; sign <= 1; sign += 2) {
      if (sign == -forced) {
        continue;
      }
      if (++searches > MAX_SEARCHES) {
        complete = false;
        return;
      }
      Map<Expr, Integer> side = new LinkedHashMap<>(signs);
      side.put(kinks.get(next), sign);
      Optional<ExactPoint> point = search(side);
      if (point.isPresent()) {
        split = true;
        points.add(point.get());
        explore(next + 1, side);
      }
    }
    if (!split) {
      explore(next + 1, signs);
    }
  }

  /**
   * The sign of a kink that on this side is a multiple of an earlier one, else 0. Intervals cannot
   * show that, since boxes on the common border never settle.
   */
  private int forcedSign(Expr kink, Map<Expr, Integer> signs) {
    Fold<Expr> onSide = Kinks.resolving(test -> signs.getOrDefault(test, 0));
    ExactPoint one = domain.typicalPoint();
    ExactPoint other = new Subbox(domain, kinks).somePoint(1);
    Expr own = onSide.of(kink);
    for (Map.Entry<Expr, Integer> earlier : signs.entrySet()) {
      Expr ratio = own.over(onSide.of(earlier.getKey()));
      ConstantSign sign = ConstantSign.of(one.valueOf(ratio));
      if (sign.isNonZero()
          && ConstantSign.of(one.valueOf(ratio).minus(other.valueOf(ratio))) == ConstantSign.ZERO) {
        return sign == ConstantSign.POSITIVE ? earlier.getValue() : -earlier.getValue();
      }
    }
    return 0;
  }

  private Optional<ExactPoint> search(Map<Expr, Integer> signs) {
    Optional<ExactPoint> known = points.stream().filter(point -> has(signs, point)).findFirst();
    if (known.isPresent()) {
      return known;
    }
    Deque<Subbox> pending =
        new ArrayDeque<>(List.of(new Subbox(domain, List.copyOf(signs.keySet())).interior()));
    // Half of what is left, so that one side that never settles leaves some work for the others.
    int budget = boxesLeft / 2;
    for (int examined = 0; examined < budget && !pending.isEmpty(); examined++) {
      boxesLeft--;
      Subbox box = pending.poll();
      if (signs.entrySet().stream().allMatch(e -> box.enclose(e.getKey()).canBe(e.getValue()))) {
        ExactPoint point = box.somePoint(examined);
        if (has(signs, point)) {
          return Optional.of(point);
        }
        pending.addAll(box.halves());
      }
    }
    complete &= pending.isEmpty();
    return Optional.empty();
  }

  private static boolean has(Map<Expr, Integer> signs, ExactPoint point) {
    Fold<Rounded> values = Rounded.at(v -> Rationals.toDouble(point.coordinate(v).number()));
    return signs.entrySet().stream()
        .allMatch(side -> values.of(side.getKey()).sureSign() == side.getValue());
  }

  private void addPointsOnKinks() {
    List<Pivot> pivots =
        Graph.reachable(kinks).stream()
            .flatMap(part -> Pivot.solving(part).stream())
            .limit(MAX_PIVOTS)
            .toList();
    ExactPoint typical = domain.typicalPoint();
    for (Pivot first : pivots) {
      ExactPoint once = onto(first, typical);
      points.add(once);
      pivots.forEach(second -> points.add(onto(second, once)));
    }
  }

  private ExactPoint onto(Pivot pivot, ExactPoint point) {
    Expr value = point.valueOf(pivot.root());
    Interval at = new Subbox(domain, List.of()).enclose(value);
    Interval range = domain.range(pivot.moved());
    boolean inside = at.isBounded() && at.upper() >= range.lower() && at.lower() <= range.upper();
    return inside ? point.with(pivot.moved(), value) : point;
  }

  private void addEndsOfRanges(List<Expr> variables) {
    for (Expr variable : variables.subList(0, Math.min(variables.size(), MAX_PIVOTS))) {
      Interval range = domain.range(variable);
      for (double end : List.of(range.lower(), range.upper())) {
        Expr value = variable.graph().decimal(end);
        points.add(domain.typicalPoint().with(variable, value));
      }
    }
  }
}
