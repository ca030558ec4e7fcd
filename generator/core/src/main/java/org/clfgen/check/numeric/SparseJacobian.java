package org.clfgen.check.numeric;

import java.util.Arrays;
import java.util.List;
import org.clfgen.algebra.Allowance;
import org.clfgen.algebra.Expr;

/**
 * The sparse Jacobian J of some formulas, and least-norm solutions of J δ = r. Columns are scaled
 * by the caller, and rows to unit length, so that the units of neither matter.
 */
public final class SparseJacobian {
  /** Up to this much work, rows are orthogonalized; beyond it, systems are solved by iteration. */
  private static final long MOST_DIRECT_WORK = 400_000;

  private static final int MOST_ITERATIONS = 100;
  private static final double DEPENDENT = 1e-13;

  private final ErrorTape evaluator;
  private final Allowance budget;
  private final int width;
  private final int[][] supports;
  private final double[][] partials;
  private final double[][] rows;
  private final double[] lengths;
  private final long entries;

  /** The evaluator must hold just these formulas. */
  public SparseJacobian(List<Expr> formulas, ErrorTape evaluator, int width, Allowance budget) {
    this.evaluator = evaluator;
    this.budget = budget;
    this.width = width;
    supports = formulas.stream().map(evaluator::support).toArray(int[][]::new);
    partials = new double[supports.length][];
    Arrays.setAll(
        partials, j -> new double[(int) Arrays.stream(supports[j]).filter(s -> s < width).count()]);
    rows = Arrays.stream(partials).map(double[]::clone).toArray(double[][]::new);
    lengths = new double[rows.length];
    entries = Arrays.stream(rows).mapToLong(row -> row.length + 4).sum();
  }

  /** Differentiates at the evaluator's present point. */
  public void update() {
    for (int j = 0; j < rows.length; j++) {
      evaluator.partials(j, supports[j], partials[j]);
    }
  }

  /** Sets the length of a unit step in each coordinate; 0 holds a coordinate still. */
  public void scaleColumns(double[] scales) {
    budget.spend(4 * entries);
    for (int j = 0; j < rows.length; j++) {
      double[] row = rows[j];
      for (int k = 0; k < row.length; k++) {
        double entry = partials[j][k] * scales[supports[j][k]];
        row[k] = Double.isFinite(entry) ? entry : 0;
      }
      lengths[j] = Vectors.length(row);
      for (int k = 0; k < row.length && lengths[j] > 0; k++) {
        row[k] /= lengths[j];
      }
    }
  }

  /** How much formula j changes in a unit step at most. */
  public double steepness(int j) {
    return lengths[j];
  }

  /** The step that changes each formula by its amount, or comes near to that. */
  public double[] stepFor(double[] changes) {
    double[] distances = new double[rows.length];
    for (int j = 0; j < distances.length; j++) {
      distances[j] = lengths[j] > 0 ? changes[j] / lengths[j] : 0;
    }
    return solve(distances);
  }

  /** The change of each formula in a step. */
  public double[] changesIn(double[] step) {
    double[] changes = times(step);
    for (int j = 0; j < changes.length; j++) {
      changes[j] *= lengths[j];
    }
    return changes;
  }

  /** Removes from a direction the part that changes the formulas. */
  public void makeTangent(double[] direction) {
    if (rows.length > 0) {
      Vectors.addTo(direction, -1, solve(times(direction)));
    }
  }

  private double[] solve(double[] distances) {
    double size = Vectors.largest(distances);
    if (size == 0 || !Double.isFinite(size)) {
      return new double[width];
    }
    if (rows.length == 1) {
      return transposeTimes(distances);
    }
    long work = (long) rows.length * rows.length * width;
    return work <= MOST_DIRECT_WORK ? orthogonalize(distances, work) : iterate(distances, size);
  }

  /** Gram–Schmidt on the rows, the most independent first. Dependent rows are left out. */
  private double[] orthogonalize(double[] distances, long work) {
    budget.spend(work + 10L * rows.length * width);
    double[][] rest = new double[rows.length][width];
    for (int j = 0; j < rows.length; j++) {
      for (int k = 0; k < rows[j].length; k++) {
        rest[j][supports[j][k]] = rows[j][k];
      }
    }
    double[] missing = distances.clone();
    double[] squares = new double[rows.length];
    Arrays.setAll(squares, j -> lengths[j] > 0 ? 1 : 0);
    double[] step = new double[width];
    while (true) {
      int pivot = 0;
      for (int j = 1; j < squares.length; j++) {
        pivot = squares[j] > squares[pivot] ? j : pivot;
      }
      double square = squares[pivot];
      if (square <= DEPENDENT * DEPENDENT) {
        return step;
      }
      squares[pivot] = 0;
      Vectors.addTo(step, missing[pivot] / square, rest[pivot]);
      for (int j = 0; j < squares.length; j++) {
        double overlap = squares[j] > 0 ? Vectors.dot(rest[j], rest[pivot]) / square : 0;
        if (overlap != 0) {
          Vectors.addTo(rest[j], -overlap, rest[pivot]);
          missing[j] -= overlap * missing[pivot];
          squares[j] = Vectors.dot(rest[j], rest[j]);
        }
      }
    }
  }

  /** Conjugate gradients on the normal equations (CGLS), which need only products with J. */
  private double[] iterate(double[] distances, double size) {
    double[] residual = distances.clone();
    Vectors.scale(residual, 1 / size);
    double[] step = new double[width];
    double[] direction = transposeTimes(residual);
    double square = Vectors.dot(direction, direction);
    double enough = 1e-26 * square;
    for (int i = 0; i < MOST_ITERATIONS && square > enough; i++) {
      double[] image = times(direction);
      double length = square / Vectors.dot(image, image);
      Vectors.addTo(step, length, direction);
      Vectors.addTo(residual, -length, image);
      double[] condition = transposeTimes(residual);
      double next = Vectors.dot(condition, condition);
      Vectors.addTo(condition, next / square, direction);
      direction = condition;
      square = next;
    }
    Vectors.scale(step, size);
    return step;
  }

  private double[] times(double[] step) {
    budget.spend(entries);
    double[] product = new double[rows.length];
    for (int j = 0; j < rows.length; j++) {
      for (int k = 0; k < rows[j].length; k++) {
        product[j] += rows[j][k] * step[supports[j][k]];
      }
    }
    return product;
  }

  private double[] transposeTimes(double[] weights) {
    budget.spend(entries + width);
    double[] product = new double[width];
    for (int j = 0; j < rows.length; j++) {
      for (int k = 0; k < rows[j].length; k++) {
        product[supports[j][k]] += rows[j][k] * weights[j];
      }
    }
    return product;
  }
}
