package org.clfgen.model.formula;

import com.google.common.collect.Lists;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.GenericPoint;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;
import org.clfgen.algebra.Rationals;
import org.clfgen.model.linalg.Cofactors;
import org.clfgen.model.linalg.CompensatedSum;
import org.clfgen.model.linalg.Lyapunov;
import org.clfgen.model.linalg.Refinement;
import org.clfgen.model.linalg.Riccati;
import org.clfgen.model.linalg.Schur;
import org.clfgen.source.Code;
import org.clfgen.source.Span;
import org.hipparchus.fraction.BigFraction;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.FieldDecompositionSolver;
import org.hipparchus.linear.FieldLUDecomposition;
import org.hipparchus.linear.FieldMatrix;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/** {@code inv}, {@code lyap} and {@code care}: exact where that is cheap, else to a full double. */
public final class MatrixEquations {
  /** The most unknowns of a dense system that is solved exactly. */
  private static final int MAX_EXACT = 25;

  /** The longest total of the entries of such a system, which bounds the length of its solution. */
  private static final int MAX_EXACT_BITS = 3000;

  private final ScalarAlgebra arithmetic;
  private final Graph graph;
  private final Span span;

  public MatrixEquations(ScalarAlgebra arithmetic, Span span) {
    this.arithmetic = arithmetic;
    this.graph = arithmetic.graph;
    this.span = span;
  }

  public Matrix inverse(Matrix a) {
    requireSquare("inv", a);
    int n = a.rows();
    Supplier<Refusal> noSolution =
        () ->
            singular(
                "has no value: the matrix is singular, or too nearly so",
                "check it for a row that is zero or follows from the others");
    Expr[] result = arithmetic.budget.allocate(n, n, span);
    if (IntStream.range(0, a.size())
        .allMatch(at -> at % (n + 1) == 0 || a.elements().get(at).isZero())) {
      for (int i = 0; i < n; i++) {
        if (a.get(i, i).isZero()) {
          throw noSolution.get();
        }
        result[i * (n + 1)] = arithmetic.apply(Op.DIVIDE, span, graph.one(), a.get(i, i));
      }
      return Matrix.of(n, n, result);
    }
    if (!a.elements().stream().allMatch(Expr::isConstant)) {
      Cofactors cofactors = cofactors(a);
      if (GenericPoint.isZero(cofactors.determinant())) {
        throw noSolution.get();
      }
      Arrays.setAll(result, at -> arithmetic.written(cofactors.inverse(at / n, at % n), span));
      return Matrix.of(n, n, result);
    }
    if (isSmallAndRational(n, a, 1)) {
      FieldMatrix<BigFraction> identity =
          MatrixUtils.createFieldIdentityMatrix(BigFraction.ONE.getField(), n);
      return exact(n, solve(fractions(a), identity).orElseThrow(noSolution));
    }
    spendCubic(n);
    return decimals(invert(reals(a)).orElseThrow(noSolution));
  }

  private Cofactors cofactors(Matrix a) {
    int n = a.rows();
    if (n > Cofactors.MAX_SIZE) {
      throw new Refusal(
          Code.LIMIT,
          span,
          Reporter.quote(span)
              + " inverts a matrix that varies and has more than "
              + Cofactors.MAX_SIZE
              + " rows",
          "split it into blocks, or give the entries that vary fixed values");
    }
    arithmetic.budget.spend(((long) n * n) << n, span);
    return new Cofactors(Lists.partition(a.elements(), n));
  }

  private static Optional<RealMatrix> invert(RealMatrix a) {
    DecompositionSolver solver = Riccati.decompose(a).getSolver();
    if (!solver.isNonSingular()) {
      return Optional.empty();
    }
    RealMatrix identity = MatrixUtils.createRealIdentityMatrix(a.getRowDimension());
    RealMatrix negated = a.scalarMultiply(-1);
    // A matrix that is singular but for the rounding of its entries has an inverse in doubles.
    return Refinement.refine(
            solver.getInverse(),
            x -> solver.solve(new CompensatedSum(identity).add(negated, x).rounded()))
        .filter(x -> sensitivity(a, x) < 1e14);
  }

  /** Σ |aᵢⱼ xⱼᵢ|: how much the determinant magnifies relative errors of the entries. */
  private static double sensitivity(RealMatrix a, RealMatrix inverse) {
    return IntStream.range(0, a.getRowDimension())
        .mapToDouble(i -> a.getRowVector(i).ebeMultiply(inverse.getColumnVector(i)).getL1Norm())
        .sum();
  }

