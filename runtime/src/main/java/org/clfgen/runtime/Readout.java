package org.clfgen.runtime;

import java.util.Arrays;

/**
 * Values that follow from the learned state. They share most of their work, so all are computed
 * together, and kept until the learned state changes.
 */
final class Readout {
  final double[] values;

  private final double[] computedAt;
  private boolean computed;

  Readout(int size, int learnedSize) {
    values = new double[size];
    computedAt = new double[learnedSize];
  }

  /** Returns whether the caller must now compute the values at this learned state. */
  boolean moveTo(double[] learned) {
    if (computed && Arrays.equals(learned, computedAt)) {
      return false;
    }
    Doubles.copy(learned, computedAt);
    computed = true;
    return true;
  }
}
