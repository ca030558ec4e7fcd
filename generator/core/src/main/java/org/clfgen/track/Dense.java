package org.clfgen.track;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Rationals;
import org.clfgen.algebra.Valuation;
import org.clfgen.calculus.Derivatives;
import org.clfgen.model.Variable;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.DiagonalMatrix;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;

/** The small numerical matrices of a design, whose entries have been scaled to about 1. */
final class Dense {
  private static final double RANK_TOLERANCE = 1e-12;

  private Dense() {}

  /** ∂formulas/∂variables at any point, with each variable in units of half its range. */
  static Function<Map<Expr, Double>, RealMatrix> jacobian(
      List<Expr> formulas, List<Variable> variables) {
    List<Expr> symbols = variables.stream().map(Variable::symbol).toList();
    Valuation entries =
        new Valuation(
            formulas.stream().flatMap(f -> Derivatives.gradient(f, symbols).stream()).toList());
    int width = variables.size();
    return point -> {
      double[] values = entries.at(point);
      double[][] rows = new double[formulas.size()][width];
      for (int at = 0; at < values.length; at++) {
        rows[at / width][at % width] = values[at] * variables.get(at % width).range().radius();
      }
      return new Array2DRowRealMatrix(rows, false);
    };
  }

  /**
   * The X of least norm among those that bring A X nearest to B, whatever the units of the rows.
   */
  static RealMatrix solve(RealMatrix a, RealMatrix b) {
    RealMatrix weights = rowWeights(a);
    return new SingularValueDecomposition(weights.multiply(a))
        .getSolver()
        .solve(weights.multiply(b));
  }

  /** What brings each row to length 1. */
  static RealMatrix rowWeights(RealMatrix a) {
    double[] weights = new double[a.getRowDimension()];
    Arrays.setAll(
        weights, i -> a.getRowVector(i).getNorm() > 0 ? 1 / a.getRowVector(i).getNorm() : 1);
    return new DiagonalMatrix(weights);
  }

  /** The same for rows that have one unit, where some hold nothing but rounding. */
  static RealVector leastSquares(RealMatrix a, RealVector b) {
    SingularValueDecomposition parts = new SingularValueDecomposition(a);
    double[] values = parts.getSingularValues();
    RealVector along = parts.getUT().operate(b);
    return parts
        .getV()
        .operate(
            new ArrayRealVector(
                IntStream.range(0, values.length)
                    .mapToDouble(
                        i ->
                            values[i] > RANK_TOLERANCE * values[0]
                                ? along.getEntry(i) / values[i]
                                : 0)
                    .toArray()));
  }

  /** Orthonormal columns that span the null space of a wide matrix of full rank. */
  static RealMatrix nullSpace(RealMatrix a) {
    int n = a.getColumnDimension();
    return new QRDecomposition(rowWeights(a).multiply(a).transpose())
        .getQ()
        .getSubMatrix(0, n - 1, a.getRowDimension(), n - 1);
  }

  static boolean isFinite(RealMatrix a) {
    return Double.isFinite(a.getFrobeniusNorm());
  }

  /** The product with a vector of formulas. Entries that are only rounding are left out. */
  static List<Expr> times(RealMatrix a, List<Expr> vector) {
    Graph graph = vector.get(0).graph();
    List<Expr> product = new ArrayList<>();
    for (double[] row : a.getData()) {
      double largest = Arrays.stream(row).map(Math::abs).max().orElse(0);
      product.add(
          graph.dot(
              Arrays.stream(row)
                  .mapToObj(e -> Math.abs(e) < 1e-10 * largest ? graph.zero() : number(graph, e))
                  .toList(),
              vector));
    }
    return product;
  }

  /** zᵀPz, as a sum of squares. */
  static Expr quadratic(RealMatrix p, List<Expr> z) {
    RealMatrix root =
        new CholeskyDecomposition(p.add(p.transpose()).scalarMultiply(0.5), 1e-9, 0).getLT();
    return z.get(0).graph().sum(times(root, z).stream().map(part -> part.pow(2)).toList());
  }

  /** To twelve digits, which drops the rounding of the design and keeps generated code legible. */
  static Expr number(Graph graph, double value) {
    return graph.number(Rationals.of(new BigDecimal(value, new MathContext(12))));
  }
}
