package org.clfgen.benchmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.clfgen.runtime.Controller;
import org.clfgen.runtime.Plant;
import org.clfgen.runtime.Scenario;
import org.clfgen.runtime.Signature;
import org.clfgen.runtime.Simulation;

/**
 * The round that every contender runs: a reset, then one step on each of the same measurements. The
 * estimates feed back from step to step, and the reset keeps them near the guess.
 */
final class Workload {
  static final int STEPS = 1024;
  static final double PERIOD = 0.001;

  /** In the state's own unit. Without noise, the branches of a step would be easy to predict. */
  private static final double NOISE = 1e-3;

  private final double[][] states = new double[STEPS][];
  private final double[][] signals = new double[STEPS][];
  private final double[] u;

  private Workload(Signature signature) {
    u = new double[signature.inputs().size()];
  }

  /** Seeded states between −1 and 1, for a system without signals. */
  static Workload random(Signature signature) {
    Workload workload = new Workload(signature);
    Random random = new Random(1);
    Arrays.setAll(
        workload.states, i -> vector(signature.states(), j -> 2 * random.nextDouble() - 1));
    Arrays.fill(workload.signals, new double[0]);
    return workload;
  }

  /** The start of a machine's scenario in closed loop, as noisy sensors show it. */
  static Workload recorded(Controller controller, Plant plant) {
    Signature signature = controller.signature();
    Scenario scenario =
        plant.scenarios().get(0).toBuilder().period(PERIOD).duration(STEPS * PERIOD).build();
    Random random = new Random(1);
    List<double[]> states = new ArrayList<>();
    List<double[]> signals = new ArrayList<>();
    new Simulation(controller, plant, scenario)
        .run(
            sample -> {
              if (sample.isControlled()) {
                states.add(
                    vector(
                        signature.states(), j -> sample.state(j) + NOISE * random.nextGaussian()));
                signals.add(vector(signature.signals(), sample::signal));
              }
            });
    Workload workload = new Workload(signature);
    Arrays.setAll(workload.states, states::get);
    Arrays.setAll(workload.signals, signals::get);
    return workload;
  }

  void run(Contender contender) {
    contender.reset();
    for (int i = 0; i < STEPS; i++) {
      contender.step(states[i], signals[i], u);
    }
  }

  /** Runs the round, and returns the state, the signals, the input and the memory of each step. */
  double[][] trace(Contender contender) {
    contender.reset();
    double[][] rows = new double[STEPS][];
    for (int i = 0; i < STEPS; i++) {
      contender.step(states[i], signals[i], u);
      rows[i] =
          Arrays.stream(new double[][] {states[i], signals[i], u, contender.memory()})
              .flatMapToDouble(Arrays::stream)
              .toArray();
    }
    return rows;
  }

  private static double[] vector(List<String> names, IntToDoubleFunction element) {
    return IntStream.range(0, names.size()).mapToDouble(element).toArray();
  }
}
