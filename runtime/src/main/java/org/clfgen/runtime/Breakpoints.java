package org.clfgen.runtime;

/**
 * Finds the times at which a scenario's formulas jump or bend, so that no step straddles one. The
 * time between two of them is a <em>piece</em>.
 */
final class Breakpoints {
  private final Scenario.Signals pieces;
  private final double step;
  private final double[] first;
  private final double[] other;

  // The inside of the present stretch.
  private double from;
  private double to = Double.POSITIVE_INFINITY;

  Breakpoints(Scenario scenario) {
    pieces = scenario.pieces();
    step = scenario.step();
    first = new double[scenario.pieceCount()];
    other = new double[first.length];
  }

  /** Begins a stretch at t, and returns its end: the next breakpoint, or else the stop. */
  double begin(double t, double stop) {
    if (first.length == 0) {
      return stop;
    }
    double slack = 4 * Math.ulp(Math.max(stop, step));
    from = t + slack;
    to = Math.max(from, stop - slack);
    pieces.at(from, first);
    if (isInPiece(to)) {
      return stop;
    }
    double beyond = to;
    to = from;
    while (beyond - to > slack / 4) {
      double middle = to + (beyond - to) / 2;
      if (isInPiece(middle)) {
        to = middle;
      } else {
        beyond = middle;
      }
    }
    to = Math.max(from, to - slack);
    return beyond;
  }

  /** Moves a time off the ends of the stretch, where a formula may have its neighbour's value. */
  double inside(double t) {
    return Doubles.clip(t, from, to);
  }

  private boolean isInPiece(double t) {
    pieces.at(t, other);
    for (int i = 0; i < first.length; i++) {
      if (Double.compare(Math.floor(first[i]) + 0.0, Math.floor(other[i]) + 0.0) != 0) {
        return false;
      }
    }
    return true;
  }
}
