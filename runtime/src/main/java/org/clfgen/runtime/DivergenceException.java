package org.clfgen.runtime;

/** A {@link Simulation} could not go on, because a value left all bounds or was not a number. */
public final class DivergenceException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final double time;
  private final String variable;
  private final String problem;

  DivergenceException(double time, String variable, String problem) {
    super("at t = " + time + " s, " + variable + " " + problem);
    this.time = time;
    this.variable = variable;
    this.problem = problem;
  }

  /** Returns the time at which the run ended, in seconds. */
  public double time() {
    return time;
  }

  /** Returns the name of the state, signal, input or unknown at fault, or "V" or "rho". */
  public String variable() {
    return variable;
  }

  /** Returns what became of that variable, such as "diverged". */
  public String problem() {
    return problem;
  }
}
