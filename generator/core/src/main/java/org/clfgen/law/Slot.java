package org.clfgen.law;

/** A place that a routine reads or writes. */
public record Slot(Store store, int index) {
  /** The arrays and scalars that routines work on. */
  public enum Store {
    STATE,
    SIGNALS,
    /** The estimates, the momentum vector, ρ and the cells, as far as the law has them. */
    LEARNED,
    /** The input that acts on the plant. */
    APPLIED,
    INPUT,
    RATE,
    /** b, for the solver of input limits. */
    LEVERAGE,
    /** The true values of the unknowns, in a simulation. */
    TRUTH,
    /** What was learned before the Euler step, in case that has to be undone. */
    SAVED,
    /** What the law hands to the update. */
    HANDED,
    /** The values of a readout. */
    VALUES,
    /** The one scalar argument of a routine. */
    ARGUMENT,
    LEAK,
    STIFFNESS;

    /** Whether this is one number, whose slot has the index 0. */
    public boolean isScalar() {
      return this == ARGUMENT || this == LEAK || this == STIFFNESS;
    }
  }
}
