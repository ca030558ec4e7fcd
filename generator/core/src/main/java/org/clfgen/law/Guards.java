package org.clfgen.law;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.clfgen.algebra.Descriptor;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;
import org.clfgen.algebra.OpKind;
import org.clfgen.calculus.Derivatives;
import org.clfgen.model.Model;
import org.clfgen.model.Tracking;

/** The tests that end a step before anything is learned from it. */
final class Guards {
  private Guards() {}

  /** Ends the law unless the results and all measurements are finite. */
  static Step fault(Model model, List<Expr> results) {
    Set<Expr> values = new LinkedHashSet<>(results);
    values.addAll(model.plant().x());
    values.addAll(model.plant().w());
    values.removeIf(Expr::isConstant);
    return unlessFinite(model.graph(), values, Status.FAULT, List.of());
  }

  /** Ends an update unless the values are finite. */
  static Step overflow(Graph graph, List<Expr> values, List<Slot> cleared) {
    return unlessFinite(graph, new LinkedHashSet<>(values), Fault.OVERFLOW, cleared);
  }

  /** One test for all values: their sum is finite only if each is. */
  private static Step unlessFinite(
      Graph graph, Set<Expr> values, Result result, List<Slot> cleared) {
    Set<Expr> implied = implied(values);
    List<Expr> terms = values.stream().filter(value -> !implied.contains(value)).toList();
    return new Step.Exit(Step.Test.NOT_FINITE, Products.sum(graph, terms), result, cleared);
  }

  /** The nodes that have to be finite for the values to be, other than by being among them. */
  private static Set<Expr> implied(Set<Expr> values) {
    Set<Expr> implied = new HashSet<>();
    List<Expr> nodes = Graph.reachable(values);
    for (int i = nodes.size() - 1; i >= 0; i--) {
      Expr node = nodes.get(i);
      if (values.contains(node) || implied.contains(node)) {
        switch (OpKind.of(node)) {
          case ADD, SUBTRACT, NEGATE, MULTIPLY, ABS -> implied.addAll(node.operands());
          case FUNCTION -> {
            if (Descriptor.of(node).tails() == Descriptor.Tails.PERIODIC) {
              implied.add(node.operand(0));
            }
          }
          case DIVIDE -> implied.add(node.operand(0));
          case POWER -> {
            if (node.operand(1).isNumber() && node.operand(1).isPositive()) {
              implied.add(node.operand(0));
            }
          }
          case NUMBER, PI, VARIABLE, CBRT, ATAN2, SIGN, ROUND, MIN, MAX, IF_POSITIVE, IF_ZERO -> {}
        }
      }
    }
    return implied;
  }

  static List<Step> rest(Model model, Expr v, Targets targets, Precision precision) {
    return Stream.concat(
            Stream.of(v.minus(model.graph().decimal(precision.restingV))),
            beyondDeadZone(model, targets).stream())
        .map(Guards::restUnlessPositive)
        .toList();
  }

  /**
   * Positive unless every state is within its dead zone. With {@code track}, that is unless every
   * error is within what the dead zones of its states can make of it.
   */
  static Optional<Expr> beyondDeadZone(Model model, Targets targets) {
    Graph graph = model.graph();
    List<Expr> widths = model.adaptation().deadzone().stream().map(graph::decimal).toList();
    if (widths.isEmpty()) {
      return Optional.empty();
    }
    List<Expr> x = model.plant().x();
    List<Expr> errors = model.tracking().map(Tracking::errors).orElse(x);
    List<Expr> beyond = new ArrayList<>();
    for (int i = 0; i < errors.size(); i++) {
      Expr width =
          model.tracking().isEmpty()
              ? widths.get(i)
              : graph.dot(
                  Derivatives.gradient(errors.get(i), x).stream()
                      .map(slope -> slope.apply(Op.ABS))
                      .toList(),
                  widths);
      beyond.add(errors.get(i).apply(Op.ABS).minus(width));
    }
    return targets.read(beyond).stream().reduce(Expr::max);
  }

  private static Step restUnlessPositive(Expr value) {
    return new Step.Exit(Step.Test.NOT_POSITIVE, value, Status.AT_REST);
  }
}
