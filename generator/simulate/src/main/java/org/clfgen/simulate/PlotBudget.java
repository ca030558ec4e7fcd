package org.clfgen.simulate;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How much of each run fits into a report of under 2 MB.
 *
 * @param perGroup the most states that are plotted, and so for inputs and for estimates
 * @param spans the most spans of time that a curve has, an even number; each gives two points
 */
public record PlotBudget(int perGroup, int spans) {
  /** A value takes at most 13 bytes, and a time counts as two values. */
  private static final int MOST_VALUES = 110_000;

  private static final int MOST_PER_GROUP = 32;
  private static final int MOST_SPANS = 2000;
  private static final int ENOUGH_SPANS = 100;

  public static PlotBudget of(List<Variant> variants) {
    Columns columns = variants.get(0).columns();
    for (int perGroup = MOST_PER_GROUP; ; perGroup--) {
      int curves = variants.size() * (2 + new PlotBudget(perGroup, 0).plotted(columns).length);
      int spans = Math.min(MOST_SPANS, MOST_VALUES / (2 * curves));
      if (spans >= ENOUGH_SPANS || perGroup == 1) {
        return new PlotBudget(perGroup, Math.max(2, spans - spans % 2));
      }
    }
  }

  /** V, then the variables and what they are drawn against. */
  int[] plotted(Columns columns) {
    IntStream variables =
        Stream.of(
                columns.states,
                columns.inputs,
                columns.estimates,
                columns.truth,
                columns.outputs,
                columns.targets)
            .flatMapToInt(group -> IntStream.range(group.start(), group.start() + shown(group)));
    return IntStream.concat(IntStream.of(columns.v), variables).toArray();
  }

  public int shown(Columns.Group group) {
    return Math.min(group.size(), perGroup);
  }
}
