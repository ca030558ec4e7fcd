package com.example.servo;

import java.util.function.Consumer;
import org.clfgen.runtime.FixedRateLoop;
import org.clfgen.runtime.FixedRateLoop.Clock;
import org.clfgen.runtime.Status;

/** Swings the motor to and fro for a while, and adds to its load in the third quarter. */
final class Sweep implements FixedRateLoop.Machine {
  private static final double LIGHT_LOAD = 0.15; // N·m
  private static final double HEAVY_LOAD = 0.2; // N·m

  private static final double FREQUENCY = 2; // rad/s
  private static final double READING_INTERVAL = 0.5; // s

  final FixedRateLoop loop;
  final Motor motor;

  private final Servo controller;
  private final Clock clock;
  private final double duration;
  private final Consumer<Reading> telemetry;
  private final long start;
  private double time;
  private double worstError;
  private int readings;

  Sweep(Servo controller, Clock clock, double duration, Consumer<Reading> telemetry) {
    this.controller = controller;
    this.clock = clock;
    this.duration = duration;
    this.telemetry = telemetry;
    motor = new Motor(clock);
    loop = new FixedRateLoop(controller, this, clock);
    start = clock.nanoTime();
  }

  @Override
  public void sense(double[] x, double[] signals) {
    time = (clock.nanoTime() - start) / 1e9;
    motor.setLoad(time < duration / 2 || time > 0.75 * duration ? LIGHT_LOAD : HEAVY_LOAD);

    // The reference angle 1 − cos(ωt) starts where the motor stands, and at rest.
    double cos = Math.cos(FREQUENCY * time);
    x[Servo.State.angle] = motor.readAngle();
    x[Servo.State.speed] = motor.readSpeed();
    signals[Servo.Signal.ref] = 1 - cos;
    signals[Servo.Signal.ref_speed] = FREQUENCY * Math.sin(FREQUENCY * time);
    signals[Servo.Signal.ref_acceleration] = FREQUENCY * FREQUENCY * cos;
    worstError = Math.max(worstError, Math.abs(x[Servo.State.angle] - signals[Servo.Signal.ref]));
  }

  @Override
  public void actuate(double[] u) {
    motor.setVoltage(u[Servo.Input.voltage]);
  }

  @Override
  public void report(Status status) {
    if (time >= (readings + 1) * READING_INTERVAL) {
      readings = (int) (time / READING_INTERVAL);
      telemetry.accept(new Reading(time, worstError, motor.voltage(), controller, status));
      worstError = 0;
    }
    if (time >= duration) {
      loop.stop();
    }
  }
}
