package org.clfgen.check.numeric;

import java.util.SplittableRandom;

/** Draws points of a region from a fixed seed. */
public final class Sampler {
  private static final long SEED = 0x5EED_C1F5L;

  /** Ways to spread the states; faults hide in different ones. */
  public enum Spread {
    UNIFORM,
    /** Faces, edges and corners. */
    BOUNDARY,
    /** Down to 1e-4 of the region. */
    INNER,
    /** Most states 0. */
    SPARSE,
    /** Down to 1e-30 of the region. */
    TINY,
    /** Each state at a scale of its own. */
    UNEVEN
  }

  private static final Spread[] SPREADS = Spread.values();

  private final Region region;
  private final SplittableRandom random = new SplittableRandom(SEED);

  public Sampler(Region region) {
    this.region = region;
  }

  /** The spreads in turn. */
  public static Spread spread(int turn) {
    return SPREADS[turn % SPREADS.length];
  }

  public int below(int bound) {
    return random.nextInt(bound);
  }

  /** Uniform in [−1, 1). */
  public double signed() {
    return 2 * random.nextDouble() - 1;
  }

  public double[] direction() {
    double[] direction = new double[region.size()];
    for (int i = 0; i < direction.length; i++) {
      direction[i] = signed();
    }
    return direction;
  }

  public double[] point(Spread spread) {
    double[] point = new double[region.size()];
    int spreadOver = region.states() > 0 ? region.states() : point.length;
    double shrink = spread == Spread.TINY ? decades(30) : spread == Spread.INNER ? decades(4) : 1;
    int kept = below(Math.max(1, spreadOver));
    boolean corner = random.nextBoolean();
    for (int i = 0; i < spreadOver; i++) {
      double value =
          switch (spread) {
            case UNIFORM -> uniform(i);
            case BOUNDARY -> corner || i == kept || random.nextBoolean() ? end(i) : uniform(i);
            case INNER, TINY -> shrink * inUnits(i);
            case SPARSE -> i == kept || below(spreadOver + 1) == 0 ? uniform(i) : 0;
            case UNEVEN -> decades(6) * uniform(i);
          };
      point[i] = region.clip(i, value);
    }
    for (int i = spreadOver; i < point.length; i++) {
      int kind = below(8);
      point[i] = kind < (corner ? 6 : 1) ? end(i) : kind == 7 ? region.clip(i, 0) : uniform(i);
    }
    return point;
  }

  /** Between 1 and 10^−most, uniform in the exponent. */
  public double decades(int most) {
    return StrictMath.pow(10, -most * random.nextDouble());
  }

  private double uniform(int i) {
    double share = random.nextDouble();
    return region.clip(i, (1 - share) * region.lower(i) + share * region.upper(i));
  }

  private double inUnits(int i) {
    double value = signed() * region.unit(i);
    return region.clip(i, value) == 0 ? -value : value;
  }

  private double end(int i) {
    return random.nextBoolean() ? region.lower(i) : region.upper(i);
  }
}
