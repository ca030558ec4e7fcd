package com.example.servo;

import java.util.Random;
import org.clfgen.runtime.FixedRateLoop.Clock;

/**
 * Stands in for the hardware: a DC motor with a 12 V supply and noisy sensors. It moves with the
 * clock, whether or not the controller keeps up.
 */
final class Motor {
  private static final double SUPPLY = 12; // V
  private static final double INERTIA = 0.00625; // kg·m²
  private static final double DRIVE = 0.05; // N·m per V
  private static final double FRICTION = 0.0125; // N·m·s
  private static final double ANGLE_NOISE = 0.0002; // rad
  private static final double SPEED_NOISE = 0.01; // rad/s

  private final Clock clock;
  private final Random random = new Random(1);
  private long updated;
  private double angle;
  private double speed;
  private double voltage;
  private double load;

  Motor(Clock clock) {
    this.clock = clock;
    updated = clock.nanoTime();
  }

  double readAngle() {
    catchUp();
    return angle + ANGLE_NOISE * random.nextGaussian();
  }

  double readSpeed() {
    catchUp();
    return speed + SPEED_NOISE * random.nextGaussian();
  }

  double voltage() {
    return voltage;
  }

  void setVoltage(double voltage) {
    catchUp();
    this.voltage = Math.max(-SUPPLY, Math.min(SUPPLY, voltage));
  }

  /** Sets the load torque in N·m. */
  void setLoad(double load) {
    catchUp();
    this.load = load;
  }

  /** Solves inertia·speed' = drive·voltage − friction·speed − load exactly, up to the present. */
  private void catchUp() {
    long now = clock.nanoTime();
    double dt = (now - updated) / 1e9;
    double finalSpeed = (DRIVE * voltage - load) / FRICTION;
    double change = (speed - finalSpeed) * Math.expm1(-FRICTION / INERTIA * dt);
    angle += finalSpeed * dt - change * INERTIA / FRICTION;
    speed += change;
    updated = now;
  }
}
