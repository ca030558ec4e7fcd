package org.clfgen.compatibility;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.clfgen.runtime.Controller;
import org.clfgen.runtime.Plant;
import org.clfgen.runtime.Sample;
import org.clfgen.runtime.Scenario;
import org.clfgen.runtime.Signature;
import org.clfgen.runtime.Simulation;
import org.clfgen.runtime.SnapshotException;
import org.clfgen.runtime.Status;

/**
 * A user's program, which notes all that a controller tells it. It runs on every release's runtime,
 * so it calls only what the first one had.
 */
public final class Product {
  private static final double PERIOD = 0.001;
  private static final int STEPS = 200;

  private final Controller controller;
  private final Plant plant;
  private final Signature signature;
  private final Random random = new Random(1);
  private final List<Object> notes = new ArrayList<>();

  public Product(String controllerClass) throws ReflectiveOperationException {
    controller =
        Class.forName(controllerClass)
            .asSubclass(Controller.class)
            .getConstructor(double.class)
            .newInstance(PERIOD);
    plant =
        Class.forName(controllerClass + "Plant")
            .asSubclass(Plant.class)
            .getConstructor()
            .newInstance();
    signature = controller.signature();
  }

  /** Lets the controller of the named class learn, and writes its snapshot to the named file. */
  public static void main(String[] arguments) throws Exception {
    Product product = new Product(arguments[0]);
    product.steps();
    Files.write(Path.of(arguments[1]), product.controller.snapshot());
  }

  /** Uses the controller fresh, in simulation and from a snapshot, and returns the notes. */
  public List<Object> run(byte[] snapshot) throws SnapshotException {
    steps();
    simulations();
    controller.restore(snapshot);
    noteLearned();
    steps();
    return notes;
  }

  /** Seeded samples through each way to step, with bad readings, jitter and rest among them. */
  private void steps() {
    notes.add(
        List.of(signature.states(), signature.inputs(), signature.signals(), signature.unknowns()));
    notes.add(signature.plantFingerprint());
    double[] u = new double[signature.inputs().size()];
    for (int k = 0; k < STEPS; k++) {
      double[] x = draw(signature.states().size(), k % 17 == 0 ? 0 : k % 7 == 0 ? 1e-6 : 1);
      double[] signals = draw(signature.signals().size(), 1);
      if (k % 31 == 30) {
        x[0] = Double.NaN;
      }
      if (k % 3 == 0) {
        note(controller.step(x, signals, u), u);
      } else if (k % 3 == 1) {
        note(controller.step(x, signals, u, PERIOD * (2 * random.nextDouble() - 0.1)), u);
      } else {
        note(controller.control(x, signals, u), u);
        note(controller.adapt(x, signals, draw(u.length, 1)), u);
      }
      notes.add(controller.lyapunov(x));
    }
  }

  /** The end of the first half second of each scenario. */
  private void simulations() {
    for (Scenario scenario : plant.scenarios()) {
      controller.reset();
      Sample end =
          new Simulation(controller, plant, scenario.toBuilder().duration(0.5).build())
              .run(sample -> {});
      notes.addAll(List.of(scenario.name(), end.norm(), end.lyapunov(), end.q()));
      note(end.status(), new double[] {end.input(0)});
    }
  }

  private void note(Status status, double[] u) {
    notes.add(status.name() + " " + controller.lastFault().name());
    for (double input : u) {
      notes.add(input);
    }
    noteLearned();
  }

  private void noteLearned() {
    for (int i = 0; i < signature.unknowns().size(); i++) {
      notes.add(controller.estimate(i));
    }
    notes.add(controller.rho());
    notes.add(controller.gainFactor());
  }

  private double[] draw(int size, double scale) {
    return random.doubles(size).map(value -> scale * (2 * value - 1)).toArray();
  }
}
