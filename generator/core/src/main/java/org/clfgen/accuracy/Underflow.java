package org.clfgen.accuracy;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.clfgen.algebra.Constants;
import org.clfgen.algebra.Descriptor;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Fold;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;
import org.clfgen.algebra.OpKind;
import org.clfgen.calculus.Elementary;
import org.clfgen.model.Plant;

/**
 * Keeps powers of the state within the range of a double. At ‖x‖ = 1e-100 a part of order 4 is 0,
 * which matters when a root or a quotient brings it back, as in sqrt(x^4 + y^4). There each part is
 * written as mᵉ times a mantissa, where m is the largest of the states and e the part's order.
 */
final class Underflow {
  private static final double MAX_ORDER = 3;

  /** The order of 0, and of what falls faster than any power, like exp(−1/x²). */
  private static final double FLAT = Double.POSITIVE_INFINITY;

  private final Set<Expr> states;
  private final Set<Expr> needed;

  /** Rescaled parts of negative order: they fit at ‖x‖ = 1e-100, but overflow further in. */
  private final Set<Expr> huge = new HashSet<>();

  private final Constants constants = new Constants();
  private final Fold<Double> orders = new Fold<>(this::order);
  private final Fold<Expr> images = new Fold<>(this::image);

  /** For the nodes that are evaluated near the origin. */
  Underflow(Plant plant, Set<Expr> needed) {
    this.needed = needed;
    this.states = new HashSet<>(plant.x());
  }

  List<Expr> avoided(List<Expr> formulas) {
    return formulas.stream().map(images::of).toList();
  }

  /** (weight·m²)·(formula/m²), if the order of the formula is out of range. */
  Optional<Expr> times(Expr weight, Expr formula) {
    if (orders.of(formula) <= MAX_ORDER || orders.of(formula) == FLAT) {
      return Optional.empty();
    }
    Scaling scaling = new Scaling(formula);
    return Optional.of(scaling.raised(weight, 2).times(scaling.at(2, formula)));
  }

  /** Each formula over m to the least of their orders. */
  List<Expr> reduced(List<Expr> formulas) {
    List<Expr> present = formulas.stream().filter(formula -> !formula.isZero()).toList();
    if (present.stream()
        .anyMatch(formula -> orders.of(formula) == FLAT || orders.of(formula) < 1)) {
      return formulas;
    }
    double least = present.stream().mapToDouble(orders::of).min().orElse(0);
    Scaling scaling =
        new Scaling(formulas, present.stream().filter(f -> orders.of(f) > 1).toList());
    return formulas.stream().map(formula -> scaling.at(least, formula)).toList();
  }

  static Expr largest(List<Expr> states, Graph graph) {
    return states.stream().map(state -> state.apply(Op.ABS)).reduce(Expr::max).orElse(graph.one());
  }

  /** Read off the structure. Any estimate gives an equal formula, and a good one a safe formula. */
  private Double order(Expr node, List<Double> operands) {
    if (operands.isEmpty()) {
      return node.isZero() ? FLAT : states.contains(node) ? 1.0 : 0.0;
    }
    double a = operands.get(0);
    double b = operands.get(operands.size() - 1);
    return switch (OpKind.of(node)) {
      case ADD, SUBTRACT, MIN, MAX -> Math.min(a, b);
      case NEGATE, ABS -> a;
      case MULTIPLY -> a + b;
      case DIVIDE -> b < FLAT ? a - b : FLAT;

      case CBRT -> a / 3;
      case POWER -> ofPower(a, node.operand(1));
      case FUNCTION ->
          Descriptor.of(node).isZeroAtZero()
              ? Math.max(a, 0)
              : node.op() == Op.EXP && a < 0 ? FLAT : 0;
      case IF_POSITIVE ->
          a == 0 && operands.get(1) < FLAT ? operands.get(1) : Math.min(operands.get(1), b);
      case IF_ZERO -> b < FLAT ? b : operands.get(1);
      case NUMBER, PI, VARIABLE, ATAN2, SIGN, ROUND -> 0.0;
    };
  }

  private double ofPower(double base, Expr exponent) {
    double order = base != 0 && exponent.isConstant() ? base * constants.round(exponent) : 0;
    return order > -FLAT ? order : 0;
  }

  private boolean isOutOfRange(Expr node) {
    double order = orders.of(node);
    return (Math.abs(order) > MAX_ORDER && order < FLAT) || huge.contains(node);
  }

