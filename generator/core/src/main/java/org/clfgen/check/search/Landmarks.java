package org.clfgen.check.search;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.clfgen.algebra.Allowance;
import org.clfgen.algebra.Descriptor;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Interval;
import org.clfgen.algebra.OpKind;
import org.clfgen.check.numeric.Bounds;
import org.clfgen.check.numeric.Region;
import org.clfgen.check.numeric.Sampler;

/**
 * Leads points to where formulas do something sudden. A bump, a step or a notch, however narrow,
 * lies where the argument of some function is near 0, and Newton's method finds that from afar.
 */
public final class Landmarks {
  private static final int MOST = 64;

  private record Guide(Projection projection, BitSet variables) {}

  private final Region region;
  private final Region plain;
  private final Allowance budget;
  private final List<Expr> arguments;
  private final Map<Expr, Guide> guides = new HashMap<>();
  private int turn;

  public Landmarks(List<Expr> formulas, Region region, Allowance budget) {
    this.region = region;
    this.plain = region.plain();
    this.budget = budget;
    Set<Expr> found = new LinkedHashSet<>();
    Graph.reachable(formulas).forEach(node -> found.addAll(argumentsOf(node)));
    found.removeIf(Expr::isConstant);
    // The wider an argument's range, the narrower the place where it is small. Of many that are
    // alike, as in a ring, the odd one out matters most.
    Bounds bounds = new Bounds(region);
    Map<Interval, Integer> alike = new HashMap<>();
    found.forEach(argument -> alike.merge(bounds.of(argument), 1, Integer::sum));
    List<Expr> sorted = new ArrayList<>(found);
    sorted.sort(
        Comparator.<Expr>comparingInt(argument -> alike.getOrDefault(bounds.of(argument), 0))
            .thenComparingDouble(argument -> -bounds.of(argument).magnitude()));
    arguments = sorted.subList(0, Math.min(MOST, sorted.size()));
  }

  private static List<Expr> argumentsOf(Expr node) {
    return switch (OpKind.of(node)) {
      case ABS, SIGN, CBRT, IF_POSITIVE -> List.of(node.operand(0));
      case FUNCTION ->
          switch (Descriptor.of(node).tails()) {
            case EXPONENTIAL, SLOW -> node.operands();
            case PERIODIC, NONE -> List.of();
          };
      case DIVIDE -> List.of(node.operand(1));
      case MIN, MAX -> List.of(node.operand(0).minus(node.operand(1)));
      case POWER -> {
        Expr base = node.operand(0);
        Expr exponent = node.operand(1);
        if (!exponent.isInteger() || !exponent.isPositive()) {
          yield node.operands();
        }
        // A high power of a wave is a train of spikes.
        Expr one = node.graph().one();
        yield exponent.number().doubleValue() > 8
            ? List.of(base.minus(one), base.plus(one))
            : List.of();
      }
      case NUMBER, PI, VARIABLE, ADD, SUBTRACT, NEGATE, MULTIPLY, ATAN2, ROUND, IF_ZERO ->
          List.of();
    };
  }

  boolean isEmpty() {
    return arguments.isEmpty();
  }

  /** Moves a point to the next landmark, at times to several. Returns the coordinates they fix. */
  BitSet visit(double[] point, Sampler sampler) {
    BitSet fixed = new BitSet();
    Expr argument = arguments.get(turn++ % arguments.size());
    while (true) {
      Guide guide = guides.computeIfAbsent(argument, this::guideTo);
      double target =
          switch (sampler.below(4)) {
            case 0 -> 0;
            case 1 -> 2 * sampler.signed();
            default -> sampler.signed() * sampler.decades(8);
          };
      guide.projection().approach(point, fixed::get, target);
      fixed.or(guide.variables());
      if (sampler.below(2) == 0) {
        return fixed;
      }
      argument = arguments.get(sampler.below(arguments.size()));
    }
  }

  private Guide guideTo(Expr argument) {
    BitSet variables = new BitSet();
    region.occurring(List.of(argument)).forEach(variables::set);
    return new Guide(new Projection(List.of(argument), plain, budget), variables);
  }
}
