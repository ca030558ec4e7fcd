package org.clfgen.benchmarks;

/** One way to run the sampled controller of a system. */
interface Contender {
  /** Writes the input for the state x, then advances the estimates and ρ by one period. */
  void step(double[] x, double[] signals, double[] u);

  /** Goes back to the guess. */
  void reset();

  /** Returns the estimates, and then ρ. */
  double[] memory();
}
