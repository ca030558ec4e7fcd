package com.example.machines;

import java.util.List;

/**
 * A true machine behind a model of the same name, with the task that it is given.
 *
 * @param rate the model's, which sets the rig's unit of time
 * @param noise per state, the standard deviation of its sensor
 * @param stops the values that the first states visit in turn, one array per stop
 * @param derivatives of the target that the controller is given; 0 for a bare set point
 * @param loads sets of true values, each as it is before and after a change
 */
@SuppressWarnings("ArrayRecordComponent") // Machines are never compared or changed.
record Machine(
    String name,
    double rate,
    double period,
    double[] start,
    double[] noise,
    double[][] stops,
    int derivatives,
    List<double[][]> loads,
    Dynamics dynamics) {

  /** ẋ at the true values p. */
  interface Dynamics {
    double[] rates(double[] x, double[] u, double[] p);
  }

  int outputs() {
    return stops[0].length;
  }
}
