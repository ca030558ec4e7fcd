package org.clfgen.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.clfgen.runtime.Controller;
import org.clfgen.runtime.DivergenceException;
import org.clfgen.runtime.Sample;
import org.clfgen.runtime.Scenario;
import org.clfgen.runtime.Signature;
import org.clfgen.runtime.Simulation;
import org.clfgen.runtime.Status;

/** One pass of the runtime's {@link Simulation}, with what goes wrong in it put into words. */
final class ObservedLoop implements Simulation.Observer {
  private static final int STEPS_PER_UPDATE = 256;

  private final Controller controller;
  private final double duration;
  private final DoubleConsumer progress;
  private final Simulation.Observer observer;
  private final List<String> errors = new ArrayList<>();

  private ObservedLoop(
      Controller controller,
      double duration,
      DoubleConsumer progress,
      Simulation.Observer observer) {
    this.controller = controller;
    this.duration = duration;
    this.progress = progress;
    this.observer = observer;
  }

  /**
   * Returns the first fault of a sampled controller, and the divergence that ended the run.
   *
   * @param progress receives the share that is done
   */
  static List<String> run(
      Variant variant,
      Scenario scenario,
      OptionalDouble every,
      DoubleConsumer progress,
      Simulation.Observer observer) {
    ObservedLoop loop =
        new ObservedLoop(variant.newController(), scenario.duration(), progress, observer);
    Simulation simulation = new Simulation(loop.controller, variant.program().newPlant(), scenario);
    try {
      if (every.isPresent()) {
        simulation.run(every.getAsDouble(), loop);
      } else {
        simulation.run(loop);
      }
    } catch (DivergenceException e) {
      loop.errors.add(at(e.time()) + e.variable() + " " + e.problem());
    }
    progress.accept(1);
    return loop.errors;
  }

  @Override
  public void observe(Sample sample) {
    if (sample.status() == Status.FAULT && errors.isEmpty()) {
      errors.add(at(sample.time()) + faultIn(sample) + ", so the controller returned FAULT");
    }
    if (sample.index() % STEPS_PER_UPDATE == 0) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException();
      }
      progress.accept(sample.time() / duration);
    }
    observer.observe(sample);
  }

  private String faultIn(Sample sample) {
    return switch (controller.lastFault()) {
      case OMEGA_COLLAPSED -> "rho fell until omega collapsed";
      case OMEGA_RAN_AWAY -> "rho ran away";
      default -> notFinite(sample) + " has no finite value";
    };
  }

  private String notFinite(Sample sample) {
    if (!Double.isFinite(sample.lyapunov())) {
      return "V";
    }
    Signature signature = controller.signature();
    double[] x = IntStream.range(0, signature.states().size()).mapToDouble(sample::state).toArray();
    double[] w =
        IntStream.range(0, signature.signals().size()).mapToDouble(sample::signal).toArray();
    List<String> inputs = signature.inputs();
    if (controller.control(x, w, new double[inputs.size()]) == Status.FAULT) {
      return inputs.size() == 1 ? inputs.get(0) : "an input";
    }
    return signature.unknowns().size() == 1 ? signature.unknowns().get(0) : "an estimate";
  }

  private static String at(double time) {
    return "at t = " + Numbers.plain(time) + " s, ";
  }
}