  Matrix lyapunov(Matrix a, Matrix q) {
    requireSquare("lyap", a);
    requireSize("Q", q, a.rows(), "like A");
    int n = a.rows();
    Supplier<Refusal> noSolution =
        () ->
            singular(
                "has no single solution: two eigenvalues of A add up to 0, or one is 0, as far as doubles can tell",
                "use a stable A, such as that of the closed loop");
    if (!isSmallAndRational(n * n, a, n) || !isSmallAndRational(n * n, q, 1)) {
      spendCubic(n);
      return decimals(solved(() -> Lyapunov.solve(reals(a), reals(q))).orElseThrow(noSolution));
    }
    // One equation for each entry of AX + XAᵀ = −Q.
    FieldMatrix<BigFraction> system =
        MatrixUtils.createFieldMatrix(BigFraction.ONE.getField(), n * n, n * n);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        for (int k = 0; k < n; k++) {
          system.addToEntry(i * n + j, k * n + j, a.get(i, k).number().negate());
          system.addToEntry(i * n + j, i * n + k, a.get(j, k).number().negate());
        }
      }
    }
    return exact(
        n, solve(system, fractions(new Matrix(n * n, 1, q.elements()))).orElseThrow(noSolution));
  }

  Matrix riccati(Matrix a, Matrix b, Matrix q, Matrix r) {
    requireSquare("care", a);
    if (b.rows() != a.rows()) {
      throw Refusal.shape(
          span,
          "is given " + b.shape() + " for B",
          "B needs " + Reporter.count(a.rows(), "row") + " like A, and a column for each input");
    }
    requireSize("Q", q, a.rows(), "like A");
    requireSize("R", r, b.columns(), "with a row for each column of B");
    spendCubic(Math.max(a.rows(), b.columns()));
    double[][] stateCost = reals(q).getData();
    double[][] inputCost = reals(r).getData();
    Definiteness.requireSymmetric(stateCost, "Q of `care`", span);
    Definiteness.requirePositiveDefinite(inputCost, "R of `care`", span);
    return solved(() -> Riccati.solve(reals(a).getData(), reals(b).getData(), stateCost, inputCost))
        .map(x -> decimals(new Array2DRowRealMatrix(x)))
        .orElseThrow(
            () ->
                singular(
                    "has no stabilizing solution, or none that doubles can resolve",
                    "B must reach every mode of A that is not stable, and Q must weigh every mode on the imaginary axis"));
  }

  private <T> T solved(Supplier<T> solver) {
    try {
      return solver.get();
    } catch (Schur.Breakdown breakdown) {
      throw new Refusal(
          Code.LIMIT,
          span,
          "clfgen's eigenvalue solver did not converge on " + Reporter.quote(span),
          "the matrices may be sound: please report this, and meanwhile reorder the states");
    }
  }

  private Refusal singular(String cause, String help) {
    return new Refusal(Code.SINGULAR, span, Reporter.quote(span) + " " + cause, help);
  }

  private void requireSquare(String function, Matrix a) {
    if (!a.isSquare()) {
      throw Refusal.shape(
          span, "is given " + a.shape(), "`" + function + "` needs a square matrix first");
    }
  }

  private void requireSize(String name, Matrix matrix, int size, String reason) {
    if (matrix.rows() != size || matrix.columns() != size) {
      throw Refusal.shape(
          span,
          "is given " + matrix.shape() + " for " + name,
          name + " must be " + size + "x" + size + ", " + reason + "; `eye(" + size + ")` is one");
    }
  }

  private void spendCubic(long n) {
    arithmetic.budget.spend(500 + 20 * n * n + n * n * n / 2, span);
  }

  private static boolean isSmallAndRational(int unknowns, Matrix a, int copies) {
    return unknowns <= MAX_EXACT
        && a.elements().stream().allMatch(Expr::isNumber)
        && copies * a.elements().stream().mapToLong(e -> Rationals.bits(e.number())).sum()
            <= MAX_EXACT_BITS;
  }

  private Optional<FieldMatrix<BigFraction>> solve(
      FieldMatrix<BigFraction> system, FieldMatrix<BigFraction> known) {
    long n = system.getRowDimension();
    arithmetic.budget.spend(1000 + 30 * n * n * n, span);
    FieldDecompositionSolver<BigFraction> solver = new FieldLUDecomposition<>(system).getSolver();
    return solver.isNonSingular() ? Optional.of(solver.solve(known)) : Optional.empty();
  }

  private static FieldMatrix<BigFraction> fractions(Matrix a) {
    BigFraction[][] rows = new BigFraction[a.rows()][a.columns()];
    for (int at = 0; at < a.size(); at++) {
      rows[at / a.columns()][at % a.columns()] = a.elements().get(at).number();
    }
    return MatrixUtils.createFieldMatrix(rows);
  }

  private RealMatrix reals(Matrix a) {
    return new Array2DRowRealMatrix(arithmetic.constants.valuesOf(a, span), false);
  }

  private Matrix exact(int n, FieldMatrix<BigFraction> x) {
    return new Matrix(n, n, Stream.of(x.getData()).flatMap(Stream::of).map(graph::number).toList());
  }

  private Matrix decimals(RealMatrix x) {
    int n = x.getRowDimension();
    return new Matrix(
        n,
        n,
        Stream.of(x.getData()).flatMapToDouble(DoubleStream::of).mapToObj(graph::decimal).toList());
  }
}
