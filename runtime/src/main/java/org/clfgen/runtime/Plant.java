package org.clfgen.runtime;

import java.util.List;

/**
 * The equations of motion of a model, for simulation. clfgen generates one beside each controller.
 * An instance serves one thread at a time.
 */
public interface Plant {
  /**
   * Evaluates ẋ = F(x, w, θ, u).
   *
   * @param truth the true values θ of the unknowns
   * @param dx receives ẋ
   */
  void derivative(double[] x, double[] signals, double[] truth, double[] u, double[] dx);

  /**
   * Returns Q = ω(ρ)(φ(V) + ε) + ½ θ̃ᵀΓ⁻¹θ̃, or its counterpart under momentum. Along the
   * continuous law Q never rises, unless a leak, a dead zone or a limit acts.
   *
   * @param v the value of V
   * @param learned θ̂, then â under momentum, then ρ if V depends on the unknowns
   * @return NaN if Q needs the state or the signals too
   */
  double q(double v, double[] learned, double[] truth);

  /** Returns Q for any model. One whose Q reads the state or the signals overrides this. */
  default double q(double v, double[] x, double[] signals, double[] learned, double[] truth) {
    return q(v, learned, truth);
  }

  /**
   * Evaluates the tracked outputs. A model with {@code track} overrides this.
   *
   * @param values receives three values for each output: itself, its target, and its error, which
   *     for an angle is taken the short way round
   */
  default void tracking(double[] x, double[] signals, double[] learned, double[] values) {}

  /**
   * Evaluates what the continuous law adds to the rate of the learned state, at every status but
   * {@link Status#FAULT}: the prediction term, and the rates of the cells. A sampled controller
   * does that work in its own step.
   *
   * @param rate receives the terms. The places that have none are left alone.
   */
  default void furtherRates(
      double[] x, double[] signals, double[] learned, double[] u, double[] truth, double[] rate) {}

  /** Returns the scenarios of the model, in the order of declaration. */
  List<Scenario> scenarios();
}
