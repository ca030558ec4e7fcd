package org.clfgen.construct.structure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Precise;
import org.clfgen.algebra.Tape;
import org.clfgen.construct.text.Literals;
import org.clfgen.model.Box;
import org.clfgen.model.Plant;
import org.clfgen.model.Range;
import org.clfgen.source.Numbers;

/**
 * Points at which to try a plant's formulas. The nominal one has states and inputs at 0, unknowns
 * at their guesses and signals in the middle of their ranges.
 */
public final class SamplePoints {
  private static final long SEED = 1;
  private static final int RANDOM_POINTS = 24;
  private static final int AXES = 16;
  private static final int PRECISE_POINTS = 6;

  /** Two distances from the origin, at which a removable singularity shows its limit. */
  private static final double NEAR = 1e-5;

  private static final double NEARER = 1e-6;

  private final Box box;
  private final Map<Expr, Double> nominal = new HashMap<>();
  private final Set<Expr> states;
  private final Set<Expr> unknowns;
  private final Set<Expr> signals;

  public SamplePoints(Plant plant) {
    states = new HashSet<>(plant.x());
    unknowns = new HashSet<>(plant.theta());
    signals = new HashSet<>(plant.w());
    box = Box.of(plant);
    signals.forEach(w -> nominal.put(w, box.along(w, 0.5)));
    for (int i = 0; i < plant.unknowns().size(); i++) {
      nominal.put(plant.unknowns().get(i).symbol(), plant.guesses().get(i));
    }
  }

  public boolean isState(Expr variable) {
    return states.contains(variable);
  }

  public boolean isUnknown(Expr variable) {
    return unknowns.contains(variable);
  }

  public boolean isSignal(Expr variable) {
    return signals.contains(variable);
  }

  public Range range(Expr variable) {
    return box.range(variable);
  }

  double nominal(Expr variable) {
    return nominal.getOrDefault(variable, 0.0);
  }

  /** The values at the nominal point: the limit where a formula only has that, else 0. */
  double[] atOrigin(List<Expr> formulas) {
    List<Expr> variables = Graph.variablesIn(formulas);
    Tape tape = new Tape(formulas, variables);
    double[] values = tape.evaluate(point(variables, this::nominal));
    if (!Arrays.stream(values).allMatch(Double::isFinite)) {
      double[] near = tape.evaluate(point(variables, v -> isState(v) ? NEAR : nominal(v)));
      double[] nearer = tape.evaluate(point(variables, v -> isState(v) ? NEARER : nominal(v)));
      for (int i = 0; i < values.length; i++) {
        if (!Double.isFinite(values[i])) {
          boolean settles = Math.abs(near[i] - nearer[i]) < 1e-2 * Math.abs(nearer[i]);
          values[i] = settles ? Numbers.rounded(nearer[i], 4) : 0;
        }
      }
    }
    return values;
  }

  /**
   * A point in general position first, then the nominal one, points on the axes through that,
   * corners and random points.
   */
  public List<double[]> samples(List<Expr> variables) {
    Random random = new Random(SEED);
    ToDoubleFunction<Expr> anywhere = v -> box.along(v, random.nextDouble());
    List<double[]> points = new ArrayList<>();
    points.add(point(variables, anywhere));
    if (variables.isEmpty()) {
      return points;
    }
    points.add(point(variables, this::nominal));
    for (Expr axis : variables.subList(0, Math.min(AXES, variables.size()))) {
      Range range = range(axis);
      for (double value : new double[] {range.clip(0), range.lower(), range.upper()}) {
        points.add(point(variables, v -> v.equals(axis) ? value : nominal(v)));
      }
    }
    for (int i = 0; i < RANDOM_POINTS; i++) {
      points.add(point(variables, v -> box.along(v, random.nextInt(2))));
      points.add(point(variables, anywhere));
    }
    return points;
  }

  /** The largest size of a formula at the samples. */
  public double largest(Expr formula) {
    List<Expr> variables = Graph.variablesIn(List.of(formula));
    Tape tape = new Tape(List.of(formula), variables);
    return samples(variables).stream()
        .mapToDouble(point -> Math.abs(tape.evaluate(point)[0]))
        .filter(Double::isFinite)
        .max()
        .orElse(0);
  }

  /**
   * The median size of a formula along one variable's range, with the others at the nominal point.
   */
  public double medianAlong(Expr axis, Expr formula, int count) {
    List<Expr> variables = Graph.variablesIn(List.of(formula));
    Tape tape = new Tape(List.of(formula), variables);
    return IntStream.range(0, count)
        .mapToObj(
            k ->
                point(
                    variables, v -> v.equals(axis) ? box.along(v, (k + 0.5) / count) : nominal(v)))
        .mapToDouble(point -> Math.abs(tape.evaluate(point)[0]))
        .sorted()
        .toArray()[count / 2];
  }

  /** Whether a formula is 0 in value, if not in form, as tried at a few points to many digits. */
  public boolean vanishes(Expr formula) {
    List<Expr> variables = Graph.variablesIn(List.of(formula));
    List<double[]> points = samples(variables);
    return points.subList(Math.max(0, points.size() - PRECISE_POINTS), points.size()).stream()
        .allMatch(point -> cancels(formula, variables, point));
  }

  /** Whether the value at this point is 0 but for rounding, like sin(pi). */
  static boolean cancels(Expr formula, List<Expr> variables, double[] point) {
    Map<Expr, Double> values = new HashMap<>();
    variables.forEach(variable -> values.put(variable, point[values.size()]));
    return Math.abs(new Precise(100, values).doubleValue(formula)) < 1e-60;
  }

  /** Such as "x = 1, a = -10". */
  static String describe(List<Expr> variables, double[] point) {
    return IntStream.range(0, variables.size())
        .mapToObj(i -> variables.get(i).name() + " = " + Literals.brief(point[i]))
        .collect(Collectors.joining(", "));
  }

  private static double[] point(List<Expr> variables, ToDoubleFunction<Expr> value) {
    return variables.stream().mapToDouble(value).toArray();
  }
}
