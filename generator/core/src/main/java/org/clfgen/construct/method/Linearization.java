package org.clfgen.construct.method;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.clfgen.algebra.Expr;
import org.clfgen.construct.structure.Coordinate;
import org.clfgen.construct.structure.Elimination;
import org.clfgen.construct.structure.Equations;
import org.clfgen.construct.structure.OutputChain;
import org.clfgen.construct.structure.Row;
import org.clfgen.construct.text.Candidate;
import org.clfgen.construct.text.ClfScript;
import org.clfgen.construct.text.Obstacle;
import org.clfgen.source.Numbers;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * V = ΨᵀSΨ, where Ψ holds the outputs and their derivatives (the paper's Example 5). In Ψ a plant
 * of full relative degree is chains of integrators, for which S solves the Riccati equation.
 */
public final class Linearization {
  /** A longer chain gets a name for each derivative, in place of nested calls. */
  private static final int NESTED_LENGTH = 4;

  /** Up to this many states, dense matrices over the whole plant are cheap. */
  private static final int SMALL_PLANT = 40;

  private static final double CANCELLED = 1e-11;

  private Linearization() {}

  public static List<Candidate> candidates(Equations equations, List<Expr> outputs, Weights weights)
      throws Obstacle {
    NormalForm form =
        outputs.isEmpty() ? amongStates(equations) : Outputs.normalForm(equations, outputs);
    Optional<List<Row>> closedLoop = equations.closedLoop();
    boolean ownLaw = closedLoop.isPresent() && equations.states().size() <= SMALL_PLANT;
    if (ownLaw && form.internal().isEmpty()) {
      return form.candidates(
          equations,
          script -> {
            List<Coordinate> psi = coordinates(script, form.chains());
            StableMotion.ofClosedLoop(
                    psi, transformed(closedLoop.get(), psi), equations.rate(), weights)
                .writeTo(script, 1);
          });
    }
    List<Candidate> candidates = new ArrayList<>();
    // The larger shift leaves a margin where rounding has eaten that of Q.
    for (double shift : List.of(equations.rate() / 2, equations.rate())) {
      candidates.addAll(
          form.candidates(
              equations,
              script ->
                  integrators(script, form.chains(), weights)
                      .write(script, equations.rate(), shift, "")));
    }
    return candidates;
  }

  /** The structure names the outputs, unless inputs cancel on their way to one. */
  private static NormalForm amongStates(Equations equations) throws Obstacle {
    try {
      return new Cascade(equations).normalForm();
    } catch (Obstacle structural) {
      if (equations.states().size() > SMALL_PLANT) {
        throw structural;
      }
      try {
        return Outputs.normalForm(equations, farthestStates(equations));
      } catch (Obstacle lessTelling) {
        throw structural;
      }
    }
  }

  /** The states of highest relative degree at the origin that the inputs steer independently. */
  private static List<Expr> farthestStates(Equations equations) {
    record Reach(int state, int degree, Row gains) {}
    List<Row> b = equations.b();
    List<Reach> reaches = new ArrayList<>();
    for (int state : equations.states()) {
      List<Row> slopes = OutputChain.from(equations, state, equations.states().size()).slopes();
      IntStream.range(0, slopes.size())
          .mapToObj(k -> new Reach(state, k + 1, slopes.get(k).times(b)))
          .filter(reach -> !reach.gains().columns().isEmpty())
          .findFirst()
          .ifPresent(reaches::add);
    }
    reaches.sort(Comparator.comparingInt(Reach::degree).reversed());
    List<Integer> rows = Row.indices(reaches.size());
    List<Integer> inputs = Row.indices(equations.model().plant().inputs().size());
    Elimination elimination =
        new Elimination(
            Row.dense(reaches.stream().map(Reach::gains).toList(), rows, inputs), (i, j) -> 0);
    return rows.stream()
        .filter(i -> elimination.pivot(i) != Elimination.NONE)
        .map(i -> equations.symbol(reaches.get(i).state()))
        .toList();
  }

  private static Regulator integrators(
      ClfScript script, List<OutputChain> chains, Weights weights) {
    List<Row> a = new ArrayList<>();
    List<Row> b = new ArrayList<>();
    for (int k = 0; k < chains.size(); k++) {
      for (int left = chains.get(k).length() - 1; left >= 0; left--) {
        a.add(left > 0 ? Row.unit(a.size() + 1) : Row.ZERO);
        b.add(left > 0 ? Row.ZERO : Row.unit(k));
      }
    }
    return new Regulator(coordinates(script, chains), a, b, i -> true, weights);
  }

  private static List<Coordinate> coordinates(ClfScript script, List<OutputChain> chains) {
    List<Coordinate> psi = new ArrayList<>();
    for (OutputChain chain : chains) {
      String y = "";
      for (int i = 0; i < chain.length(); i++) {
        String formula = chain.formulas().getOrDefault(i, "ddt(" + y + ")");
        boolean inline =
            chain.formulas().containsKey(i)
                ? formula.matches("[^-+*/^ ]+")
                : chain.length() <= NESTED_LENGTH;
        y = inline ? formula : script.define("y" + (psi.size() + 1), formula);
        psi.add(new Coordinate(y, chain.slopes().get(i)));
      }
    }
    return psi;
  }

  /** TAT⁻¹, with T the Jacobian of Ψ. A law that linearizes the plant makes that the whole loop. */
  private static List<Row> transformed(List<Row> a, List<Coordinate> psi) {
    List<Integer> all = Row.indices(psi.size());
    RealMatrix t =
        MatrixUtils.createRealMatrix(
            Row.dense(psi.stream().map(Coordinate::slope).toList(), all, all));
    RealMatrix inverse = new LUDecomposition(t, Double.MIN_NORMAL).getSolver().getInverse();
    RealMatrix product =
        t.multiply(MatrixUtils.createRealMatrix(Row.dense(a, all, all))).multiply(inverse);
    List<Row> rows = new ArrayList<>();
    for (int i : all) {
      double noise = CANCELLED * product.getRowVector(i).getLInfNorm();
      rows.add(
          Row.of(
              product
                  .getRowVector(i)
                  .map(v -> Math.abs(v) < noise ? 0 : Numbers.rounded(v, 10))
                  .toArray()));
    }
    return rows;
  }
}
