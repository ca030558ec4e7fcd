package org.clfgen.runtime;

/** A one-step method with an estimate of its local error. */
interface StepMethod {
  /**
   * Steps from y at the time t to the time {@code end}.
   *
   * @param slope f(t, y)
   */
  void step(double t, double end, double[] y, double[] slope, double[] next, double[] error);
}
