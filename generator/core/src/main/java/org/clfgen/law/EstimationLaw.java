package org.clfgen.law;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.clfgen.accuracy.NearOrigin;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.calculus.Derivatives;
import org.clfgen.model.Adaptation;
import org.clfgen.model.Model;
import org.clfgen.model.Range;
import org.clfgen.optimize.Formulas;

/** Computes the rates of the estimates, the momentum vector and ρ. */
final class EstimationLaw {
  private final Model model;
  private final Graph graph;
  private final Adaptation adaptation;
  private final Terms terms;
  private final Learned learned;
  private final Routine.Builder routine;
  private final Normalization normalization;
  private final SparseMatrix gain;

  private EstimationLaw(Model model, Terms terms, Learned learned, Routine.Builder routine) {
    this.model = model;
    this.graph = model.graph();
    this.adaptation = model.adaptation();
    this.terms = terms;
    this.learned = learned;
    this.routine = routine;
    this.normalization = Normalization.of(adaptation, terms.v());
    this.gain = new SparseMatrix(graph, adaptation.gain(), terms.g().size());
    routine.name("root", normalization.root());
    routine.name("N", normalization.n());
    routine.name("omega", learned.omega());
  }

  /** Adds the steps that write all rates. */
  static void addTo(Routine.Builder routine, Model model, Terms terms, Learned learned) {
    if (!learned.estimates().isEmpty()) {
      new EstimationLaw(model, terms, learned, routine).addSteps();
    }
  }

  private void addSteps() {
    int count = learned.estimates().size();
    boolean momentum = !learned.momentum().isEmpty();
    routine.remark(
        (momentum ? "momentum'" : "estimate'")
            + " = gain omega N (dV/dx . dF/dtheta)"
            + (terms.leak().isZero() ? "." : " - leak (value - guess)."));
    List<Expr> pull = weighted(graph.one(), terms.g());
    List<Expr> rates = write(learned.driven(), leaked(pull), momentum ? count : 0);
    if (!terms.leak().isZero()) {
      routine.add(new Step.Write(new Slot(Slot.Store.LEAK, 0), terms.leak()));
    }
    if (momentum) {
      routine.remark("estimate' = (damping / rate) gain omega N M (momentum - estimate).");
      rates = write(learned.estimates(), following(pull), 0);
    }
    if (terms.hasRho()) {
      routine.remark(
          "rho' = -(omega / omega') N (dV/dtheta . estimate') / (phi + epsilon),\n"
              + "which makes up for the change of V with the estimates.");
      routine.add(
          new Step.Write(
              new Slot(Slot.Store.RATE, learned.all().size() - 1), compensation().of(rates)));
    }
  }

  /** factor · Γ ω N · vector. */
  private List<Expr> weighted(Expr factor, List<Expr> vector) {
    if (normalization.n().isConstant()) {
      // Nothing is large enough to go first, and ω is the last to be ready.
      Expr weight = routine.name("weight", factor.times(learned.omega()).times(normalization.n()));
      return gain.times(vector).stream().map(weight::times).toList();
    }
    List<Expr> gains = gain.entries();
    boolean scalar = gains.size() == vector.size() && gains.stream().distinct().count() == 1;
    Expr common = factor.times(scalar ? gains.get(0) : graph.one()).times(learned.omega());
    Expr weight = routine.name("weight", common.times(normalization.n()));
    return scalar ? magnified(weight, vector) : gain.times(magnified(weight, vector));
  }

  /** large · vector, also where the vector alone underflows. */
  private List<Expr> magnified(Expr large, List<Expr> vector) {
    return large.isConstant() || survivesReordered(vector)
        ? reordered(large, vector)
        : rescaled(large, vector);
  }

  private List<Expr> rescaled(Expr large, List<Expr> vector) {
    return NearOrigin.magnified(large, vector, reordered(large, vector), model.plant());
  }

  private static List<Expr> reordered(Expr large, List<Expr> vector) {
    Map<Expr, Integer> uses = new Formulas(vector, Map.of()).uses();
    return vector.stream().map(element -> Products.magnify(large, element, uses)).toList();
  }

  /** Reordering the factors costs nothing, so it is preferred where it agrees with rescaling. */
  private boolean survivesReordered(List<Expr> vector) {
    if (!new Samples(vector, model.plant()).underflow()) {
      return true;
    }
    Expr large = graph.one().over(terms.v());
    double[] cheap = new Samples(reordered(large, vector), model.plant()).tiny();
    double[] safe = new Samples(rescaled(large, vector), model.plant()).tiny();
    double largest = Arrays.stream(safe).map(Math::abs).max().orElse(0);
    return IntStream.range(0, safe.length)
        .allMatch(i -> Math.abs(cheap[i] - safe[i]) <= 1e-9 * largest);
  }

