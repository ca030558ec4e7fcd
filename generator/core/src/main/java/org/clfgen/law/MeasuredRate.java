package org.clfgen.law;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.calculus.Derivatives;
import org.clfgen.model.Model;
import org.clfgen.model.Plant;
import org.clfgen.model.Tracking;
import org.hipparchus.fraction.BigFraction;

/**
 * For equations E(θ) ẋ = h(θ) in which lumps multiply derivatives. There the true V̇ differs from
 * the estimated one by g·θ̃ only if g is taken at the true ẋ. The law takes it at the estimated ẋ,
 * and this adds the rest, which is linear in the difference of the two (Craig's route).
 */
final class MeasuredRate {
  /** The limits have stopped V from falling once it falls short of the rate by this share. */
  private static final double SHORTFALL = 1e-3;

  /**
   * A sampled gradient rings once a step raises the estimated V̇ by about 4λV. This term would then
   * feed the ringing, so it is left out from half of that.
   */
  private static final double COARSE = 2;

  private final Model model;
  private final Graph graph;
  private final Expr v;

  /** How fast the gradient raises the estimated V̇. */
  private final Expr push;

  /** ω N E⁻ᵀ Vₓᵀ, or 0 where the law is held. */
  private final List<Expr> covector;

  /** For each lump, ∂E/∂θ (ẋ − estimated ẋ). */
  private final List<List<Expr>> surprises;

  MeasuredRate(Model model, Terms terms, Learned learned, Precision precision) {
    this.model = model;
    graph = model.graph();
    v = terms.v();
    push = EstimationLaw.push(model, terms, learned);
    Plant plant = model.plant();
    Coupling coupling = new Coupling(model);
    Expr left = terms.a().plus(graph.dot(terms.b(), plant.u()));
    Expr slack =
        graph.decimal(SHORTFALL).times(model.control().rate().value()).times(terms.v()).minus(left);
    Expr factor = learned.omega().times(Normalization.of(model.adaptation(), terms.v()).n());
    Expr adapting = Limits.atMost(slack, terms.v().minus(graph.decimal(precision.restingV)));
    covector =
        terms.covector().stream()
            .map(each -> adapting.ifPositive(factor.times(each), graph.zero()))
            .toList();
    List<Expr> gaps =
        model.machine().coupled().stream()
            .map(i -> model.machine().rates().get(i).minus(plant.dynamics().get(i).value()))
            .toList();
    surprises =
        plant.theta().stream()
            .map(
                lump ->
                    coupling.matrix.stream()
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

  /** The change of each estimate between two samples. */
  List<Expr> sample(LastSample last, Expr dt, Handover handover) {
    Expr half = graph.number(BigFraction.ONE_HALF);
    Expr margin =
        graph
            .decimal(COARSE)
            .times(model.control().rate().value())
            .times(handover.of(v, "V"))
            .minus(dt.times(handover.of(push, "push")));
    List<Expr> between = new ArrayList<>();
    for (Expr each : covector) {
      String name = "covector_" + (between.size() + 1);
      Expr now = margin.ifPositive(handover.of(each, name), graph.zero());
      between.add(now.isZero() ? now : half.times(now.plus(last.before(now, name))));
    }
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
