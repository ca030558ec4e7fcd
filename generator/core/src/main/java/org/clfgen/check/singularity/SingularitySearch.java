package org.clfgen.check.singularity;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import org.clfgen.algebra.Allowance;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.check.numeric.Bounds;
import org.clfgen.check.numeric.ErrorTape;
import org.clfgen.check.numeric.Probe;
import org.clfgen.check.numeric.Region;
import org.clfgen.check.numeric.Sampler;
import org.clfgen.check.search.Iterate;
import org.clfgen.check.search.Witnesses;
import org.clfgen.check.singularity.LimitTest.Behaviour;
import org.clfgen.check.singularity.Singularity.Effect;

/** Looks for the places in a region where formulas have no finite real value. */
final class SingularitySearch {
  private static final long TOTAL_WORK = 400_000_000;
  private static final long MOST_WORK_EACH = 3_000_000;
  private static final int MOST_FOUND = 20;
  private static final int MOST_NEAR_USERS = 8;
  private static final int MOST_FORMULAS_TRIED = 4;
  private static final int SWEEP_POINTS = 12;
  private static final int SURROUNDINGS = 16;

  private final Set<Expr> formulas;
  private final Region region;
  private final Predicate<Expr> mayJump;
  private final Usage usage;
  private final List<Hazard> hazards = new ArrayList<>();
  private final Sampler sampler;
  private final Allowance total = new Allowance(TOTAL_WORK);
  private final Map<Expr, List<double[]>> zeros = new HashMap<>();

  /**
   * Prepares the search.
   *
   * @param hazardsOf gives those of an operation
   * @param mayJump tells the operations that have a value of their own at a jump, as the parts of a
   *     derivative do
   */
  SingularitySearch(
      List<Expr> formulas,
      Region region,
      BiFunction<Expr, Bounds, List<Hazard>> hazardsOf,
      Predicate<Expr> mayJump) {
    this.formulas = new HashSet<>(formulas);
    this.region = region;
    this.mayJump = mayJump;
    this.sampler = new Sampler(region.plain());
    List<Expr> nodes = Graph.reachable(formulas);
    Bounds bounds = new Bounds(region);
    nodes.forEach(node -> hazards.addAll(hazardsOf.apply(node, bounds)));
    this.usage = new Usage(hazards.isEmpty() ? List.of() : nodes);
  }

  /** The singularities, but for those that follow from another. */
  List<Singularity> find() {
    List<Singularity> found = new ArrayList<>();
    Set<Expr> spoiled = new HashSet<>();
    List<Hazard> queue = likeliestFirst();
    for (int i = 0; i < queue.size() && found.size() < MOST_FOUND && !total.isSpent(); i++) {
      Hazard hazard = queue.get(i);
      if (!spoiled.contains(hazard.node())) {
        long share = Math.min(MOST_WORK_EACH, total.left() / (2L * (queue.size() - i)));
        Optional<Singularity> singularity = examine(hazard, share);
        singularity.ifPresent(found::add);
        if (singularity.filter(s -> s.effect() != Effect.OVERFLOWS_INSIDE).isPresent()) {
          spoiled.addAll(usage.above(hazard.node()));
        }
      }
    }
    return found;
  }

  /** When there are too many to examine in full, those that a quick sweep sees come first. */
  private List<Hazard> likeliestFirst() {
    if (hazards.size() * MOST_WORK_EACH < TOTAL_WORK) {
      return hazards;
    }
    List<Expr> watched = new ArrayList<>();
    hazards.forEach(hazard -> watched.addAll(List.of(hazard.node(), hazard.subject())));
    ErrorTape evaluator = new ErrorTape(watched, region, total);
    Map<Hazard, Double> largest = new HashMap<>();
    for (int i = 0; i < SWEEP_POINTS; i++) {
      evaluator.at(sampler.point(Sampler.Spread.UNIFORM));
      for (Hazard hazard : hazards) {
        boolean first = Double.isFinite(evaluator.valueOf(hazard.node().operand(0)));
        largest.merge(hazard, first ? Math.abs(evaluator.valueOf(hazard.node())) : 0, Math::max);
      }
    }
    return hazards.stream()
        .sorted(Comparator.<Hazard, Double>comparing(largest::get).reversed())
        .toList();
  }

