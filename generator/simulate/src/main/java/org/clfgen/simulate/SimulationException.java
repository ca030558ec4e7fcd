package org.clfgen.simulate;

/** Nothing can be simulated on this machine, for a reason that the user can mend. */
public final class SimulationException extends RuntimeException {
  private static final long serialVersionUID = 1;

  SimulationException(String problem) {
    super(problem);
  }
}
