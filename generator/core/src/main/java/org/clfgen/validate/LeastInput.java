package org.clfgen.validate;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.clfgen.model.Range;

/**
 * The problem of {@code min_norm}: u = clip(u₀ − μb) with the least μ ≥ 0 for which a + b·u ≤ 0, or
 * the limit of that as μ grows.
 */
record LeastInput(
    BigDecimal a,
    List<BigDecimal> b,
    List<BigDecimal> nominal,
    List<Range> limits,
    MathContext digits) {

  List<BigDecimal> solve() {
    if (excess(at(BigDecimal.ZERO)).signum() <= 0) {
      return at(BigDecimal.ZERO);
    }
    // The excess falls with μ, and is linear between the knots and past the last.
    List<BigDecimal> knots = knots();
    int low = 0;
    for (int high = knots.size() - 1; high - low > 1; ) {
      int middle = (low + high) / 2;
      if (excess(at(knots.get(middle))).signum() > 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    BigDecimal from = knots.get(low);
    BigDecimal width = knots.get(low + 1).subtract(from, digits);
    List<BigDecimal> inside = at(from.add(width.divide(BigDecimal.valueOf(2), digits), digits));
    BigDecimal slope = BigDecimal.ZERO;
    for (int i = 0; i < b.size(); i++) {
      slope = isAtLimit(i, inside.get(i)) ? slope : slope.add(b.get(i).pow(2, digits), digits);
    }
    return slope.signum() == 0
        ? inside
        : at(from.add(excess(at(from)).divide(slope, digits), digits));
  }

  /** a + b·u. */
  BigDecimal excess(List<BigDecimal> u) {
    BigDecimal sum = a;
    for (int i = 0; i < u.size(); i++) {
      sum = sum.add(b.get(i).multiply(u.get(i), digits), digits);
    }
    return sum;
  }

  /** Whether an input has an effect, and each that has stands at the limit at which it helps. */
  boolean isExhausted(List<BigDecimal> u) {
    int[] effective = IntStream.range(0, b.size()).filter(i -> b.get(i).signum() != 0).toArray();
    return effective.length > 0
        && IntStream.of(effective)
            .allMatch(
                i ->
                    equals(
                        u.get(i),
                        b.get(i).signum() > 0 ? limits.get(i).lower() : limits.get(i).upper()));
  }

  BigDecimal clip(int i, BigDecimal value) {
    Range range = limits.get(i);
    BigDecimal below =
        Double.isFinite(range.upper()) ? value.min(BigDecimal.valueOf(range.upper())) : value;
    return Double.isFinite(range.lower()) ? below.max(BigDecimal.valueOf(range.lower())) : below;
  }

  private boolean isAtLimit(int i, BigDecimal value) {
    return equals(value, limits.get(i).lower()) || equals(value, limits.get(i).upper());
  }

  private static boolean equals(BigDecimal value, double limit) {
    return Double.isFinite(limit) && value.compareTo(BigDecimal.valueOf(limit)) == 0;
  }

  private List<BigDecimal> at(BigDecimal mu) {
    return IntStream.range(0, b.size())
        .mapToObj(i -> clip(i, nominal.get(i).subtract(mu.multiply(b.get(i), digits), digits)))
        .toList();
  }

  /** 0, each μ at which an input meets a limit, and one past them all. */
  private List<BigDecimal> knots() {
    TreeSet<BigDecimal> knots = new TreeSet<>(List.of(BigDecimal.ZERO));
    for (int i = 0; i < b.size(); i++) {
      for (double limit : new double[] {limits.get(i).lower(), limits.get(i).upper()}) {
        if (Double.isFinite(limit) && b.get(i).signum() != 0) {
          BigDecimal gap = nominal.get(i).subtract(BigDecimal.valueOf(limit), digits);
          knots.add(gap.divide(b.get(i), digits).max(BigDecimal.ZERO));
        }
      }
    }
    knots.add(knots.last().add(knots.last()).add(BigDecimal.ONE, digits));
    return new ArrayList<>(knots);
  }
}