  private Optional<Singularity> examine(Hazard hazard, long share) {
    Expr subject = hazard.subject();
    Region own = region.only(List.of(subject));
    Allowance budget = new Allowance(0);
    Witnesses witnesses = new Witnesses(subject, own, budget);
    // However large the subject, a few dozen points cost no more than laying it out a few times.
    long granted = share - 8 * budget.left();
    budget.reset(granted);
    List<double[]> points =
        switch (hazard.kind()) {
          case NEGATIVE -> witnesses.negative().stream().toList();
          case ZERO -> zeros.computeIfAbsent(subject, key -> witnesses.zeros());
          case HUGE -> witnesses.largest().stream().toList();
        };
    total.spend(granted - budget.left());
    int crowding = 1 + hazards.size() / SURROUNDINGS;
    for (double[] point : points) {
      Optional<Singularity> found =
          hazard.kind() == Hazard.Kind.ZERO
              ? atZero(hazard, own, point, Math.max(2, SURROUNDINGS / points.size() / crowding))
              : atExtreme(hazard, own, point);
      if (found.isPresent() || total.isSpent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  /** A branch that is not taken, or a later step such as 1/∞, may still give a formula a value. */
  private Optional<Singularity> atExtreme(Hazard hazard, Region own, double[] point) {
    double[] whole = region.with(sampler.point(Sampler.Spread.UNIFORM), own, point);
    if (Double.isFinite(inDoubles(hazard.node(), whole))) {
      return Optional.empty();
    }
    // A definition may overflow on the way to a formula that does not, as e in 1/(1 + e).
    Predicate<Expr> counts = f -> hazard.kind() != Hazard.Kind.HUGE || usage.usersOf(f).isEmpty();
    for (Expr formula : formulasAbove(hazard.node(), counts)) {
      if (!Double.isFinite(inDoubles(formula, whole))) {
        Region its = region.only(List.of(formula));
        double exact = new Probe(List.of(formula), its, total).value(region.partOf(whole, its));
        Effect effect =
            hazard.kind() == Hazard.Kind.NEGATIVE
                ? Effect.NOT_REAL
                : Double.isFinite(exact) ? Effect.OVERFLOWS_INSIDE : Effect.TOO_LARGE;
        return Optional.of(new Singularity(hazard, effect, formula, own, new Iterate(point, 0)));
      }
    }
    return Optional.empty();
  }

  private double inDoubles(Expr formula, double[] whole) {
    Region its = region.only(List.of(formula));
    return new ErrorTape(List.of(formula), its, total).at(region.partOf(whole, its)).value(0);
  }

  /** The pole may show at only some values of the other variables, so several are tried. */
  private Optional<Singularity> atZero(Hazard hazard, Region own, double[] point, int tries) {
    Optional<LimitTest> limitTest = LimitTest.toZeroOf(hazard.subject(), own, point, total);
    if (limitTest.isEmpty()) {
      return Optional.empty();
    }
    Map<Expr, Behaviour> settled = new HashMap<>();
    for (int i = 0; i < tries && (i == 0 || !total.isSpent()); i++) {
      Sampler.Spread spread = i % 3 == 0 ? Sampler.Spread.UNIFORM : Sampler.Spread.BOUNDARY;
      double[] whole = region.with(sampler.point(spread), own, point);
      Optional<Singularity> found = followUp(hazard, limitTest.get(), own, whole, settled);
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  /**
   * Follows the trouble upward until a part has a limit, as x·log|x| does, or a formula lacks it.
   */
  private Optional<Singularity> followUp(
      Hazard hazard,
      LimitTest limitTest,
      Region own,
      double[] whole,
      Map<Expr, Behaviour> settled) {
    Set<Expr> seen = new HashSet<>();
    Deque<Expr> pending = new ArrayDeque<>(List.of(hazard.node()));
    while (!pending.isEmpty()) {
      Expr part = pending.remove();
      if (!seen.add(part)) {
        continue;
      }
      Region its = region.only(List.of(part, hazard.subject()));
      Function<Expr, Behaviour> observe =
          e -> limitTest.of(e, its, region.partOf(whole, its), total);
      // A part without other variables behaves alike in every try.
      Behaviour behaviour =
          its.size() == own.size() ? settled.computeIfAbsent(part, observe) : observe.apply(part);
      if (behaviour == Behaviour.CONVERGES
          || (behaviour == Behaviour.JUMPS && mayJump.test(hazard.node()))) {
        continue;
      }
      if (formulas.contains(part)) {
        Effect effect = behaviour == Behaviour.JUMPS ? Effect.JUMP : Effect.POLE;
        Iterate place = new Iterate(region.partOf(whole, own), 0);
        return Optional.of(new Singularity(hazard, effect, part, own, place));
      }
      boolean near = seen.size() + pending.size() + usage.usersOf(part).size() <= MOST_NEAR_USERS;
      pending.addAll(near ? usage.usersOf(part) : formulasAbove(part, formula -> true));
    }
    return Optional.empty();
  }

  private List<Expr> formulasAbove(Expr node, Predicate<Expr> counts) {
    Set<Expr> above = usage.above(node);
    total.spend(20L * above.size());
    return above.stream()
        .filter(formulas::contains)
        .filter(counts)
        .limit(MOST_FORMULAS_TRIED)
        .toList();
  }
}
