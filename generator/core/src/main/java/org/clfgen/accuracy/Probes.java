package org.clfgen.accuracy;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.clfgen.algebra.Constants;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Fold;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;
import org.clfgen.algebra.Rounded;
import org.clfgen.model.Box;
import org.clfgen.model.Plant;
import org.clfgen.model.Range;

/**
 * Measures the rounding error of formulas along a few rays from the origin. The first rays have
 * nothing special about them. On the next all signals, unknowns and inputs are 0, and the others
 * run along the axes.
 */
final class Probes {
  private static final int GENERAL_RAYS = 4;
  private static final int MAX_AXES = 7;
  private static final double TINY = 1e-20;
  private static final double TINIEST = 1e-100;
  private static final double MODERATE = 0.5;

  /** The relative error that counts as cancellation: a thousandth of what is promised. */
  private static final double LOST = 1e-9;

  private static final double NEGLIGIBLE = 1e-13;
  private static final double FARTHEST = 16;

  private final Box box;
  private final Map<Expr, Integer> stateIndices = new HashMap<>();
  private final Constants constants = new Constants();
  private final int axes;
  private final Fold<Rounded[]> tiny;
  private final Fold<Rounded[]> tiniest;
  private final Fold<Rounded[]> moderate;
  private final Map<Double, Fold<Rounded[]>> far = new HashMap<>();

  Probes(Plant plant) {
    box = Box.of(plant);
    plant.x().forEach(state -> stateIndices.put(state, stateIndices.size()));
    axes = Math.min(stateIndices.size(), MAX_AXES);
    tiny = at(TINY, GENERAL_RAYS + 1 + axes);
    tiniest = at(TINIEST, GENERAL_RAYS);
    moderate = at(MODERATE, GENERAL_RAYS + 1 + axes);
  }

  /** The probes near the origin at which a formula loses its digits. */
  BitSet losses(Expr formula) {
    BitSet losses = new BitSet();
    Rounded[] near = tiny.of(formula);
    for (int ray = 0; ray < near.length; ray++) {
      // Many a formula is just 0 along a special ray, and nothing is lost there.
      if (isLost(near[ray]) && (ray < GENERAL_RAYS || !isLost(moderate.of(formula)[ray]))) {
        losses.set(ray);
      }
    }
    Rounded[] nearest = tiniest.of(formula);
    for (int ray = 0; ray < nearest.length; ray++) {
      losses.set(near.length + ray, isLost(nearest[ray]));
    }
    return losses;
  }

  /** Whether a formula has a value near the origin wherever another has one. */
  boolean isAsDefined(Expr formula, Expr other) {
    Rounded[] own = tiny.of(formula);
    Rounded[] others = tiny.of(other);
    for (int ray = 0; ray < own.length; ray++) {
      if (!Double.isFinite(own[ray].value()) && Double.isFinite(others[ray].value())) {
        return false;
      }
    }
    return true;
  }

  /** All nodes but those in the far form of a switch, which may well cancel near the origin. */
  Set<Expr> takenNearOrigin(List<Expr> formulas) {
    Set<Expr> taken = new HashSet<>(formulas);
    List<Expr> nodes = Graph.reachable(formulas);
    for (int i = nodes.size() - 1; i >= 0; i--) {
      Expr node = nodes.get(i);
      if (taken.contains(node)) {
        boolean near = node.op() == Op.IF_POSITIVE && isPositive(node.operand(0));
        taken.addAll(near ? node.operands().subList(0, 2) : node.operands());
      }
    }
    return taken;
  }

  private boolean isPositive(Expr formula) {
    return Arrays.stream(tiny.of(formula)).allMatch(rounded -> rounded.value() > 0);
  }

  boolean vanishes(Expr formula) {
    for (int ray = 0; ray < GENERAL_RAYS; ray++) {
      double nearest = Math.abs(tiniest.of(formula)[ray].value());
      if (nearest > 1e-3 * Math.abs(tiny.of(formula)[ray].value())) {
        return false;
      }
    }
    return true;
  }

  /** The near form, but the far one from the size on at which that was seen to be the better. */
  Expr joined(Expr nearForm, Expr farForm, Expr size) {
    double reach = Double.POSITIVE_INFINITY;
    for (double scale = FARTHEST; scale > TINY; scale /= 2) {
      Fold<Rounded[]> values = far.computeIfAbsent(scale, s -> at(s, GENERAL_RAYS));
      boolean worse = false;
      for (int ray = 0; ray < GENERAL_RAYS; ray++) {
        if (isWorse(values.of(nearForm)[ray], values.of(farForm)[ray])) {
          worse = true;
          reach = Math.min(reach, values.of(size)[ray].value() / 2);
        }
      }
      if (!worse && scale <= MODERATE) {
        break;
      }
    }
    return Double.isFinite(reach) && reach > 0
        ? size.graph()
            .decimal(Math.scalb(1.0, Math.getExponent(reach)))
            .minus(size)
            .ifPositive(nearForm, farForm)
        : nearForm;
  }

  private static boolean isWorse(Rounded one, Rounded other) {
    double tolerated = Math.max(NEGLIGIBLE * Math.abs(other.value()), 30 * other.error());
    boolean agrees = Math.abs(one.value() - other.value()) <= 2 * tolerated;
    return Double.isFinite(tolerated) && !(agrees && one.error() <= tolerated);
  }

  private static boolean isLost(Rounded rounded) {
    return rounded.error() > LOST * Math.abs(rounded.value());
  }

  private Fold<Rounded[]> at(double scale, int rays) {
    return new Fold<>(
        (node, operands) -> {
          Rounded[] values = new Rounded[rays];
          if (node.op() == Op.VARIABLE) {
            Arrays.setAll(values, ray -> new Rounded(coordinate(node, ray, scale), 0));
          } else if (node.isConstant()) {
            Arrays.fill(values, constant(node, Rounded.of(node, on(0, operands))));
          } else {
            Arrays.setAll(values, ray -> Rounded.of(node, on(ray, operands)));
          }
          return values;
        });
  }

  /** Constants are rounded once and correctly before they reach the code. */
  private Rounded constant(Expr node, Rounded rough) {
    if (node.isNumber()) {
      return rough;
    }
    boolean good = rough.error() <= NEGLIGIBLE * Math.abs(rough.value());
    return Rounded.nearest(good ? rough.value() : constants.round(node));
  }

  private static List<Rounded> on(int ray, List<Rounded[]> operands) {
    return switch (operands.size()) {
      case 0 -> List.of();
      case 1 -> List.of(operands.get(0)[ray]);
      case 2 -> List.of(operands.get(0)[ray], operands.get(1)[ray]);
      default -> List.of(operands.get(0)[ray], operands.get(1)[ray], operands.get(2)[ray]);
    };
  }

  private double coordinate(Expr symbol, int ray, double scale) {
    Range range = box.range(symbol);
    // Rays come in opposite pairs, so that both sides of a kink are seen.
    SplittableRandom random = new SplittableRandom(symbol.id() * 64L + ray / 2);
    Integer index = stateIndices.get(symbol);
    if (index == null) {
      return ray == GENERAL_RAYS ? range.clip(0) : box.along(symbol, random.nextDouble(0.1, 0.9));
    }
    if (ray > GENERAL_RAYS && index % axes != ray - GENERAL_RAYS - 1) {
      return 0;
    }
    double size = scale * random.nextDouble(0.3, 1);
    boolean negative = (ray % 2 == 1) != (ray >= 2 && index % 2 == 1);
    return range.upper() == 0 || (negative && range.lower() != 0) ? -size : size;
  }
}
