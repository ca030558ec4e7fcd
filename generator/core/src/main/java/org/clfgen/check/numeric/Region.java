package org.clfgen.check.numeric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.model.Box;
import org.clfgen.model.Plant;
import org.clfgen.model.Range;
import org.clfgen.source.Numbers;

/**
 * The box that a check examines. A point is an array with one coordinate per variable.
 *
 * <p>The first {@link #states} coordinates are measured against the point's distance from the
 * origin, so that a search behaves alike at every scale. The others are measured against their
 * ranges.
 */
public final class Region {
  private static final int MOST_SHOWN = 12;

  private final List<Expr> variables;
  private final List<Range> ranges;
  private final int states;
  private final Map<Expr, Integer> indices = new HashMap<>();
  private final double[] lower;
  private final double[] upper;
  private final double[] reach;
  private final double[] units;

  private Region(List<Expr> variables, List<Range> ranges, int states) {
    this.variables = variables;
    this.ranges = ranges;
    this.states = states;
    variables.forEach(variable -> indices.put(variable, indices.size()));
    lower = ranges.stream().mapToDouble(Range::lower).toArray();
    upper = ranges.stream().mapToDouble(Range::upper).toArray();
    reach = ranges.stream().mapToDouble(r -> r.upper() / 2 - r.lower() / 2).toArray();
    units = reach.clone();
  }

  /** The states, then the unknowns, signals and inputs. */
  public static Region of(Plant plant) {
    Map<Expr, Range> ranges = Box.of(plant).ranges();
    return new Region(
        List.copyOf(ranges.keySet()), List.copyOf(ranges.values()), plant.states().size());
  }

  public static Region of(Expr variable, Range range) {
    return new Region(List.of(variable), List.of(range), 0);
  }

  /** Every state, and of the other variables those that occur in the formulas. */
  public Region statesAnd(Collection<Expr> formulas) {
    IntStream others = occurring(formulas).filter(i -> i >= states);
    return select(IntStream.concat(IntStream.range(0, states), others).toArray(), states);
  }

  /** Just the variables that occur in the formulas, with no special role for the origin. */
  public Region only(Collection<Expr> formulas) {
    return select(occurring(formulas).toArray(), 0);
  }

  /**
   * Just the variables that occur in the formulas, with the states still measured from the origin.
   */
  public Region around(Collection<Expr> formulas) {
    int[] kept = occurring(formulas).toArray();
    return select(kept, (int) Arrays.stream(kept).filter(i -> i < states).count());
  }

  /** The part of the box in which one coordinate has this value. */
  public Region face(int coordinate, double value) {
    List<Range> pinned = new ArrayList<>(ranges);
    pinned.set(coordinate, new Range(value, value));
    return new Region(variables, pinned, 0);
  }

  /** The same box with no special role for the origin, so that uniform points are generic. */
  public Region plain() {
    return new Region(variables, ranges, 0);
  }

  /** The same box, in which the given lengths of the states count as equal. */
  public Region withUnits(double[] stateUnits) {
    Region region = new Region(variables, ranges, states);
    System.arraycopy(stateUnits, 0, region.units, 0, states);
    return region;
  }

  /** The part of the box in which every state is 0. */
  public Region atOrigin() {
    List<Range> pinned = new ArrayList<>(ranges);
    IntStream.range(0, states).forEach(i -> pinned.set(i, new Range(0, 0)));
    return new Region(variables, pinned, states);
  }

  public IntStream occurring(Collection<Expr> formulas) {
    return Graph.variablesIn(formulas).stream().mapToInt(this::indexOf).sorted();
  }

  private Region select(int[] kept, int keptStates) {
    return new Region(
        Arrays.stream(kept).mapToObj(variables::get).toList(),
        Arrays.stream(kept).mapToObj(ranges::get).toList(),
        keptStates);
  }

  /** The coordinates of a point that belong to a part of this region. */
  public double[] partOf(double[] point, Region part) {
    return part.variables.stream().mapToDouble(variable -> point[indexOf(variable)]).toArray();
  }

  /** The point, with the coordinates of a part of this region replaced. */
  public double[] with(double[] point, Region part, double[] coordinates) {
    double[] joined = point.clone();
    for (int i = 0; i < coordinates.length; i++) {
      joined[indexOf(part.variables.get(i))] = coordinates[i];
    }
    return joined;
  }

  public List<Expr> variables() {
    return variables;
  }

  public int size() {
    return lower.length;
  }

