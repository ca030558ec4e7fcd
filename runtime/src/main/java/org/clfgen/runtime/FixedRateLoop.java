package org.clfgen.runtime;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;

/**
 * Calls sense, step and actuate once in each period of a controller.
 *
 * <p>Cycle k is due at start + k·period, so lateness does not build up. A cycle that ends after the
 * next deadline is an overrun. The deadlines that it missed are skipped, and never made up for in a
 * burst. Each cycle adapts by one period, unless {@link #adaptByElapsedTime} says otherwise. Where
 * the system's timer is too coarse for the period, the loop {@linkplain #isSpinning spins}.
 *
 * <p>However {@link #run} ends, its last act is to write the safe input to the actuators, and it
 * throws an {@link UnsafeStopException} if that fails. Its cycles do not allocate.
 */
public final class FixedRateLoop implements Runnable {
  /** The sensors and actuators. All calls come from the thread that runs the loop. */
  public interface Machine {
    /** Writes the measured state and the signals. Write NaN for a reading that failed. */
    void sense(double[] x, double[] signals);

    /** Applies the input until the next call. The array is valid only during the call. */
    void actuate(double[] u);

    /** Is called after each cycle has actuated. This is the place to read the controller. */
    default void report(Status status) {}

    /**
     * Applies the safe input as the loop ends, up to three times if it throws. Override it to
     * reopen a channel that a failure or an interrupt has closed, or to cut the power another way.
     */
    default void actuateSafely(double[] safeInput) {
      actuate(safeInput);
    }

    /**
     * Is called when the safe input could not be written, before the exception is thrown. It prints
     * the exception to standard error, since an executor would keep it to itself.
     */
    default void alarm(UnsafeStopException failure) {
      failure.printStackTrace();
    }
  }

  /** A monotonic clock. */
  public interface Clock {
    /** Returns the time in nanoseconds, from any origin. */
    long nanoTime();

    /** Waits for about this long. It may return early; the loop then waits again. */
    void sleep(long nanoseconds);

    /** Returns the clock of {@link System#nanoTime}. */
    static Clock system() {
      return new Clock() {
        @Override
        public long nanoTime() {
          return System.nanoTime();
        }

        @Override
        public void sleep(long nanoseconds) {
          LockSupport.parkNanos(nanoseconds);
        }
      };
    }
  }

  /** The longest that a stop waits for a sleeping loop to notice it. */
  private static final long LONGEST_SLEEP = 10_000_000;

  private static final int SAFE_WRITES = 3;

  /** The late wakes that a timer is allowed at first, and once it has often been on time. */
  private static final int FIRST_PATIENCE = 3;

  private static final int MOST_PATIENCE = 100;

  /** So many equal readings take milliseconds, so the clock cannot time a spin. */
  private static final int MOST_EQUAL_READINGS = 200_000;

  private final Controller controller;
  private final Machine machine;
  private final Clock clock;
  private final double[] safeInput;
  private final double[] x;
  private final double[] signals;
  private final double[] u;
  private final AtomicBoolean running = new AtomicBoolean();
  private volatile boolean stopped;
  private volatile long cycles;
  private volatile long overruns;
  private volatile boolean spinning;
  private volatile double longestStep;
  private int patience = FIRST_PATIENCE;
  private boolean interrupted;

  /** Constructs a loop on the system's clock. Its safe input is zero, clipped to the limits. */
  public FixedRateLoop(Controller controller, Machine machine) {
    this(controller, machine, Clock.system());
  }

  /** Constructs a loop whose safe input is zero, clipped to the limits. */
  public FixedRateLoop(Controller controller, Machine machine, Clock clock) {
    this(controller, machine, clock, controller.signature().safeInput);
  }

  /**
   * Constructs a loop.
   *
   * @param safeInput what the actuators are left at when the loop ends
   * @throws IllegalArgumentException if the safe input is not finite and within the limits
   */
  public FixedRateLoop(Controller controller, Machine machine, Clock clock, double[] safeInput) {
    Signature signature = controller.signature();
    this.controller = controller;
    this.machine = machine;
    this.clock = clock;
    this.safeInput = safeInput.clone();
    x = new double[signature.states().size()];
    signals = new double[signature.signals().size()];
    u = new double[signature.inputs().size()];
    Doubles.requireLength("the safe input", safeInput, u.length);
    for (int i = 0; i < u.length; i++) {
      double value = safeInput[i];
      if (!Doubles.isFinite(value)
          || value < signature.inputLower(i)
          || value > signature.inputUpper(i)) {
        throw new IllegalArgumentException(
            "the safe value of " + signature.inputs().get(i) + " is outside its limits: " + value);
      }
    }
  }

  /**
   * Lets each cycle adapt by the time since the one before, so that learning keeps its pace when
   * cycles are late or skipped.
   *
   * @param longest the most that one cycle adapts by, in seconds, so that a stall does not become a
   *     leap of the estimates
   * @return this loop
   * @throws IllegalArgumentException if that is less than the period, or not finite
   */
  public FixedRateLoop adaptByElapsedTime(double longest) {
    if (Doubles.requirePositive("the longest step", longest) < controller.period()) {
      throw new IllegalArgumentException("the longest step is less than the period: " + longest);
    }
    longestStep = longest;
    return this;
  }

