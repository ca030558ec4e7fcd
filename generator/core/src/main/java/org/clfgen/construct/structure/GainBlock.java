package org.clfgen.construct.structure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.FormulaText;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Tape;
import org.clfgen.construct.text.Obstacle;

/** Some rows and columns of a {@link GainMatrix}, tried at the samples of the region. */
public final class GainBlock {
  /** Merits as a pivot. An entry that is absent may come to be through elimination. */
  private static final int KEEPS_SIGN = 2;

  private static final int ABSENT = 1;
  private static final int LOSES_SIGN = 0;

  /** Bounds the samples of a very large block. */
  private static final double MAX_ENTRIES_TRIED = 2e7;

  private record Entry(int row, int column, Expr formula) {}

  private final GainMatrix gains;
  private final List<Integer> rows;
  private final List<Integer> columns;
  private final List<Entry> entries = new ArrayList<>();
  private final List<Expr> variables;
  private final Tape tape;
  private final List<double[]> samples;

  public GainBlock(GainMatrix gains, List<Integer> rows, List<Integer> columns) {
    this.gains = gains;
    this.rows = rows;
    this.columns = columns;
    Map<Integer, Integer> places = new HashMap<>();
    columns.forEach(column -> places.put(column, places.size()));
    for (int i = 0; i < rows.size(); i++) {
      for (Map.Entry<Integer, Expr> entry : gains.row().apply(rows.get(i)).entrySet()) {
        Integer place = places.get(entry.getKey());
        if (place != null) {
          entries.add(new Entry(i, place, entry.getValue()));
        }
      }
    }
    List<Expr> formulas = entries.stream().map(Entry::formula).toList();
    variables = Graph.variablesIn(formulas);
    tape = new Tape(formulas, variables);
    // A formula without a value is the check's to report, or has a limit there.
    samples =
        gains.region().samples(variables).stream()
            .filter(point -> Arrays.stream(tape.evaluate(point)).allMatch(Double::isFinite))
            .limit(2 + (long) (MAX_ENTRIES_TRIED / (1.0 + rows.size() * columns.size())))
            .toList();
  }

  /** For each row the column that steers it, preferably by a gain that keeps its sign, if any. */
  List<OptionalInt> choosePivots() {
    int[][] merits = merits();
    double[][] matrix =
        samples.isEmpty() ? new double[rows.size()][columns.size()] : at(samples.get(0));
    Elimination elimination = new Elimination(matrix, (i, j) -> merits[i][j]);
    List<OptionalInt> pivots = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      int pivot = elimination.pivot(i);
      pivots.add(
          pivot == Elimination.NONE ? OptionalInt.empty() : OptionalInt.of(columns.get(pivot)));
    }
    return pivots;
  }

  public boolean hasGainThatKeepsSign() {
    return Arrays.stream(merits()).flatMapToInt(Arrays::stream).anyMatch(m -> m == KEEPS_SIGN);
  }

  /** Where a square block cannot be inverted, if that shows at the samples. */
  Optional<Obstacle> singularity() {
    int[] signs = samples.stream().mapToInt(this::sign).toArray();
    for (int k = 0; k < signs.length; k++) {
      if (signs[k] == 0) {
        String place = SamplePoints.describe(variables, samples.get(k));
        return Optional.of(
            new Obstacle(
                subject()
                    + " is 0"
                    + (place.isEmpty() ? "" : " at " + place + ", which the ranges do not exclude"),
                fix()));
      }
    }
    return Arrays.stream(signs).distinct().count() > 1
        ? Optional.of(new Obstacle(subject() + " changes its sign within the ranges", fix()))
        : Optional.empty();
  }

  private String subject() {
    String place =
        Obstacle.listed(columns.stream().map(gains.columnName()::apply).toList())
            + " in "
            + Obstacle.listed(rows.stream().map(i -> gains.rowName().apply(i) + "'").toList());
    return entries.size() == 1
        ? "the gain of " + place + ", `" + FormulaText.brief(entries.get(0).formula()) + "`,"
        : "the determinant of the gains of " + place;
  }

  private String fix() {
    SamplePoints region = gains.region();
    List<Expr> culprits = new ArrayList<>();
    for (int k = 0; k < variables.size(); k++) {
      double[] point = samples.get(0).clone();
      point[k] = 0;
      if (region.range(variables.get(k)).contains(0) && sign(point) == 0) {
        culprits.add(variables.get(k));
      }
    }
    double[] origin = samples.get(0).clone();
    Arrays.setAll(origin, k -> region.isState(variables.get(k)) ? 0 : origin[k]);
    if (sign(origin) == 0) {
      return "a gain that is 0 at the origin cannot steer there: choose another operating point, or"
          + " write V yourself";
    }
    culprits.removeIf(region::isState);
    return culprits.isEmpty()
        ? "narrow the range of " + Obstacle.listed(variables) + " until that gain keeps its sign"
        : "give " + Obstacle.listed(culprits) + " a range that excludes 0";
  }

  private int[][] merits() {
    int[][] merits = new int[rows.size()][columns.size()];
    Arrays.stream(merits).forEach(row -> Arrays.fill(row, ABSENT));
    List<double[]> values = samples.stream().map(tape::evaluate).toList();
    for (int k = 0; k < entries.size(); k++) {
      int index = k;
      boolean keepsSign =
          values.stream().allMatch(v -> v[index] > 0)
              || values.stream().allMatch(v -> v[index] < 0);
      merits[entries.get(k).row()][entries.get(k).column()] = keepsSign ? KEEPS_SIGN : LOSES_SIGN;
    }
    return merits;
  }

  private int sign(double[] point) {
    return new Elimination(at(point), (i, j) -> 0).sign();
  }

  private double[][] at(double[] point) {
    double[] values = tape.evaluate(point);
    double[][] matrix = new double[rows.size()][columns.size()];
    for (int k = 0; k < values.length; k++) {
      matrix[entries.get(k).row()][entries.get(k).column()] = values[k];
    }
    return matrix;
  }
}
