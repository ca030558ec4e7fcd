package org.clfgen.law;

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
import org.clfgen.model.Tracking;
import org.clfgen.model.linalg.Cofactors;
import org.hipparchus.fraction.BigFraction;

/**
 * For equations E(θ) ẋ = h(θ) in which lumps multiply derivatives. There the true V̇ differs from
 * the estimated one by g·θ̃ only if g is taken at the true ẋ. The law takes it at the estimated ẋ,
 * and this adds the rest, which is linear in the difference of the two (Craig's route).
 */
final class MeasuredRate {
  /** The limits have stopped V from falling once it falls short of the rate by this share. */
  private static final double SHORTFALL = 1e-3;

  private final Model model;
  private final Graph graph;

  /** ω N E⁻ᵀ Vₓᵀ, or 0 where the law is held. */
  private final List<Expr> covector;

  /** For each lump, ∂E/∂θ (ẋ − estimated ẋ). */
  private final List<List<Expr>> surprises;

  MeasuredRate(Model model, Terms terms, Learned learned, Targets targets, Precision precision) {
    this.model = model;
    graph = model.graph();
    Plant plant = model.plant();
    Machine machine = model.machine();
    List<Integer> coupled = machine.coupled();
    List<Expr> rates = coupled.stream().map(machine.rates()::get).toList();
    List<Expr> rows = coupled.stream().map(machine.residuals()::get).toList();
    List<List<Expr>> e = rows.stream().map(row -> Derivatives.gradient(row, rates)).toList();
    List<Expr> slopes =
        Derivatives.gradient(model.v(), coupled.stream().map(plant.x()::get).toList());
    Expr[] solved = new Expr[rows.size()];
    List<Integer> places = IntStream.range(0, rows.size()).boxed().toList();
    for (List<Integer> block :
        Clusters.of(places, i -> places.stream().filter(j -> !e.get(i).get(j).isZero()).toList())) {
      Cofactors transposed =
          new Cofactors(
              block.stream().map(j -> block.stream().map(i -> e.get(i).get(j)).toList()).toList());
      // The plant's own determinant, which may have a floor.
      Expr own = plant.dynamics().get(coupled.get(block.get(0))).value();
      List<Expr> part =
          transposed.solve(
              block.stream().map(slopes::get).toList(),
              own.op() == Op.DIVIDE ? own.operand(1) : transposed.determinant());
      IntStream.range(0, block.size()).forEach(i -> solved[block.get(i)] = part.get(i));
    }
    Expr left = terms.a().plus(graph.dot(terms.b(), plant.u()));
    Expr slack =
        graph.decimal(SHORTFALL).times(model.control().rate().value()).times(terms.v()).minus(left);
    Expr factor = learned.omega().times(Normalization.of(model.adaptation(), terms.v()).n());
    Expr adapting = slack.min(terms.v().minus(graph.decimal(precision.restingV)));
    covector =
        targets.read(List.of(solved)).stream()
            .map(each -> adapting.ifPositive(factor.times(each), graph.zero()))
            .toList();
    List<Expr> gaps =
        coupled.stream()
            .map(i -> machine.rates().get(i).minus(plant.dynamics().get(i).value()))
            .toList();
    surprises =
        plant.theta().stream()
            .map(
                lump ->
                    e.stream()
                        .map(
                            row ->
                                graph.dot(
                                    row.stream()
                                        .map(entry -> Derivatives.partial(entry, lump))
                                        .toList(),
                                    gaps))
                        .toList())
            .toList();
  }

  static boolean isNeeded(Model model) {
    return !model.machine().coupled().isEmpty()
        && model.tracking().flatMap(Tracking::energy).isEmpty();
  }

  /**
   * The change of each estimate between two samples.
   *
   * @param asInLaw the learned state for which the input was chosen. At any other, an input that
   *     just meets the rate may seem to fall short of it.
   */
  List<Expr> sample(LastSample last, Expr dt, Map<Expr, Expr> asInLaw) {
    List<Expr> covector = Graph.substitute(this.covector, asInLaw);
    Expr half = graph.number(BigFraction.ONE_HALF);
    List<Expr> between =
        IntStream.range(0, covector.size())
            .mapToObj(
                i ->
                    covector.get(i).isZero()
                        ? graph.zero()
                        : half.times(
                            covector
                                .get(i)
                                .plus(last.before(covector.get(i), "covector_" + (i + 1)))))
            .toList();
    List<Expr> rates =
        weighted(surprises.stream().map(each -> graph.dot(between, last.between(each))).toList());
    return rates.stream().map(rate -> last.ifUsable(dt.times(rate))).toList();
  }

  /** The rate of each estimate, given the true value of each state's derivative. */
  List<Expr> rates(Map<Expr, Expr> motion) {
    return weighted(
        surprises.stream()
            .map(each -> graph.dot(covector, Graph.substitute(each, motion)))
            .toList());
  }

  private List<Expr> weighted(List<Expr> pushes) {
    return new SparseMatrix(graph, model.adaptation().gain(), pushes.size())
        .times(pushes.stream().map(Expr::negated).toList());
  }
}
