package org.clfgen.algebra;

/** An allowance of work, in about one addition a unit. Unlike a clock, it gives repeatable runs. */
public final class Allowance {
  private long left;

  /** For work that needs no limit, or gets one later. */
  public Allowance() {
    this(Long.MAX_VALUE);
  }

  public Allowance(long units) {
    this.left = units;
  }

  /** Larger formulas get more work but fewer points, so that no size takes long. */
  public static long forSearchOver(int nodes) {
    return (long) Math.min(6e8, 3e6 * Math.sqrt(nodes + 80.0));
  }

  public void spend(long units) {
    left -= units;
  }

  /** Sets what is left, whatever has been spent. */
  public void reset(long units) {
    left = units;
  }

  public long left() {
    return left;
  }

  public boolean covers(long units) {
    return units <= left;
  }

  public boolean isSpent() {
    return left <= 0;
  }
}
