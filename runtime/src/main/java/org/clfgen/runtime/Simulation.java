package org.clfgen.runtime;

/**
 * Runs a controller against its plant, through one scenario.
 *
 * <pre>{@code
 * Simulation simulation = new Simulation(new Servo(0.001), new ServoPlant(), ServoPlant.settle());
 * Sample end = simulation.run(0.5, sample -> {
 *   if (sample.isOutput()) {
 *     System.out.println(sample.time() + " " + sample.state(Servo.State.angle));
 *   }
 * });
 * }</pre>
 *
 * <p>Without a period in the scenario, the plant and the estimation law are integrated together
 * through {@link Controller#rates}, and the estimates are clamped to their ranges after each step.
 * With one, {@link Controller#step(double[], double[], double[], double)} gets the noisy state once
 * a period, and its input is held in between. A {@link Status#FAULT} of that step does not end the
 * run, just as it would not stop a machine. The controller's own period is not used.
 *
 * <p>The method is the classical Runge-Kutta method of order 4, at the scenario's step. A step is
 * cut short where a sample, a delayed input, a jump, an output time or the end falls inside it, so
 * those times are hit exactly. Where the loop is too fast for that step, error control subdivides
 * it, and an implicit method takes over if the loop is very stiff. Nothing is stored or allocated
 * per step.
 *
 * <p>A run starts from what the controller has learned so far, and leaves it with what it learned
 * in the run. Call {@link Controller#reset} to repeat one.
 */
public final class Simulation {
  /** Watches a run. To end one early, throw an exception. */
  public interface Observer {
    /** Is called at t = 0 and after every step. The sample is valid only during the call. */
    void observe(Sample sample);
  }

  // Beyond these, a run would take hours, or never end.
  private static final long MOST_EXTRA_STEPS = 2_000_000;
  private static final long MOST_EXTRA_STEPS_PER_STEP = 2000;

  private final Controller controller;
  private final Plant plant;
  private final Scenario scenario;

  /**
   * Constructs a simulation.
   *
   * @throws IllegalArgumentException if the scenario's vectors do not fit the controller
   */
  public Simulation(Controller controller, Plant plant, Scenario scenario) {
    this.controller = controller;
    this.plant = plant;
    this.scenario = scenario;
    int states = controller.signature().states().size();
    int unknowns = controller.signature().unknowns().size();
    Doubles.requireLength("the true values", scenario.truth(), unknowns);
    if (scenario.start().length > 0) {
      Doubles.requireLength("the starting state", scenario.start(), states);
    }
    int inputs = controller.signature().inputs().size();
    Doubles.spread("the noise", scenario.noise(), states);
    Doubles.spread("the resolution", scenario.resolution(), states);
    Doubles.spread("the delay", scenario.delay(), inputs);
    Doubles.spread("the lag", scenario.lag(), inputs);
    Doubles.spread("the bias", scenario.bias(), inputs);
  }

  /**
   * Runs the scenario to its end.
   *
   * @return the last sample
   * @throws DivergenceException if a state passes 1e100, a value is not finite, the continuous law
   *     takes ρ out of its window, or the run needs thousands of steps for each of the scenario's.
   *     The observer has seen every step before that.
   */
  public Sample run(Observer observer) {
    return run(new Ticks(Double.POSITIVE_INFINITY), true, observer);
  }

  /**
   * Like {@link #run(Observer)}, but also lands on each multiple of an interval. The observer still
   * sees every step, and knows those times by {@link Sample#isOutput}.
   *
   * @param every the output interval, in seconds
   */
  public Sample run(double every, Observer observer) {
    return run(new Ticks(Doubles.requirePositive("the output interval", every)), false, observer);
  }

  private Sample run(Ticks outputs, boolean outputAll, Observer observer) {
    ClosedLoop loop = new ClosedLoop(controller, plant, scenario);
    Ticks steps = new Ticks(scenario.step());
    Ticks samples = new Ticks(scenario.period().orElse(Double.POSITIVE_INFINITY));
    double end = scenario.duration();
    Sample now = loop.now;
    double stop = 0;
    long spareSteps = MOST_EXTRA_STEPS;
    for (; ; now.index++) {
      boolean stopped = now.time == stop;
      boolean sampled = stopped && samples.pass(now.time);
      boolean stepped = stopped && steps.pass(now.time);
      boolean asked = stopped && outputs.pass(now.time);
      now.last = now.time == end;
      now.controlled = sampled || !scenario.period().isPresent();
      now.output = asked || (outputAll && (sampled || stepped || now.last));
      loop.control();
      observer.observe(now);
      if (now.last) {
        return now;
      }
      if (sampled || stepped || asked) {
        spareSteps = Math.min(MOST_EXTRA_STEPS, spareSteps + MOST_EXTRA_STEPS_PER_STEP);
      } else if (--spareSteps < 0) {
        throw loop.tooFast(stopped);
      }
      if (stopped) {
        double next =
            Math.min(Math.min(steps.next(), samples.next()), Math.min(outputs.next(), end));
        // Of times that differ by rounding alone, report the one that the caller asked for.
        stop =
            loop.smoothUntil(
                Ticks.isDue(end, next)
                    ? end
                    : Ticks.isDue(outputs.next(), next) ? outputs.next() : next);
      }
      loop.advanceTowards(stop);
    }
  }
}
