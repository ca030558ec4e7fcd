package org.clfgen.law;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.clfgen.algebra.Clusters;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;
import org.clfgen.calculus.Derivatives;
import org.clfgen.model.Machine;
import org.clfgen.model.Model;
import org.clfgen.model.Plant;
import org.clfgen.model.linalg.Cofactors;

/** The equations E(θ) ẋ = h(θ) in which lumps multiply derivatives. */
final class Coupling {
  private final Plant plant;
  private final Machine machine;
  private final List<Integer> coupled;

  /** E, by rows. */
  final List<List<Expr>> matrix;

  Coupling(Model model) {
    plant = model.plant();
    machine = model.machine();
    coupled = machine.coupled();
    List<Expr> rates = own(machine.rates());
    matrix =
        own(machine.residuals()).stream().map(row -> Derivatives.gradient(row, rates)).toList();
  }

  /** The elements for these equations, of a list that has one for each state. */
  List<Expr> own(List<Expr> all) {
    return coupled.stream().map(all::get).toList();
  }

  /** E⁻ᵀ Vₓᵀ, given all of Vₓ. */
  List<Expr> covector(List<Expr> vx) {
    List<Expr> slopes = own(vx);
    List<Expr> rates = own(plant.rates());
    Expr[] solved = new Expr[coupled.size()];
    List<Integer> places = IntStream.range(0, solved.length).boxed().toList();
    for (List<Integer> block :
        Clusters.of(
            places, i -> places.stream().filter(j -> !matrix.get(i).get(j).isZero()).toList())) {
      Cofactors transposed =
          new Cofactors(
              block.stream()
                  .map(j -> block.stream().map(i -> matrix.get(i).get(j)).toList())
                  .toList());
      // The plant's own determinant, which may have a floor.
      Expr rate = rates.get(block.get(0));
      List<Expr> part =
          transposed.solve(
              block.stream().map(slopes::get).toList(),
              rate.op() == Op.DIVIDE ? rate.operand(1) : transposed.determinant());
      IntStream.range(0, block.size()).forEach(i -> solved[block.get(i)] = part.get(i));
    }
    return List.of(solved);
  }

  /**
   * Vₓ F and its slopes, without differentiating the inverse of E: Vₓ dF = Vₓ E⁻¹ (dh − dE ẋ).
   *
   * @param f F, for the other states
   */
  Terms.Change change(List<Expr> vx, List<Expr> covector, List<Expr> f) {
    Graph graph = vx.get(0).graph();
    Map<Expr, Expr> others = new HashMap<>();
    IntStream.range(0, f.size()).forEach(i -> others.put(machine.rates().get(i), f.get(i)));
    Map<Expr, Expr> still = new HashMap<>();
    Map<Expr, Expr> moving = new HashMap<>();
    List<Expr> weights = new ArrayList<>(vx);
    List<Expr> sides = new ArrayList<>(f);
    for (int i = 0; i < coupled.size(); i++) {
      int state = coupled.get(i);
      Expr rate = machine.rates().get(state);
      others.remove(rate);
      still.put(rate, graph.zero());
      moving.put(rate, plant.dynamics().get(state).value());
      weights.set(state, covector.get(i));
      sides.set(state, machine.residuals().get(state).negated());
    }
    Terms.Change implicit = Terms.Change.of(plant, weights, Graph.substitute(sides, others));
    return new Terms.Change(
        Graph.substitute(implicit.unforced(), still),
        implicit.byInputs(),
        Graph.substitute(implicit.byUnknowns(), moving));
  }
}
