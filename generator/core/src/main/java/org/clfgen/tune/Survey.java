package org.clfgen.tune;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.clfgen.algebra.Constants;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Valuation;
import org.clfgen.calculus.Derivatives;
import org.clfgen.model.Model;
import org.clfgen.model.Plant;
import org.clfgen.model.Range;
import org.clfgen.model.Variable;

/**
 * Seeded points all over a model's ranges, with the lumps at their typical values. Each variable is
 * drawn in units of its range, so what is measured on them does not depend on the user's units.
 */
public final class Survey {
  private static final int POINTS = 64;

  private final Model model;
  private final Plant plant;
  private final List<Map<Expr, Double>> points = new ArrayList<>();

  public Survey(Model model) {
    this.model = model;
    plant = model.plant();
    Random random = new Random(1);
    double[] lumps = model.machine().typicalLumps();
    for (int k = 0; k < POINTS; k++) {
      Map<Expr, Double> point = new HashMap<>();
      IntStream.range(0, lumps.length)
          .forEach(j -> point.put(plant.unknowns().get(j).symbol(), lumps[j]));
      points.add(point);
    }
    Stream.concat(plant.states().stream(), plant.signals().stream())
        .forEach(v -> spread(v.symbol(), usual(v), random));
    plant.u().forEach(input -> points.forEach(point -> point.put(input, 0.0)));
    inputRanges().forEach((input, range) -> spread(input, range, random));
    Valuation rates = new Valuation(plant.rates());
    for (Map<Expr, Double> point : points) {
      double[] values = rates.at(point);
      IntStream.range(0, values.length)
          .forEach(i -> point.put(model.machine().rates().get(i), values[i]));
    }
  }

  /** The size by which an estimate is measured: the width of its range. */
  public static double width(Variable lump) {
    double width = 2 * lump.range().radius();
    return width > 0
        ? width
        : 1e-6 * (lump.range().middle() == 0 ? 1 : Math.abs(lump.range().middle()));
  }

  /** Where a state or a signal moves. One without a range is taken to be of about size 1. */
  static Range usual(Variable variable) {
    Range range = variable.range();
    return new Range(
        Double.isFinite(range.lower()) ? range.lower() : range.clip(0) - 1,
        Double.isFinite(range.upper()) ? range.upper() : range.clip(0) + 1);
  }

  /** The root mean square of each formula, where it has a value. */
  public double[] sizes(List<Expr> formulas) {
    return Arrays.stream(means(formulas.stream().map(f -> f.pow(2)).toList()))
        .map(Math::sqrt)
        .toArray();
  }

  /** The mean of each formula, where it has a value. */
  public double[] means(List<Expr> formulas) {
    Valuation valuation = new Valuation(formulas);
    List<double[]> values = points.stream().map(valuation::at).toList();
    return IntStream.range(0, formulas.size())
        .mapToDouble(
            i ->
                values.stream()
                    .mapToDouble(all -> all[i])
                    .filter(Double::isFinite)
                    .average()
                    .orElse(0))
        .toArray();
  }

  List<Map<Expr, Double>> points() {
    return points;
  }

  /** The place of rest. */
  Map<Expr, Double> rest() {
    Map<Expr, Double> rest = new HashMap<>(points.get(0));
    Stream.concat(plant.states().stream(), plant.inputs().stream())
        .forEach(v -> rest.put(v.symbol(), v.range().clip(0)));
    plant.signals().forEach(w -> rest.put(w.symbol(), w.range().middle()));
    model
        .tracking()
        .ifPresent(
            tracking -> {
              rest.putAll(tracking.trim());
              tracking
                  .settled()
                  .forEach((cell, value) -> rest.put(cell, Valuation.of(value, tracking.trim())));
            });
    return rest;
  }

  /** One value from each of as many equal parts of the range as there are points. */
  private void spread(Expr variable, Range range, Random random) {
    List<Map<Expr, Double>> order = new ArrayList<>(points);
    Collections.shuffle(order, random);
    for (int k = 0; k < POINTS; k++) {
      order.get(k).put(variable, range.middle() + range.radius() * ((2 * k + 1.0) / POINTS - 1));
    }
  }

  /**
   * An input is drawn no farther from its value at rest than it takes to rival the rest of an
   * equation: the one where that takes most, or for an input without limits, least.
   */
  private Map<Expr, Range> inputRanges() {
    Map<Expr, Variable> inputs = Maps.uniqueIndex(plant.inputs(), Variable::symbol);
    Map<Expr, DoubleSummaryStatistics> needed = new HashMap<>();
    double rate = Constants.valueOf(model.control().rate().value());
    for (int i = 0; i < plant.states().size(); i++) {
      Expr f = plant.dynamics().get(i).value();
      List<Expr> own = Graph.variablesIn(List.of(f)).stream().filter(inputs::containsKey).toList();
      if (!own.isEmpty()) {
        double[] sizes =
            sizes(Stream.concat(Derivatives.gradient(f, own).stream(), Stream.of(f)).toList());
        double rival = sizes[own.size()] + rate * usual(plant.states().get(i)).radius();
        IntStream.range(0, own.size())
            .filter(j -> sizes[j] > 0)
            .forEach(
                j ->
                    needed
                        .computeIfAbsent(own.get(j), u -> new DoubleSummaryStatistics())
                        .accept(rival / sizes[j]));
      }
    }
    Map<Expr, Double> rest = rest();
    Map<Expr, Range> ranges = new LinkedHashMap<>();
    for (Variable input : plant.inputs()) {
      Range limits = input.range();
      DoubleSummaryStatistics sizes = needed.get(input.symbol());
      double size = sizes == null ? 1 : limits.isBounded() ? sizes.getMax() : sizes.getMin();
      double centre = limits.clip(Objects.requireNonNull(rest.get(input.symbol())));
      ranges.put(input.symbol(), new Range(limits.clip(centre - size), limits.clip(centre + size)));
    }
    return ranges;
  }
}
