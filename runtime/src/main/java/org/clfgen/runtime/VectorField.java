package org.clfgen.runtime;

/** The right side of ẏ = f(t, y). */
interface VectorField {
  /**
   * Writes f(t, y).
   *
   * @throws DivergenceException where y or f has no finite value
   */
  void slope(double t, double[] y, double[] slope);
}