  private Expr image(Expr node, List<Expr> operands) {
    if (orders.of(node) == FLAT && (node.op() == Op.MULTIPLY || node.op() == Op.DIVIDE)) {
      int flat = orders.of(node.operand(0)) == FLAT ? 0 : 1;
      // It is 0 long before the other operand overflows.
      return orders.of(node.operand(1 - flat)) == 0
          ? node.with(operands)
          : operands.get(flat).ifZero(node.graph().zero(), node.with(operands));
    }
    if (!needed.contains(node) || !bringsBack(node)) {
      return node.with(operands);
    }
    if (orders.of(node) < 0) {
      huge.add(node);
    }
    Scaling scaling = new Scaling(node);
    return scaling.raised(scaling.mantissa(node), orders.of(node));
  }

  /** Whether a value within the range comes from one beyond it. */
  private boolean bringsBack(Expr node) {
    return switch (OpKind.of(node)) {
      case SIGN, IF_ZERO, IF_POSITIVE ->
          (orders.of(node.operand(0)) >= MAX_ORDER && orders.of(node.operand(0)) < FLAT)
              || node.operands().stream().anyMatch(huge::contains);
      case ADD, SUBTRACT, NEGATE -> node.operands().stream().anyMatch(huge::contains);
      case MULTIPLY, DIVIDE, POWER, CBRT, ATAN2 ->
          Math.abs(orders.of(node)) <= MAX_ORDER
              && node.operands().stream().anyMatch(this::isOutOfRange);
      case NUMBER, PI, VARIABLE, FUNCTION, ABS, ROUND, MIN, MAX -> false;
    };
  }

  /** The mantissas of the parts of one formula. */
  private final class Scaling {
    private final Expr size;
    private final Map<Expr, Expr> mantissas = new HashMap<>();

    Scaling(Expr formula) {
      this(List.of(formula), List.of(formula));
    }

    /** With one m for several formulas, of which some are taken apart. */
    Scaling(List<Expr> formulas, List<Expr> takenApart) {
      Graph graph = formulas.get(0).graph();
      List<Expr> parts = Graph.reachable(formulas);
      Expr largest = largest(parts.stream().filter(states::contains).toList(), graph);
      this.size = largest.ifZero(graph.one(), largest);
      Set<Expr> opened = new HashSet<>(takenApart);
      for (int i = parts.size() - 1; i >= 0; i--) {
        if (opened.contains(parts.get(i))) {
          parts.get(i).operands().stream().filter(this::mustOpen).forEach(opened::add);
        }
      }
      parts.stream().filter(opened::contains).forEach(part -> mantissas.put(part, fromParts(part)));
    }

    /** Powers are opened too, since the square of the size underflows before the size does. */
    private boolean mustOpen(Expr part) {
      double order = orders.of(part);
      return (Math.abs(order) > 1 && order < FLAT) || bringsBack(part);
    }

    Expr mantissa(Expr part) {
      Expr known = mantissas.get(part);
      return known != null ? known : at(orders.of(part), part);
    }

    Expr raised(Expr formula, double order) {
      if (formula.isZero() || !Double.isFinite(order)) {
        return formula;
      }
      Expr power = size.pow(size.graph().decimal(Math.abs(order)));
      return order >= 0 ? power.times(formula) : formula.over(power);
    }

    /** The part over m to this order. */
    Expr at(double order, Expr part) {
      Expr known = mantissas.get(part);
      return known != null
          ? raised(known, orders.of(part) - order)
          : raised(images.of(part), -order);
    }

    private Expr fromParts(Expr node) {
      double order = orders.of(node);
      List<Expr> parts = node.operands();
      Expr a = parts.get(0);
      return switch (OpKind.of(node)) {
        case ADD, SUBTRACT, MIN, MAX -> node.with(parts.stream().map(p -> at(order, p)).toList());
        case NEGATE, ABS, SIGN, MULTIPLY, DIVIDE, CBRT ->
            node.with(parts.stream().map(this::mantissa).toList());
        case POWER ->
            parts.get(1).isConstant()
                ? mantissa(a).pow(parts.get(1))
                : images.of(a).pow(images.of(parts.get(1)));
        case IF_POSITIVE, IF_ZERO ->
            node.with(List.of(mantissa(a), at(order, parts.get(1)), at(order, parts.get(2))));
        case ATAN2 -> {
          double least = Math.min(orders.of(a), orders.of(parts.get(1)));
          yield node.with(parts.stream().map(p -> at(least, p)).toList());
        }
        case FUNCTION -> {
          // Only one that is 0 at 0 has an order, and so is taken apart.
          Expr value = images.of(a);
          Expr slope = Elementary.of(node).coefficient(1, a.graph().zero());
          yield mantissa(a).times(value.ifZero(slope, value.apply(node.op()).over(value)));
        }
        case NUMBER, PI, VARIABLE, ROUND -> images.of(node);
      };
    }
  }
}
