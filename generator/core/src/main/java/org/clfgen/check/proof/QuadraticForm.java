package org.clfgen.check.proof;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.clfgen.algebra.Allowance;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Polynomial;
import org.clfgen.algebra.Rationals;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.fraction.BigFraction;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;

/** A sparse quadratic form in atoms, with exact coefficients, and the proof of its sign. */
public final class QuadraticForm {
  private static final int MOST_DENSE = 400;

  /**
   * The sign of a form.
   *
   * @param witness empty if it is positive definite, else values of atoms at which it is at most 0
   */
  public record Sign(boolean nonNegative, Map<Expr, BigFraction> witness) {
    public boolean isDefinite() {
      return witness.isEmpty();
    }
  }

  private final Map<Expr, Map<Expr, BigFraction>> rows = new LinkedHashMap<>();
  private final Allowance budget;

  public QuadraticForm(Allowance budget) {
    this.budget = budget;
  }

  public Set<Expr> atoms() {
    return rows.keySet();
  }

  /** Adds coefficient · a · b. */
  public void add(Expr a, Expr b, BigFraction coefficient) {
    BigFraction half = coefficient.divide(2);
    addEntry(rows, a, b, half);
    addEntry(rows, b, a, half);
  }

  private void addEntry(
      Map<Expr, Map<Expr, BigFraction>> matrix, Expr row, Expr column, BigFraction amount) {
    Map<Expr, BigFraction> entries = matrix.computeIfAbsent(row, key -> new LinkedHashMap<>());
    BigFraction sum = entries.merge(column, amount, BigFraction::add);
    Polynomial.charge(budget, sum);
    if (Rationals.signum(sum) == 0) {
      entries.remove(column);
    }
  }

  public Sign sign() {
    return isDiagonallyDominant() || hasCholeskyFactor() ? new Sign(true, Map.of()) : eliminate();
  }

  private boolean isDiagonallyDominant() {
    for (Map.Entry<Expr, Map<Expr, BigFraction>> row : rows.entrySet()) {
      double sum = 0;
      for (BigFraction entry : row.getValue().values()) {
        sum += Math.abs(Rationals.toDouble(entry));
      }
      if (!(2 * entry(row.getKey(), row.getKey()) > (1 + 1e-9) * sum)) {
        return false;
      }
    }
    return true;
  }

  /**
   * With a unit diagonal, the rounding errors of a Cholesky factorization amount to a change of the
   * matrix by less than (n + 4)² ε in norm. If it succeeds with more than that taken off the
   * diagonal, the matrix is positive definite.
   */
  private boolean hasCholeskyFactor() {
    List<Expr> atoms = List.copyOf(rows.keySet());
    int n = atoms.size();
    double[] roots = atoms.stream().mapToDouble(atom -> Math.sqrt(entry(atom, atom))).toArray();
    if (n > MOST_DENSE || atoms.stream().anyMatch(atom -> !(entry(atom, atom) > 1e-200))) {
      return false;
    }
    double[][] scaled = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        scaled[i][j] = entry(atoms.get(i), atoms.get(j)) / roots[i] / roots[j];
        scaled[j][i] = scaled[i][j];
      }
      scaled[i][i] -= 2.0 * (n + 4) * (n + 4) * Math.ulp(1.0);
    }
    try {
      double last =
          new CholeskyDecomposition(MatrixUtils.createRealMatrix(scaled), 0, 0)
              .getLT()
              .getEntry(n - 1, n - 1);
      return last > 0;
    } catch (MathIllegalArgumentException notClearlyDefinite) {
      return false;
    }
  }

  private double entry(Expr row, Expr column) {
    return Rationals.toDouble(
        rows.getOrDefault(row, Map.of()).getOrDefault(column, BigFraction.ZERO));
  }

  /** Completes squares exactly, the atom with the fewest neighbours first, to stay sparse. */
  private Sign eliminate() {
    Map<Expr, Map<Expr, BigFraction>> rest = new HashMap<>();
    rows.forEach((atom, row) -> rest.put(atom, new LinkedHashMap<>(row)));
    List<Expr> done = new ArrayList<>();
    Map<Expr, BigFraction> witness = Map.of();
    TreeSet<Expr> waiting =
        new TreeSet<>(
            Comparator.<Expr>comparingInt(atom -> rest.getOrDefault(atom, Map.of()).size())
                .thenComparingInt(Expr::id));
    waiting.addAll(rows.keySet());
    while (!waiting.isEmpty()) {
      Expr atom = waiting.first();
      waiting.remove(atom);
      Map<Expr, BigFraction> row = rest.getOrDefault(atom, Map.of());
      BigFraction pivot = row.getOrDefault(atom, BigFraction.ZERO);
      if (Rationals.signum(pivot) <= 0) {
        witness = witness.isEmpty() ? substituteBack(atom, done, rest) : witness;
        if (!row.isEmpty()) {
          return new Sign(false, witness);
        }
      }
      row.forEach(
          (other, link) -> {
            if (!other.equals(atom)) {
              BigFraction factor = link.divide(pivot).negate();
              waiting.remove(other);
              row.forEach((column, entry) -> addEntry(rest, other, column, factor.multiply(entry)));
              waiting.add(other);
            }
          });
      done.add(atom);
    }
    return new Sign(true, witness);
  }

  /** The point with this atom at 1 at which all squares so far are 0. */
  private Map<Expr, BigFraction> substituteBack(
      Expr atom, List<Expr> done, Map<Expr, Map<Expr, BigFraction>> rest) {
    Map<Expr, BigFraction> point = new HashMap<>(Map.of(atom, BigFraction.ONE));
    for (int k = done.size() - 1; k >= 0; k--) {
      Map<Expr, BigFraction> row = rest.getOrDefault(done.get(k), Map.of());
      BigFraction sum = BigFraction.ZERO;
      for (Map.Entry<Expr, BigFraction> entry : row.entrySet()) {
        sum =
            sum.subtract(
                entry.getValue().multiply(point.getOrDefault(entry.getKey(), BigFraction.ZERO)));
        Polynomial.charge(budget, sum);
      }
      point.put(done.get(k), sum.divide(row.getOrDefault(done.get(k), BigFraction.ONE)));
    }
    return point;
  }
}
