package org.clfgen.runtime;

/**
 * Moves ẏ = f(t, y) from stop to stop, each time in one Runge-Kutta step as long as that is sound.
 *
 * <p>A step is unsound if its error is large and the fastest mode is too fast for it. From the
 * first such step on, the run is <em>refined</em>: error control chooses the steps, and an implicit
 * method takes those that are far longer than that mode. A large error without a fast mode comes
 * from rounding or from a jump of f, as in chatter. No step cures that, so it is tolerated.
 */
final class Integrator {
  // The relative error that draws suspicion, and the h·|λ| that confirms it. A mode with that
  // h·|λ| has about that error, (hλ)⁴/72, or more.
  private static final double PLAIN_TOLERANCE = 1e-4;
  private static final double PLAIN_REACH = 0.5;
  private static final double REFINED_TOLERANCE = 1e-6;
  private static final double REFINED_REACH = 0.1;

  /** The h·|λ| up to which the explicit method is used. It is stable to about 2.8. */
  private static final double STABLE_REACH = 2;

  /** Below this share of its peak, an element's error is no longer measured against itself. */
  private static final double FAINT = 1e-6;

  /** An element that has stayed below this share of the largest may be nothing but rounding. */
  private static final double LEAST_SIZE = 1e-9;

  private static final int STEPS_PER_RADIUS = 32;

  /** The state, which the caller may change between steps. */
  final double[] y;

  private final VectorField field;
  private final double step;
  private final StepMethod explicit;
  private final SpectralRadius spectrum;
  private final double[] slope;
  private final double[] next;
  private final double[] error;
  private final double[] ahead;

  /** The largest |y| so far. */
  private final double[] peaks;

  /** The peaks, but positive. */
  private final double[] sizes;

  /** The error per second that was lately found to have no cure. */
  private final double[] tolerated;

  private StepMethod implicit;
  private boolean refined;
  private double wanted = Double.POSITIVE_INFINITY;
  private double radius;
  private int radiusAge;

  /** Stops will be at most {@code step} apart. */
  Integrator(VectorField field, int size, double step) {
    this.field = field;
    this.step = step;
    y = new double[size];
    slope = new double[size];
    next = new double[size];
    error = new double[size];
    ahead = new double[size];
    peaks = new double[size];
    sizes = new double[size];
    tolerated = new double[size];
    explicit = new RungeKutta(field, size);
    implicit = explicit;
    spectrum = new SpectralRadius(field, sizes);
  }

  /** Takes one step from t towards the stop, and returns the time that it reached. */
  double advance(double t, double stop) {
    field.slope(t, y, slope);
    updateSizes();
    if (refined && ++radiusAge >= STEPS_PER_RADIUS) {
      measureRadius(t);
    }
    double shortest = 16 * Math.ulp(Math.max(stop, step));
    while (true) {
      double longest =
          !refined || implicitPays() ? wanted : Math.min(wanted, STABLE_REACH / radius);
      double parts = Math.ceil((stop - t) / Math.max(longest, shortest));
      double end = parts <= 1 ? stop : t + (stop - t) / parts;
      if (attempt(t, end, longest <= shortest)) {
        Doubles.copy(next, y);
        return end;
      }
      refined = true;
    }
  }

  /** Returns the element whose error in the last step was largest for its size. */
  int hardest() {
    int hardest = 0;
    for (int i = 1; i < y.length; i++) {
      if (Math.abs(error[i]) / sizes[i] > Math.abs(error[hardest]) / sizes[hardest]) {
        hardest = i;
      }
    }
    return hardest;
  }

  /** Returns whether the step stands, and sets the length that is wanted of the next. */
  private boolean attempt(double t, double end, boolean isShortest) {
    double h = end - t;
    try {
      method(isShortest ? 0 : h).step(t, end, y, slope, next, error);
    } catch (DivergenceException e) {
      if (isShortest) {
        throw e;
      }
      wanted = h / 4;
      radiusAge = STEPS_PER_RADIUS;
      return false;
    }
    double excess = excess(h);
    if (!(excess <= 1) && !isShortest) {
      if (isTooLong(t, end)) {
        wanted = h * (excess < 4096 ? factor(excess) : 0.1);
        return false;
      }
      for (int i = 0; i < y.length; i++) {
        tolerated[i] = Math.max(tolerated[i], 4 * Math.abs(error[i]) / h);
      }
      excess = 0;
    }
    if (refined && excess <= 1) {
      wanted = Math.max(wanted, h * Math.min(4, factor(excess)));
    }
    return true;
  }

  /** By how much h may change, if the error goes with h⁴ and is to end well within its bound. */
  private static double factor(double excess) {
    return 0.8 / Math.sqrt(Math.sqrt(excess));
  }

  /** The largest error, in multiples of what is allowed. */
  private double excess(double h) {
    double worst = 0;
    for (int i = 0; i < y.length; i++) {
      double size = Math.max(Math.abs(y[i]), Math.abs(next[i])) + FAINT * sizes[i];
      worst = Math.max(worst, (Math.abs(error[i]) - h * tolerated[i]) / size);
    }
    return worst / (refined ? REFINED_TOLERANCE : PLAIN_TOLERANCE);
  }

  private boolean isTooLong(double t, double end) {
    double fastest = (refined ? REFINED_REACH : PLAIN_REACH) / (end - t);
    if (!refined || radius <= fastest) {
      measureRadius(t);
    }
    if (radius > fastest || spectrum.at(end, next) > fastest) {
      return true;
    }
    // A step may have bounced off a steep wall, and end as far from it as it began.
    for (int i = 0; i < y.length; i++) {
      ahead[i] = y[i] + (end - t) * slope[i];
    }
    return spectrum.at(end, ahead) > fastest;
  }

  private void measureRadius(double t) {
    double measured = spectrum.at(t, y);
    radius = Doubles.isFinite(measured) ? measured : 0;
    radiusAge = 0;
  }

  /** An implicit step costs about as much as this many explicit ones, with its factorizations. */
  private boolean implicitPays() {
    return radius * step > STABLE_REACH * (50 + y.length * (y.length / 8.0));
  }

  private StepMethod method(double h) {
    if (h * radius <= STABLE_REACH || !refined || !implicitPays()) {
      return explicit;
    }
    if (implicit instanceof RungeKutta) {
      implicit = new ImplicitExtrapolation(field, sizes); // Only now, since it holds two matrices.
    }
    return implicit;
  }

  private void updateSizes() {
    double largest = 0;
    for (int i = 0; i < y.length; i++) {
      peaks[i] = Math.max(peaks[i], Math.abs(y[i]));
      largest = Math.max(largest, peaks[i]);
      tolerated[i] = tolerated[i] < Double.MIN_NORMAL ? 0 : 0.9 * tolerated[i];
    }
    for (int i = 0; i < y.length; i++) {
      sizes[i] = Math.max(peaks[i], LEAST_SIZE * (largest > 1e-200 ? largest : 1));
    }
  }
}
