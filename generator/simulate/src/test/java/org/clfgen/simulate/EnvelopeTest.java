package org.clfgen.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.clfgen.runtime.Signature;

class EnvelopeTest {
  private static final Columns COLUMNS =
      new Columns(
          Signature.builder("Plant", 0).state("x").input("u").unknown("a").build(), false, false);
  private static final int SPANS = 16;

  @Property(seed = "1", tries = 200)
  void keepsSpikesInTheirOrderAndPlace(
      @ForAll @IntRange(min = 2, max = 3000) int rows, @ForAll @IntRange(max = 3000) int place) {
    int up = place % rows;
    int down = (7 * place + 1) % rows == up ? (up + 1) % rows : (7 * place + 1) % rows;
    Envelope envelope = new Envelope(COLUMNS, new PlotBudget(1, SPANS));
    double[] row = COLUMNS.newRow();
    for (int i = 0; i < rows; i++) {
      row[COLUMNS.time] = i;
      row[COLUMNS.v] = i == up ? 9 : i == down ? -9 : Math.sin(i);
      envelope.add(row);
    }

    double[] times = envelope.times();
    List<Double> values = Arrays.stream(envelope.values(COLUMNS.v)).boxed().toList();
    assertThat(times).isSorted().doesNotHaveDuplicates().startsWith(0).endsWith(rows - 1);
    assertThat(values)
        .hasSize(times.length)
        .hasSizeLessThanOrEqualTo(2 * SPANS)
        .contains(9.0, -9.0);
    assertThat(values.indexOf(9.0) < values.indexOf(-9.0)).isEqualTo(up < down);
    assertThat(times[values.indexOf(9.0)]).isCloseTo(up, within(2.0 * rows / SPANS + 1));
  }
}
