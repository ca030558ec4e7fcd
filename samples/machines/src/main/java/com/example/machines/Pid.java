package com.example.machines;

import static com.example.machines.Machines.vector;

import java.util.Map;
import java.util.Optional;

/**
 * What a careful engineer would write instead: feedforward from the model at the middle of its
 * ranges, feedback with poles at the rate, and an integrator at half the rate that stops while the
 * input is at a limit.
 */
final class Pid implements Rig.Loop {
  /** The inputs that give the outputs' highest derivatives a wanted value. */
  private interface Inverse {
    double[] inputs(double[] x, double[] wanted);
  }

  /** The outputs' first derivatives. */
  private interface Speeds {
    double[] of(double[] x);
  }

  private record Design(double limit, Speeds speeds, Inverse inverse) {}

  private static final Map<String, Design> DESIGNS =
      Map.of(
          "Stage",
          new Design(15, x -> vector(x[1]), (x, a) -> vector((7 * a[0] + 15 * x[1]) / 22)),
          "Antenna",
          new Design(400, x -> vector(x[1]), (x, a) -> vector(50 * a[0] + 4 * x[1])),
          "Spindle",
          new Design(
              80,
              x -> vector((0.1 * x[1] - 0.75) / 0.005),
              (x, a) -> vector(0.004 * 0.05 * a[0] + 0.5 * x[1] + 0.1 * x[0])),
          "Manipulator",
          new Design(60, x -> vector(x[2], x[3]), Pid::armTorques),
          "Cruise",
          new Design(
              6000, x -> vector(0), (x, a) -> vector(1800 * (a[0] + 0.0981) + 0.45 * x[0] * x[0])));

  private final Machine machine;
  private final Design design;
  private final double[] integrals;

  private Pid(Machine machine, Design design) {
    this.machine = machine;
    this.design = design;
    integrals = new double[machine.outputs()];
  }

  /** For the machines that follow a planned motion. */
  static Optional<Pid> forMachine(Machine machine) {
    return Optional.ofNullable(DESIGNS.get(machine.name())).map(design -> new Pid(machine, design));
  }

  @Override
  public void step(double[] x, double[] signals, double[] u) {
    int n = machine.outputs();
    double rate = machine.rate();
    double[] speeds = design.speeds().of(x);
    double[] wanted = new double[n];
    for (int i = 0; i < n; i++) {
      double error = x[i] - signals[i];
      // (s + λ)(s + λ/2), or (s + λ)²(s + λ/2).
      wanted[i] =
          machine.derivatives() == 1
              ? signals[n + i] - 1.5 * rate * error - 0.5 * rate * rate * integrals[i]
              : signals[2 * n + i]
                  - 2.5 * rate * (speeds[i] - signals[n + i])
                  - rate * rate * (2 * error + 0.5 * rate * integrals[i]);
    }
    double[] inputs = design.inverse().inputs(x, wanted);
    for (int i = 0; i < n; i++) {
      u[i] = Math.max(-design.limit(), Math.min(design.limit(), inputs[i]));
      integrals[i] += u[i] == inputs[i] ? machine.period() * (x[i] - signals[i]) : 0;
    }
  }

  private static double[] armTorques(double[] x, double[] a) {
    double[] arm = Machines.arm(x, vector(1.25, 0.4, 0.4));
    return vector(arm[0] * a[0] + arm[1] * a[1] + arm[3], arm[1] * a[0] + arm[2] * a[1] + arm[4]);
  }
}
