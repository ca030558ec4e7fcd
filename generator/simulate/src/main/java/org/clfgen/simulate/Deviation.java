package org.clfgen.simulate;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.clfgen.runtime.Sample;
import org.clfgen.runtime.Signature;

/**
 * How far a run is from where it should be, whatever the units: the norm of the tracked errors, or
 * else of the states, each divided by its scale.
 */
final class Deviation {
  /** A run has settled once its deviation stays within this share of the reference. */
  static final double SETTLED = 0.02;

  /** In scales. A target that turns for ever does not widen the band for ever. */
  private static final double WHOLE_SPAN = 2;

  private final boolean isTracking;
  private final double[] scales;
  private final double[] turns;
  private final double[] scaled;
  private final double[] firstTargets;
  private boolean startsAtRest;
  private double reference;
  private double size;

  Deviation(Variant variant) {
    Signature signature = variant.signature();
    isTracking = variant.columns().isTracking();
    firstTargets = new double[signature.outputs().size()];
    scales =
        isTracking
            ? IntStream.range(0, firstTargets.length).mapToDouble(signature::outputScale).toArray()
            : variant.stateScales();
    turns = variant.turns();
    scaled = new double[scales.length];
  }

  void add(Sample sample) {
    for (int i = 0; i < scales.length; i++) {
      scaled[i] = (isTracking ? sample.error(i) : shortWay(sample.state(i), turns[i])) / scales[i];
    }
    size = Columns.norm(scaled, 0, scaled.length);
    if (sample.index() == 0) {
      startsAtRest = size == 0;
      reference = size;
      Arrays.setAll(firstTargets, sample::target);
    }
    if (isTracking) {
      for (int i = 0; i < scales.length; i++) {
        scaled[i] = (sample.target(i) - firstTargets[i]) / scales[i];
      }
      double move = Columns.norm(scaled, 0, scaled.length);
      reference = Math.max(reference, Math.min(Math.max(move, size), WHOLE_SPAN));
    } else if (startsAtRest) {
      reference = Math.max(reference, size);
    }
  }

  private static double shortWay(double angle, double turn) {
    return Math.abs(angle) <= turn / 2 ? angle : Math.IEEEremainder(angle, turn);
  }

  double size() {
    return size;
  }

  /**
   * The deviation as a share of its start, or of its peak so far if it starts at 0. With tracking,
   * that peak always counts, and so does the farthest that the targets have moved.
   */
  double share() {
    return size == 0 ? 0 : size / reference;
  }
}