  public int states() {
    return states;
  }

  public int indexOf(Expr variable) {
    return Objects.requireNonNull(indices.get(variable), variable.name());
  }

  public double lower(int i) {
    return lower[i];
  }

  public double upper(int i) {
    return upper[i];
  }

  public double unit(int i) {
    return units[i];
  }

  public double clip(int i, double value) {
    return value < lower[i] ? lower[i] : value > upper[i] ? upper[i] : value;
  }

  /** Whether coordinate i is at an end of its range and the move points out of it. */
  public boolean blocks(double[] point, int i, double move) {
    return move < 0 ? point[i] <= lower[i] : move > 0 && point[i] >= upper[i];
  }

  /** How far the states are from the origin, in their units. */
  public double radius(double[] point) {
    double radius = 0;
    for (int i = 0; i < states; i++) {
      double distance = Math.abs(point[i]) / units[i];
      radius = distance > radius ? distance : radius;
    }
    return radius;
  }

  /** For each coordinate, the length of a large move from this point. */
  public double[] scales(double[] point) {
    double radius = radius(point);
    double[] scales = reach.clone();
    for (int i = 0; i < states; i++) {
      scales[i] = units[i] * radius < reach[i] ? units[i] * radius : reach[i];
    }
    return scales;
  }

  /** point + length · scales · direction, clipped to the box. */
  public double[] moved(double[] point, double[] scales, double length, double[] direction) {
    double[] moved = new double[point.length];
    for (int i = 0; i < moved.length; i++) {
      moved[i] = clip(i, point[i] + length * scales[i] * direction[i]);
    }
    return moved;
  }

  /** The point with its states multiplied by a factor. */
  public double[] shrunk(double[] point, double factor) {
    double[] shrunk = point.clone();
    for (int i = 0; i < states; i++) {
      shrunk[i] *= factor;
    }
    return shrunk;
  }

  /**
   * Points nearby with fewer digits, the shortest first and the point itself last. A search ends
   * next to a special value such as 0 or 1.7; these land on it.
   */
  public List<double[]> roundings(double[] point) {
    double[] scales = scales(point);
    List<double[]> roundings = new ArrayList<>();
    for (int digits : new int[] {1, 2, 3, 4, 6, 9}) {
      double[] rounded = point.clone();
      for (int i = 0; i < rounded.length; i++) {
        if (scales[i] > 0) {
          int decimals = digits - (int) Math.ceil(StrictMath.log10(scales[i]));
          double power = StrictMath.pow(10, Math.abs(decimals));
          double near =
              decimals >= 0
                  ? Math.rint(point[i] * power) / power
                  : Math.rint(point[i] / power) * power;
          rounded[i] = Double.isFinite(near) ? clip(i, near + 0.0) : point[i];
        }
      }
      roundings.add(rounded);
    }
    double[] flushed = point.clone();
    Arrays.setAll(flushed, i -> Math.abs(point[i]) < 1e-7 * scales[i] ? clip(i, 0) : point[i]);
    roundings.add(flushed);
    roundings.add(point);
    return roundings;
  }

  /** Such as {@code x1 = 2, x2 = -2, a = 0}. */
  public String describe(double[] point) {
    return describe(point, IntStream.range(0, size()));
  }

  /** Some of the coordinates. Of many, the zeros are summed up and the smallest left out. */
  public String describe(double[] point, IntStream coordinates) {
    List<Integer> all = coordinates.boxed().toList();
    if (all.size() <= 2 * MOST_SHOWN) {
      return list(point, all.stream());
    }
    List<Integer> nonZero = new ArrayList<>(all.stream().filter(i -> point[i] != 0).toList());
    if (nonZero.isEmpty()) {
      return "the origin";
    }
    nonZero.sort(
        (i, j) ->
            (i < states) != (j < states)
                ? Integer.compare(i, j)
                : Double.compare(Math.abs(point[j]), Math.abs(point[i])));
    String shown = list(point, nonZero.stream().limit(MOST_SHOWN).sorted());
    if (nonZero.size() > MOST_SHOWN) {
      return shown + " and " + Numbers.count(all.size() - MOST_SHOWN, "more value");
    }
    return shown + " and all else 0";
  }

  private String list(double[] point, Stream<Integer> coordinates) {
    return coordinates
        .map(i -> variables.get(i).name() + " = " + Numbers.text(point[i]))
        .collect(Collectors.joining(", "));
  }
}