  private List<Expr> leaked(List<Expr> rates) {
    Expr leak = routine.name("leak", terms.leak());
    List<Expr> leaked = new ArrayList<>();
    for (int i = 0; i < rates.size(); i++) {
      Expr guess = graph.decimal(model.plant().guesses().get(i));
      leaked.add(rates.get(i).minus(leak.times(learned.driven().get(i).minus(guess))));
    }
    return leaked;
  }

  /**
   * θ̂' = K (â − θ̂) with K = (k/λ) Γ ω N M. Also writes the trace of K, which bounds its
   * eigenvalues and so tells the runtime how long a step may be.
   *
   * @param pull Γ ω N g
   */
  private List<Expr> following(List<Expr> pull) {
    Expr factor = adaptation.damping().over(model.control().rate().value());
    List<Expr> lag =
        IntStream.range(0, pull.size())
            .mapToObj(i -> learned.momentum().get(i).minus(learned.estimates().get(i)))
            .toList();
    List<Expr> rates;
    Expr trace;
    if (terms.curvature().isPresent()) {
      // M = ΔPΔᵀ
      SparseMatrix regressor = terms.curvature().get().regressor();
      SparseMatrix bent = terms.curvature().get().hessian().times(regressor);
      rates = weighted(factor, regressor.transposed().times(bent.times(lag)));
      Expr weight = factor.times(learned.omega()).times(normalization.n());
      trace = weight.times(regressor.times(gain).inner(bent));
    } else {
      // M = ggᵀ/(2V)
      Expr half = factor.over(graph.number(2)).times(graph.one().over(terms.v()));
      List<Expr> direction = terms.g().stream().map(half::times).toList();
      Expr along = routine.name("lag", Products.dot(graph, direction, lag));
      rates = pull.stream().map(along::times).toList();
      trace = Products.dot(graph, direction, pull);
    }
    routine.add(new Step.Write(new Slot(Slot.Store.STIFFNESS, 0), trace));
    return rates;
  }

  /** Writes the rates, each 0 if it points out of the range at or beyond its end. */
  private List<Expr> write(List<Expr> values, List<Expr> rates, int offset) {
    List<Expr> written = new ArrayList<>();
    for (int i = 0; i < rates.size(); i++) {
      Range range = model.plant().unknowns().get(i).range();
      Expr value = values.get(i);
      Expr rate = Limits.project(value, rates.get(i), range);
      written.add(routine.name(value.name() + "_rate", rate));
      routine.add(new Step.Write(new Slot(Slot.Store.RATE, offset + i), rate));
    }
    return written;
  }

  /** How ρ makes up for the moves of the estimates: by factor · (slopes · moves). */
  record Compensation(Expr factor, List<Expr> slopes) {
    /** The rate or the change of ρ, for those of the estimates. */
    Expr of(List<Expr> moves) {
      return factor.times(Products.dot(factor.graph(), slopes, moves));
    }

    /** Replaces each part, given its formula and its name. */
    Compensation map(BiFunction<Expr, String, Expr> change) {
      return new Compensation(
          change.apply(factor, "rho_factor"),
          IntStream.range(0, slopes.size())
              .mapToObj(j -> change.apply(slopes.get(j), "rho_slope_" + (j + 1)))
              .toList());
    }
  }

  /** gᵀ Γ ω N g. */
  static Expr push(Model model, Terms terms, Learned learned) {
    EstimationLaw law = new EstimationLaw(model, terms, learned, new Routine.Builder(Map.of()));
    return Products.dot(model.graph(), terms.g(), law.weighted(model.graph().one(), terms.g()));
  }

  static Compensation compensation(Model model, Terms terms, Learned learned) {
    return new EstimationLaw(model, terms, learned, new Routine.Builder(Map.of())).compensation();
  }

  private Compensation compensation() {
    Expr omega = learned.omega();
    Expr ratio = Products.quotient(omega, Derivatives.partial(omega, adaptation.rho()));
    // N goes on V_θ first: V_θ θ̂' underflows near the origin, and N² overflows.
    List<Expr> slopes =
        new Samples(terms.vTheta(), model.plant()).underflow()
            ? magnified(normalization.n(), terms.vTheta())
            : terms.vTheta().stream().map(normalization.n()::times).toList();
    return new Compensation(
        ratio.negated().over(normalization.phi().plus(adaptation.epsilon())), slopes);
  }
}
