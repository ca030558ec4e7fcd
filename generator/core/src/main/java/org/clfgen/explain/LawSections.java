package org.clfgen.explain;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.clfgen.algebra.Expr;
import org.clfgen.law.ControllerLaw;
import org.clfgen.model.Adaptation;
import org.clfgen.model.Control;
import org.clfgen.model.Formula;
import org.clfgen.model.Model;
import org.clfgen.model.Range;
import org.clfgen.model.Tracking;
import org.clfgen.model.Variable;
import org.clfgen.source.Numbers;
import org.clfgen.validate.SymjaModel;

/** States the control law and the update laws, with the model's own choices in them. */
final class LawSections {
  private final Script script;
  private final SymjaModel symja;
  private final Model model;
  private final Adaptation adaptation;
  private final ControllerLaw law;
  private final boolean energy;

  LawSections(Script script, SymjaModel symja, ControllerLaw law) {
    this.script = script;
    this.symja = symja;
    this.model = symja.model();
    this.adaptation = model.adaptation();
    this.law = law;
    this.energy = model.tracking().flatMap(Tracking::energy).isPresent();
  }

  void control() {
    Control control = model.control();
    script.section("Control law");
    Expr rate = symja.copy(control.rate().value());
    script.say(
        "All is evaluated at the estimate $θ̂$. $"
            + (energy ? "U" : "V")
            + "$ falls at the rate $λ$ where $a + b^T u ≤ 0$, with");
    if (energy) {
      script.show("a = U\u0307(u = 0) + λU   b^T = {∂U\u0307}/{∂u}   λ = %s", rate);
    } else {
      script.show(
          "a = V_x F(u = 0) + "
              + (symja.moving().isEmpty() ? "" : "V_y y\u0307 + ")
              + "λV   b^T = V_x {∂F}/{∂u}   λ = %s",
          rate);
    }
    if (!model.machine().angles().isEmpty()) {
      script.say("An angle that wraps is taken in the turn that is nearest to where it should be.");
    }
    List<Expr> given = symja.copy(control.inputs().stream().map(Formula::value).toList());
    boolean limited = model.plant().inputs().stream().anyMatch(input -> input.range().isLimited());
    switch (control.law()) {
      case MIN_NORM -> minNorm(given, limited);
      case SONTAG -> {
        script.say("Sontag's formula meets that condition, and gives 0 where $b = 0$:");
        script.show("u = −(q + √{q^2 + 1}) b   q = {a}/{‖b‖^2}");
      }
      case EXPLICIT -> {
        script.say("The input is this formula:");
        script.vector("u", given, i -> script.name(symja.copy(model.plant().u().get(i))));
      }
    }
    if (limited) {
      script.say("The input is clipped to its limits:");
      ranges(model.plant().inputs());
    }
  }

  private void minNorm(List<Expr> nominal, boolean limited) {
    if (!limited && nominal.stream().allMatch(Expr::isZero)) {
      script.say("The least input that meets that condition, or 0 where $b = 0$, is");
      script.show("u = −\"max\"(0, a) {b}/{‖b‖^2}");
      return;
    }
    script.say("The input is the one nearest to the nominal $u_0$ that meets that condition:");
    if (limited) {
      script.show("u = \"clip\"(u_0 − μb)");
      script.say(
          "Here $μ ≥ 0$ is the least for which it is met. If there is none, the step is saturated.");
    } else {
      script.show("u = u_0 − \"max\"(0, a + b^T u_0) {b}/{‖b‖^2}");
    }
    script.vector(
        "u_0", nominal, i -> "u_0_{" + script.name(symja.copy(model.plant().u().get(i))) + "}");
  }

