package org.clfgen.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The curves of one run, thinned for plotting. Time is cut into spans, each of which keeps its
 * least and its greatest value, so no spike is lost. When there are too many spans, neighbours
 * merge.
 */
public final class Envelope {
  private final int timeColumn;
  private final int[] plotted;
  private final PlotBudget budget;
  private final List<Span> spans = new ArrayList<>();
  private long rowsPerSpan = 2;
  private long rows;

  Envelope(Columns columns, PlotBudget budget) {
    timeColumn = columns.time;
    plotted = budget.plotted(columns);
    this.budget = budget;
  }

  public PlotBudget budget() {
    return budget;
  }

  void add(double[] row) {
    double time = row[timeColumn];
    if (rows == rowsPerSpan * spans.size()) {
      if (spans.size() == budget.spans()) {
        mergeNeighbours();
      }
      spans.add(new Span(time, plotted.length));
    }
    rows++;
    Span span = spans.get(spans.size() - 1);
    span.end = time;
    for (int i = 0; i < plotted.length; i++) {
      span.include(i, row[plotted[i]], time);
    }
  }

  /** The start and the end of each span. */
  public double[] times() {
    return points((span, last) -> last ? span.end : span.start);
  }

  /** The extremes of each span in the order in which they came, to go with {@link #times}. */
  public double[] values(int column) {
    int i = IntStream.range(0, plotted.length).filter(k -> plotted[k] == column).sum();
    return points(
        (span, last) ->
            span.least[i] > span.greatest[i]
                ? Double.NaN
                : last == (span.leastAt[i] <= span.greatestAt[i])
                    ? span.greatest[i]
                    : span.least[i]);
  }

  private double[] points(Reading reading) {
    // A span of one row gives one point.
    int count = 2 * spans.size() - (rows % rowsPerSpan == 1 ? 1 : 0);
    return IntStream.range(0, count)
        .mapToDouble(k -> reading.of(spans.get(k / 2), k % 2 == 1))
        .toArray();
  }

  private void mergeNeighbours() {
    int half = spans.size() / 2;
    for (int k = 0; k < half; k++) {
      Span early = spans.get(2 * k);
      Span late = spans.get(2 * k + 1);
      early.end = late.end;
      for (int i = 0; i < plotted.length; i++) {
        if (late.least[i] <= late.greatest[i]) {
          early.include(i, late.least[i], late.leastAt[i]);
          early.include(i, late.greatest[i], late.greatestAt[i]);
        }
      }
      spans.set(k, early);
    }
    spans.subList(half, spans.size()).clear();
    rowsPerSpan *= 2;
  }

  private interface Reading {
    double of(Span span, boolean last);
  }

  private static final class Span {
    final double start;
    double end;
    final double[] least;
    final double[] leastAt;
    final double[] greatest;
    final double[] greatestAt;

    Span(double start, int curves) {
      this.start = start;
      least = new double[curves];
      leastAt = new double[curves];
      greatest = new double[curves];
      greatestAt = new double[curves];
      Arrays.fill(least, Double.POSITIVE_INFINITY);
      Arrays.fill(greatest, Double.NEGATIVE_INFINITY);
    }

    void include(int curve, double value, double time) {
      if (value < least[curve]) {
        least[curve] = value;
        leastAt[curve] = time;
      }
      if (value > greatest[curve]) {
        greatest[curve] = value;
        greatestAt[curve] = time;
      }
    }
  }
}
