package org.clfgen.law;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.clfgen.accuracy.NearOrigin;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.calculus.Derivatives;
import org.clfgen.calculus.Flow;
import org.clfgen.model.Adaptation;
import org.clfgen.model.Control;
import org.clfgen.model.Formula;
import org.clfgen.model.Model;
import org.clfgen.model.Plant;
import org.clfgen.model.Tracking;
import org.clfgen.optimize.Formulas;
import org.clfgen.optimize.Optimizer;

/**
 * All that the laws need from the user's formulas, made accurate and cheap. The laws join these in
 * an order that avoids overflow, so nothing is rearranged after this point.
 *
 * @param a Vₓ F(u = 0) + λV
 * @param b Vₓ ∂F/∂u
 * @param g Vₓ ∂F/∂θ, in which inputs stand for the applied ones
 * @param vTheta ∂V/∂θ
 * @param covector E⁻ᵀ Vₓᵀ, where the {@link MeasuredRate} needs it
 * @param given the nominal or explicit input
 * @param curvature for the momentum law on a quadratic V
 */
record Terms(
    Expr v,
    Expr a,
    List<Expr> b,
    List<Expr> g,
    List<Expr> vTheta,
    List<Expr> covector,
    List<Expr> given,
    Expr leak,
    Optional<Curvature> curvature,
    Map<Expr, String> names) {

  /** A weighted sum of formulas with the inputs at 0, and its slopes. */
  record Change(Expr unforced, List<Expr> byInputs, List<Expr> byUnknowns) {
    static Change of(Plant plant, List<Expr> weights, List<Expr> formulas) {
      Graph graph = weights.get(0).graph();
      Map<Expr, Expr> noInput = Maps.toMap(plant.u(), input -> graph.zero());
      return new Change(
          graph.dot(weights, Graph.substitute(formulas, noInput)),
          Graph.substitute(Derivatives.pullBack(formulas, weights, plant.u()), noInput),
          Derivatives.pullBack(formulas, weights, plant.theta()));
    }
  }

  static Terms of(Model model, Targets targets) {
    Terms terms = model.tracking().isPresent() ? ofTracking(model) : nearOrigin(model);
    Map<Expr, Expr> readings = targets.replacements();
    if (readings.isEmpty()) {
      return terms;
    }
    Map<Expr, Expr> images =
        Graph.rewrite(
            terms.all(), (node, operands) -> readings.getOrDefault(node, node.with(operands)));
    Map<Expr, String> names = new LinkedHashMap<>();
    terms.names().forEach((node, name) -> names.putIfAbsent(images.getOrDefault(node, node), name));
    return terms.with(new Formulas(terms.all().stream().map(images::get).toList(), names));
  }

  /** The origin means nothing to a machine that follows a target. */
  private static Terms ofTracking(Model model) {
    Terms exact = differentiate(model);
    Tracking tracking = model.tracking().orElseThrow();
    Plant plant = model.plant();
    Expr a = exact.a().plus(new Flow(tracking.flow()).rateOf(exact.v()));
    List<Expr> b = exact.b();
    List<Expr> g = exact.g();
    if (tracking.energy().isPresent()) {
      Tracking.Energy energy = tracking.energy().get();
      Expr condition = energy.change().plus(model.control().rate().value().times(energy.v()));
      a = Graph.substitute(condition, Maps.toMap(plant.u(), input -> model.graph().zero()));
      b = Derivatives.gradient(condition, plant.u());
      g = Derivatives.gradient(condition, plant.theta());
    }
    Terms terms =
        new Terms(
            exact.v(),
            a,
            b,
            g,
            exact.vTheta(),
            exact.covector(),
            exact.given(),
            exact.leak(),
            exact.curvature(),
            exact.names());
    return terms.with(Optimizer.simplify(new Formulas(terms.all(), terms.names())));
  }

  private static Terms nearOrigin(Model model) {
    Terms exact = differentiate(model);
    List<Expr> accurate = NearOrigin.rewrite(exact.all(), model.plant());
    Terms terms = exact.with(Optimizer.simplify(new Formulas(accurate, exact.names())));
    return model.control().law() == Control.Law.MIN_NORM ? terms.balanced(model.plant()) : terms;
  }

  /**
   * Where the plant's linear part gives just the rate, a is of order 4 or more and underflows long
   * before a/b does. A positive factor on both a and b leaves the condition as it is.
   */
  private Terms balanced(Plant plant) {
    if (!new Samples(List.of(a), plant).underflow()) {
      return this;
    }
    List<Expr> reduced = NearOrigin.reduced(concat(List.of(a), b), plant);
    return new Terms(
        v,
        reduced.get(0),
        reduced.subList(1, reduced.size()),
        g,
        vTheta,
        covector,
        given,
        leak,
        curvature,
        names);
  }

  private static Terms differentiate(Model model) {
    Plant plant = model.plant();
    // A gradient costs a few times as much as V, so V is made cheap first.
    List<Expr> roots = new ArrayList<>(plant.rates());
    roots.add(model.v());
    Formulas simple = Optimizer.simplify(new Formulas(roots, UserNames.of(model)));
    int n = plant.states().size();
    List<Expr> f = simple.roots().subList(0, n);
    Expr v = simple.roots().get(n);

    List<Expr> gradient = Derivatives.gradient(v, concat(plant.x(), plant.theta()));
    List<Expr> vx = gradient.subList(0, n);
    Map<Expr, String> names = new LinkedHashMap<>(simple.names());
    for (int i = 0; i < n; i++) {
      names.putIfAbsent(vx.get(i), "dV_d" + plant.states().get(i).name());
    }
    Coupling coupling = new Coupling(model);
    boolean coupled = MeasuredRate.isNeeded(model);
    List<Expr> covector = coupled ? coupling.covector(vx) : List.of();
    Change change =
        coupled && model.tracking().isPresent() && !model.hasFloor()
            ? coupling.change(vx, covector, f)
            : Change.of(plant, vx, f);

    return new Terms(
        v,
        change.unforced().plus(model.control().rate().value().times(v)),
        change.byInputs(),
        change.byUnknowns(),
        gradient.subList(n, gradient.size()),
        covector,
        model.control().inputs().stream().map(Formula::value).toList(),
        model.adaptation().leak().value(),
        model.adaptation().law() == Adaptation.Law.MOMENTUM
            ? Curvature.ifQuadratic(plant, f, vx)
            : Optional.empty(),
        names);
  }

  /** Whether V depends on the unknowns, so that the law needs ρ. */
  boolean hasRho() {
    return !vTheta.stream().allMatch(Expr::isZero);
  }

  private List<Expr> all() {
    List<Expr> all = new ArrayList<>(List.of(v, a));
    List.of(b, g, vTheta, covector, given, List.of(leak)).forEach(all::addAll);
    curvature.ifPresent(c -> all.addAll(c.entries()));
    return all;
  }

  /** These terms with other formulas, in the order of {@link #all}. */
  private Terms with(Formulas others) {
    Iterator<Expr> next = others.roots().iterator();
    return new Terms(
        next.next(),
        next.next(),
        take(next, b),
        take(next, g),
        take(next, vTheta),
        take(next, covector),
        take(next, given),
        next.next(),
        curvature.map(c -> c.with(next)),
        others.names());
  }

  private static List<Expr> take(Iterator<Expr> next, List<Expr> replaced) {
    return replaced.stream().map(old -> next.next()).toList();
  }

  private static List<Expr> concat(List<Expr> first, List<Expr> second) {
    List<Expr> both = new ArrayList<>(first);
    both.addAll(second);
    return both;
  }
}
