package org.clfgen.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
import org.clfgen.source.Numbers;

/** One pass of the runtime's {@link Simulation}, with what goes wrong in it put into words. */
final class ObservedLoop implements Simulation.Observer {
  /**
   * What went wrong.
   *
   * @param errors the first fault of a sampled controller, and the divergence that ended the run
   * @param exit where the run first left the declared ranges
   */
  record Ending(List<String> errors, Optional<String> exit) {
    boolean failed() {
      return !errors.isEmpty();
    }
  }

  private static final class Runaway extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private static final int STEPS_PER_UPDATE = 256;

  private final Controller controller;
  private final double duration;
  private final DoubleConsumer progress;
  private final Simulation.Observer observer;
  private final RangeWatch ranges;
  private final List<String> errors = new ArrayList<>();

  private ObservedLoop(
      Variant variant, Scenario scenario, DoubleConsumer progress, Simulation.Observer observer) {
    controller = variant.program().newController(scenario.period().orElse(scenario.step()));
    duration = scenario.duration();
    ranges = new RangeWatch(variant);
    this.progress = progress;
    this.observer = observer;
  }

  /**
   * Runs a scenario on a new controller.
   *
   * @param progress receives the share that is done
   */
  static Ending run(
      Variant variant,
      Scenario scenario,
      OptionalDouble every,
      DoubleConsumer progress,
      Simulation.Observer observer) {
    ObservedLoop loop = new ObservedLoop(variant, scenario, progress, observer);
    Simulation simulation = new Simulation(loop.controller, variant.program().newPlant(), scenario);
    try {
      if (every.isPresent()) {
        simulation.run(every.getAsDouble(), loop);
      } else {
        simulation.run(loop);
      }
    } catch (DivergenceException e) {
      loop.fail(e.time(), e.variable() + " " + e.problem());
    } catch (Runaway e) {
      // The error is noted, and what would follow tells nothing more.
    }
    progress.accept(1);
    return new Ending(loop.errors, loop.ranges.exit());
  }

  @Override
  public void observe(Sample sample) {
    Optional<String> runaway = ranges.add(sample);
    if (sample.status() == Status.FAULT && errors.isEmpty()) {
      fail(sample.time(), faultIn(sample) + ", so the controller returned FAULT");
    }
    if (sample.index() % STEPS_PER_UPDATE == 0) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException();
      }
      progress.accept(sample.time() / duration);
    }
    observer.observe(sample);
    if (runaway.isPresent()) {
      fail(sample.time(), runaway.get());
      throw new Runaway();
    }
  }

  private void fail(double time, String what) {
    String cause =
        errors.isEmpty()
            ? ranges.causeOfFailure().map(exit -> exit + "; as a result, ").orElse("")
            : "";
    errors.add(cause + at(time) + what);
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

  static String at(double time) {
    return "at t = " + Numbers.text(time, 7) + " s, ";
  }
}
