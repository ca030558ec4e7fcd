package org.clfgen.law;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Fold;
import org.clfgen.algebra.Rounded;
import org.clfgen.model.Box;
import org.clfgen.model.Plant;
import org.clfgen.model.Variable;

/** Evaluates formulas of a plant at seeded points, to choose between forms of a law. */
final class Samples {
  private final int states;
  private final Box box;
  private final List<Variable> variables;
  private final List<Expr> formulas;

  Samples(List<Expr> formulas, Plant plant) {
    states = plant.states().size();
    variables =
        Stream.of(plant.states(), plant.signals(), plant.unknowns(), plant.inputs())
            .flatMap(List::stream)
            .toList();
    box = Box.of(plant);
    this.formulas = formulas;
  }

  /** At the least state for which results must be accurate. */
  double[] tiny() {
    return at(1e-100, 1, 2).stream().mapToDouble(Rounded::value).toArray();
  }

  /** Whether no formula is a normal double at the least state, although not all are 0. */
  boolean underflow() {
    return !formulas.stream().allMatch(Expr::isZero)
        && Arrays.stream(tiny()).allMatch(value -> Math.abs(value) < Double.MIN_NORMAL);
  }

  /** With each state at half the radius or more from 0, and all else within its range. */
  List<Rounded> at(double radius, long stateSeed, long otherSeed) {
    Random forStates = new Random(stateSeed);
    Random forOthers = new Random(otherSeed);
    Map<Expr, Double> point = new HashMap<>();
    for (int i = 0; i < variables.size(); i++) {

      point.put(
          variables.get(i).symbol(),
          i < states
              ? radius * (1 + forStates.nextDouble()) / (forStates.nextBoolean() ? 2 : -2)
              : box.along(variables.get(i).symbol(), forOthers.nextDouble()));
    }
    // What is left belongs to the law, as the momentum vector does.
    Fold<Rounded> values =
        Rounded.at(symbol -> point.computeIfAbsent(symbol, other -> forOthers.nextDouble()));
    return formulas.stream().map(values::of).toList();
  }
}
