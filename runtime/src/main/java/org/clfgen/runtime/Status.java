package org.clfgen.runtime;

/** What a step of a {@link Controller} did. */
public enum Status {
  /** The input is the control law's, and the estimates advance. */
  ADAPTING,

  /** The input is the control law's. V teaches nothing: it is 0, or x is in the dead zone. */
  AT_REST,

  /** The input is the best that the limits allow, and is not enough. Only prediction learns. */
  SATURATED,

  /**
   * The input is zero, clipped to the limits, and the estimates are unchanged. {@link
   * Controller#lastFault} gives the cause. The next good sample carries on.
   */
  FAULT
}
