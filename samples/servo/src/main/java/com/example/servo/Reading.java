package com.example.servo;

import java.util.Locale;
import org.clfgen.runtime.Status;

/** One line of telemetry, copied on the loop's thread so that another thread can print it. */
final class Reading {
  static final String HEADER = " time/s  error/rad  voltage/V  inertia  friction     load  status";

  final double time;

  /** The largest tracking error since the last reading, in rad. */
  final double error;

  final double voltage;
  final double inertia;
  final double friction;
  final double load;
  final Status status;

  Reading(double time, double error, double voltage, Servo controller, Status status) {
    this.time = time;
    this.error = error;
    this.voltage = voltage;
    this.status = status;
    inertia = controller.estimate(Servo.Unknown.inertia);
    friction = controller.estimate(Servo.Unknown.friction);
    load = controller.estimate(Servo.Unknown.load);
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%7.1f %10.4f %10.2f %8.4f %9.4f %8.3f  %s",
        time,
        error,
        voltage,
        inertia,
        friction,
        load,
        status);
  }
}