  void estimation() {
    boolean momentum = adaptation.law() == Adaptation.Law.MOMENTUM;
    script.section("Update laws");
    adaptation.chosen().ifPresent(chosen -> script.say("These are the choices of adapt auto."));
    if (energy) {
      script.say("The slope of the decrease condition drives the estimates:");
      script.show("g^T = {∂(U\u0307 + λU)}/{∂θ}");
    } else {
      script.say(
          "The regressor, weighted by the gradient of $V$, drives the estimates"
              + (model.machine().coupled().isEmpty()
                  ? ":"
                  : ". It is taken at the measured $x\u0307$:"));
      script.show("g = Δ V_x^T");
    }
    Expr leak = symja.copy(adaptation.leak().value());
    boolean predicts = adaptation.prediction() > 0;
    String driven = momentum ? "m" : "θ̂";
    String pull =
        driven
            + "\u0307 = Γ "
            + (law.rho().isPresent() ? "ω(ρ)" : "ω")
            + " N g"
            + (predicts ? " − Γ Ω (" + driven + " − θ)" : "");
    if (leak.isZero()) {
      script.show(pull);
    } else {
      script.show(pull + " − σ(" + driven + " − θ_0)   σ = %s", leak);
      script.say("The leak $σ$ pulls toward the guess $θ_0$.");
    }
    if (predicts) {
      script.say(
          "The term with $Ω$ learns from the prediction error. $Ω$ is a memory of the squared regressors of the equations, and its product with the unknown error is the same memory of regressor times residual, which is measured. It stays on in saturation.");
    }
    if (momentum) {
      script.say("The estimate follows the momentum vector $m$:");
      script.show(
          "θ̂\u0307 = {k}/{λ} Γ ω N M (m − θ̂)   M = "
              + (law.quadratic() ? "Δ {∂^2V}/{∂x^2} Δ^T" : "{g g^T}/{2 V}")
              + "   k = %s",
          symja.copy(adaptation.damping()));
    }
    normalization();
    gain();
    rho();
    script.say(
        (predicts ? "The other terms" : "All rates")
            + " are 0 where $V = 0$"
            + (adaptation.deadzone().isEmpty() ? "" : ", within the dead zone")
            + " and in saturation.");
    if (model.plant().unknowns().stream().anyMatch(lump -> lump.range().isLimited())) {
      script.say("A rate that points out of a range is 0 at its end:");
      ranges(model.plant().unknowns());
    }
    script.say(
        "In continuous time, while no leak, dead zone or saturation acts"
            + (momentum ? " and $k > 2$" : "")
            + ", this quantity never rises:");
    script.show(
        "Q = ω (φ + ε) + "
            + (momentum
                ? "{1}/{2} (m − θ)^T Γ^{−1} (m − θ) + {1}/{2} (m − θ̂)^T Γ^{−1} (m − θ̂)"
                : "{1}/{2} (θ̂ − θ)^T Γ^{−1} (θ̂ − θ)")
            + "   ε = %s",
        symja.copy(adaptation.epsilon()));
  }

  private void normalization() {
    Expr r = symja.copy(adaptation.r().value());
    switch (adaptation.law()) {
      case STANDARD -> script.show("N = 1   φ = " + (energy ? "U" : "V"));
      case NORMALIZED, MOMENTUM -> script.show("N = V^{1/r − 1}   φ = r V^{1/r}   r = %s", r);
      case BLENDED -> script.show("N = 1 + V^{1/r − 1}   φ = V + r V^{1/r}   r = %s", r);
    }
  }

  private void gain() {
    List<SortedMap<Integer, Expr>> gain = adaptation.gain();
    List<Expr> entries = gain.stream().flatMap(row -> row.values().stream()).toList();
    if (entries.size() == gain.size() && entries.stream().distinct().count() == 1) {
      script.show("Γ = %s", symja.copy(entries.get(0)));
      return;
    }
    List<Expr> lumps = symja.copy(model.plant().theta());
    List<SortedMap<Integer, Expr>> rows =
        gain.stream().<SortedMap<Integer, Expr>>map(TreeMap::new).toList();
    rows.forEach(row -> row.replaceAll((column, entry) -> symja.copy(entry)));
    script.matrix("Γ", rows.size(), rows, script.entries("Γ", lumps, lumps));
  }

  private void rho() {
    Expr omega = symja.copy(adaptation.omega().value());
    if (law.rho().isEmpty()) {
      script.show(
          "ω = %s", symja.atZero(List.of(omega), List.of(symja.copy(adaptation.rho()))).get(0));
      return;
    }
    script.say(
        "$V$ depends on the estimates, and $ρ$, which starts at 0, makes up for their change:");
    script.show("ρ\u0307 = −{ω N}/{ω′ (φ + ε)} V_θ θ̂\u0307   ω(ρ) = %s", omega);
  }

  private void ranges(List<Variable> variables) {
    for (Variable variable : variables) {
      Range range = variable.range();
      if (range.isLimited()) {
        script.show(
            script.name(symja.copy(variable.symbol()))
                + " ∈ ["
                + end(range.lower())
                + ", "
                + end(range.upper())
                + "]");
      }
    }
  }

  private static String end(double value) {
    return Double.isFinite(value) ? "`" + Numbers.text(value) + "`" : value < 0 ? "−∞" : "∞";
  }
}
