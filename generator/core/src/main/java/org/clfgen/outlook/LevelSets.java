package org.clfgen.outlook;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.clfgen.algebra.Allowance;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Tape;
import org.clfgen.check.numeric.ErrorTape;
import org.clfgen.check.numeric.Region;
import org.clfgen.check.proof.PolynomialExpansion;
import org.clfgen.check.search.Iterate;
import org.clfgen.check.search.Landmarks;
import org.clfgen.check.search.Objective;
import org.clfgen.check.search.Projection;
import org.clfgen.check.search.Search;
import org.clfgen.construct.structure.Partition;
import org.clfgen.construct.structure.Row;
import org.clfgen.model.HoldingInput;
import org.clfgen.model.Model;
import org.clfgen.model.Plant;
import org.clfgen.model.Range;
import org.clfgen.outlook.Outlook.Extent;
import org.clfgen.outlook.Outlook.LevelSet;

/**
 * Measures the sets V ≤ c, with the estimates at their guesses. While V falls the state stays in
 * such a set, so the verdicts cover every motion that starts in one that lies within the box.
 */
final class LevelSets {
  private static final long WORK = 300_000_000;
  private static final int STEPS = 150;
  private static final int BISECTIONS = 200;

  /**
   * Up to this many states, V is not taken apart, and each face is searched from several points.
   */
  private static final int FEW_STATES = 12;

  /** The terms of V that share states. A state reaches farthest where all other parts are 0. */
  private record Part(Expr v, Region region) {}

  private final Plant plant;
  private final List<Part> parts = new ArrayList<>();
  private final Allowance budget = new Allowance();

  /** The work for each end of each state's range. */
  private final long share;

  LevelSets(Model model) {
    this.plant = model.plant();
    this.share = WORK / (2L * plant.states().size());
    Map<Expr, Expr> guesses = new HashMap<>();
    plant
        .theta()
        .forEach(
            unknown ->
                guesses.put(unknown, model.graph().decimal(plant.guesses().get(guesses.size()))));
    Expr v = Graph.substitute(List.of(model.v()), guesses).get(0);
    Region whole = Region.of(plant);
    for (Expr part : whole.states() <= FEW_STATES ? List.of(v) : separated(v, whole)) {
      parts.add(new Part(part, whole.around(List.of(part))));
    }
  }

  private List<Expr> separated(Expr v, Region whole) {
    List<Expr> terms = new ArrayList<>();
    PolynomialExpansion.terms(v, budget)
        .forEach((term, weight) -> terms.add(v.graph().number(weight).times(term)));
    terms.removeIf(Expr::isConstant);
    // Each node joins the terms that reach it, in one pass down the graph.
    Partition partition = new Partition(Row.indices(terms.size()));
    Map<Expr, Integer> owners = new HashMap<>();
    terms.forEach(term -> owners.put(term, owners.size()));
    Set<Expr> varying = Graph.dependents(terms, whole.variables().subList(0, whole.states()));
    List<Expr> nodes = Graph.reachable(terms);
    for (int k = nodes.size() - 1; k >= 0; k--) {
      Integer owner = owners.get(nodes.get(k));
      for (Expr operand : nodes.get(k).operands()) {
        if (owner != null && varying.contains(operand)) {
          partition.join(owner, owners.computeIfAbsent(operand, first -> owner));
        }
      }
    }
    List<Expr> sums =
        partition.blocks().stream()
            .map(block -> v.graph().sum(block.stream().map(terms::get).toList()))
            .toList();
    List<Expr> offsets = HoldingInput.atOrigin(sums, plant);
    return IntStream.range(0, sums.size())
        .mapToObj(k -> sums.get(k).minus(offsets.get(k)))
        .toList();
  }

  /** Its level is the least V on a face of the box. A face through the origin does not count. */
  Optional<LevelSet> largestInBox() {
    double level = Double.POSITIVE_INFINITY;
    for (Part part : parts) {
      ErrorTape v = new ErrorTape(List.of(part.v), part.region, budget);
      // A descent takes about as many steps as there are states, each a few passes over V.
      if (12L * v.nodes() * part.region.states() > share) {
        return Optional.empty();
      }
      for (int i = 0; i < part.region.states(); i++) {
        for (double end : new double[] {part.region.lower(i), part.region.upper(i)}) {
          level = end == 0 ? level : Math.min(level, leastOn(part.region.face(i, end), v));
        }
      }
    }
    return level > 0 && Double.isFinite(level) ? Optional.of(at(level)) : Optional.empty();
  }

  /** The set at this level, unless the given one is smaller. */
  LevelSet atMost(double level, LevelSet largest) {
    return level < largest.level() ? at(level) : largest;
  }

  private double leastOn(Region face, ErrorTape v) {
    budget.reset(share);
    Search search = search(face, new Projection(List.of(), face, budget), Objective.of(v, -1));
    double[] nearest = new double[face.size()];
    Arrays.setAll(nearest, i -> face.clip(i, 0));
    List<Iterate> lows = new ArrayList<>(search.settle(nearest, i -> false).stream().toList());
    for (int round = 0; round < 2 && plant.states().size() <= FEW_STATES; round++) {
      lows.addAll(search.round());
    }
    return lows.stream()
        .mapToDouble(low -> -search.climb(low, STEPS).value())
        .min()
        .orElse(Double.NaN);
  }

  private Search search(Region region, Projection projection, Objective objective) {
    return new Search(
        region, projection, objective, new Landmarks(List.of(), region, budget), budget);
  }

  private LevelSet at(double level) {
    Map<Expr, Range> ranges = new HashMap<>();
    for (Part part : level > 0 ? parts : List.<Part>of()) {
      Expr excess = part.v.minus(part.v.graph().decimal(level));
      Projection surface = new Projection(List.of(excess), part.region, budget);
      Tape inside = new Tape(List.of(excess), part.region.variables());
      for (int i = 0; i < part.region.states(); i++) {
        ranges.put(
            part.region.variables().get(i),
            new Range(
                reach(part.region, i, -1, surface, inside),
                reach(part.region, i, 1, surface, inside)));
      }
    }
    return new LevelSet(
        level,
        plant.states().stream()
            .map(state -> new Extent(state, ranges.getOrDefault(state.symbol(), new Range(0, 0))))
            .toList());
  }

  /** Goes out along a state's axis to the surface, and then along the surface as far as it can. */
  private double reach(Region region, int state, int side, Projection surface, Tape excess) {
    double[] point = new double[region.size()];
    Arrays.setAll(point, i -> region.clip(i, 0));
    double inner = 0;
    double outer = side > 0 ? region.upper(state) : region.lower(state);
    for (int step = 0;
        step < BISECTIONS && Math.abs(outer - inner) > 1e-9 * Math.abs(outer);
        step++) {
      point[state] = inner / 2 + outer / 2;
      boolean within = excess.evaluate(point)[0] <= 0;
      inner = within ? point[state] : inner;
      outer = within ? outer : point[state];
    }
    budget.reset(share);
    Search search =
        search(
            region,
            surface,
            Objective.of(
                new ErrorTape(List.of(region.variables().get(state)), region, budget), side));
    double farthest =
        outer == 0
            ? 0
            : search
                .settle(point, i -> false)
                .map(start -> side * search.climb(start, STEPS).value())
                .orElse(outer);
    return region.clip(state, farthest);
  }
}