  /**
   * Runs the loop on a new thread, on which an interrupt means {@link #stop}. No interrupt reaches
   * the machine there, so none can close its channel to the actuators.
   *
   * @return the thread, to be joined before the program exits
   */
  public Thread start(String threadName) {
    Thread thread =
        new Thread(this, threadName) {
          @Override
          public void interrupt() {
            stopped = true;
          }
        };
    thread.setDaemon(false);
    thread.start();
    return thread;
  }

  /**
   * Runs on the calling thread until {@link #stop}, an interrupt or an exception from the machine.
   * An exception is thrown on.
   *
   * <p>An interrupt is cleared before each call of the machine, and set again at the end. One that
   * arrives during a call still closes an interruptible channel, such as a {@code FileChannel}. Use
   * {@link #start} to rule that out.
   *
   * @throws UnsafeStopException if the safe input could not be written, whatever ended the loop
   * @throws IllegalStateException if the loop is running already, or if the clock can neither sleep
   *     nor count finely enough for the period
   */
  @Override
  public void run() {
    if (!running.compareAndSet(false, true)) {
      throw new IllegalStateException("the loop is running already");
    }
    interrupted = false;
    try {
      cycleUntilStopped();
    } catch (Throwable failure) {
      end(failure);
      throw failure;
    }
    end();
  }

  /** Ends the loop for good, once its present cycle is done. Any thread may call this. */
  public void stop() {
    stopped = true;
  }

  /** Returns the number of cycles so far. Any thread may call this. */
  public long cycles() {
    return cycles;
  }

  /** Returns how many cycles ended after the next one was due. Any thread may call this. */
  public long overruns() {
    return overruns;
  }

  /**
   * Returns whether the loop has stopped sleeping, and keeps a processor busy between cycles. It
   * does so for good once sleeps keep ending over half a period late. Any thread may call this.
   */
  public boolean isSpinning() {
    return spinning;
  }

  private void cycleUntilStopped() {
    double period = controller.period() * 1e9;
    long start = clock.nanoTime();
    long previous = start;
    long slot = 0;
    long done = cycles;
    long late = overruns;
    while (await(start + Math.round(slot * period))) {
      double dt = controller.period();
      long now = clock.nanoTime();
      if (longestStep > 0 && slot > 0) {
        dt = Math.min((now - previous) / 1e9, longestStep);
      }
      previous = now;
      machine.sense(x, signals);
      Status status = controller.step(x, signals, u, dt);
      takeInterrupt();
      machine.actuate(u);
      cycles = ++done;
      takeInterrupt();
      machine.report(status);
      slot++;
      long elapsed = clock.nanoTime() - start;
      if (elapsed > Math.round(slot * period)) {
        overruns = ++late;
        slot = (long) Math.ceil(elapsed / period);
      }
    }
  }

  /** Waits until a reading of the clock, and returns false if the loop is to end instead. */
  private boolean await(long due) {
    boolean slept = false;
    long before = 0;
    int equalReadings = 0;
    while (!takeInterrupt() && !stopped) {
      long remaining = due - clock.nanoTime();
      if (remaining <= 0) {
        if (slept) {
          boolean late = -remaining > controller.period() * 1e9 / 2;
          patience = late ? patience - 1 : Math.min(patience + 1, MOST_PATIENCE);
          spinning = patience == 0;
        }
        return true;
      }
      if (!spinning) {
        clock.sleep(Math.min(remaining, LONGEST_SLEEP));
        slept = true;
      } else if (remaining != before) {
        before = remaining;
        equalReadings = 0;
      } else if (++equalReadings > MOST_EQUAL_READINGS) {
        throw new IllegalStateException(
            "the clock is too coarse for a period of "
                + controller.period()
                + " s: its sleeps end late, and its time stands still between them");
      }
    }
    return false;
  }

  /** Clears the interrupt, with which a channel would close itself, and returns if one has come. */
  private boolean takeInterrupt() {
    interrupted |= Thread.interrupted();
    return interrupted;
  }

  /** Leaves the actuators safe, after the failure that ended the loop, if one did. */
  private void end(Throwable... failures) {
    try {
      for (int attempt = 1; ; attempt++) {
        try {
          takeInterrupt();
          Doubles.copy(safeInput, u);
          machine.actuateSafely(u);
          return;
        } catch (Throwable refusal) {
          if (attempt == SAFE_WRITES) {
            throw alarm(new UnsafeStopException(refusal), failures);
          }
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
      running.set(false);
    }
  }

  private UnsafeStopException alarm(UnsafeStopException unsafe, Throwable[] failures) {
    for (Throwable failure : failures) {
      unsafe.addSuppressed(failure);
    }
    try {
      takeInterrupt();
      machine.alarm(unsafe);
    } catch (Throwable failure) {
      if (failure != unsafe) {
        unsafe.addSuppressed(failure);
      }
    }
    return unsafe;
  }
}
