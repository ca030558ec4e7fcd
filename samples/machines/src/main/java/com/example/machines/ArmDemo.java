package com.example.machines;

import java.util.Locale;
import org.clfgen.runtime.Status;

/**
 * Drives the two-link arm with its generated controller, and shows what it learns of the payload.
 */
public final class ArmDemo {
  private ArmDemo() {}

  public static void main(String[] args) {
    Machine arm = Machines.named("Manipulator");
    double[][] load = arm.loads().get(0);
    Manipulator controller = new Manipulator(arm.period());
    System.out.printf(
        Locale.ROOT,
        "The payload is %.1f kg at first, and then %.1f kg.%n",
        load[0][0],
        load[1][0]);
    System.out.println(" time/s  shoulder error/mrad  payload/kg");
    int[] steps = {0};
    Rig.Loop loop =
        (x, signals, u) -> {
          if (controller.step(x, signals, u) == Status.FAULT) {
            throw new IllegalStateException("fault: " + controller.lastFault());
          }
          if (++steps[0] % 700 == 0) {
            System.out.printf(
                Locale.ROOT,
                "%7.1f %20.2f %11.3f +/- %.3f%n",
                steps[0] * arm.period(),
                1000 * (x[Manipulator.State.q(1)] - controller.target(Manipulator.Output.q(1))),
                controller.estimate(Manipulator.Unknown.payload),
                controller.uncertainty(Manipulator.Unknown.payload));
          }
        };
    new Rig(arm, Manipulator.INPUTS).run(load, loop, 0);
  }
}
