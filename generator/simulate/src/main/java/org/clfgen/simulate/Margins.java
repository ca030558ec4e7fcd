package org.clfgen.simulate;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import org.clfgen.host.Workers;
import org.clfgen.runtime.Scenario;
import org.clfgen.source.Numbers;

/**
 * The most delay, the longest period and the most noise with which a scenario still settles, each
 * with all else as it is. A scenario without a period is sampled at its step.
 *
 * <p>Each value is raised from the scenario's own until a run does not settle, and that last
 * stretch is bisected. So the margin is the first edge on the way up, and a run at exactly the
 * value given did settle. It is infinite if no edge was found, and NaN if the scenario does not
 * settle as it is.
 *
 * @param noise a standard deviation for each state
 */
public record Margins(double delay, double period, List<Double> noise) {
  /** The searches that run side by side. */
  public static final int SEARCHES = 3;

  private static final int DIGITS = 3;
  private static final double PRECISION = 1.02;
  private static final int MOST_HALVINGS = 20;

  // In multiples of each state's scale, or of the scenario's own noise.
  private static final double FIRST_NOISE = 1e-3;
  private static final double MOST_NOISE = 1e6;

  public static Margins of(Variant variant, Supplier<DoubleConsumer> progress) {
    Scenario given = variant.scenario();
    double period = given.period().orElse(given.step());
    Scenario base = given.toBuilder().period(period).build();
    if (!settles(variant, base.toBuilder())) {
      return new Margins(Double.NaN, Double.NaN, List.of());
    }
    double delay = Arrays.stream(base.delay()).max().orElse(0);
    boolean noisy = Arrays.stream(base.noise()).anyMatch(deviation -> deviation > 0);
    double[] shape = noisy ? base.noise() : variant.stateScales();
    double mostDelay = Math.min(base.duration(), 1e6 * period);
    List<Search> searches =
        List.of(
            new Search(
                delay,
                Math.max(period, 2 * delay),
                mostDelay,
                value -> base.toBuilder().delay(value)),
            new Search(
                period, 2 * period, base.duration(), value -> base.toBuilder().period(value)),
            new Search(
                noisy ? 1 : 0,
                noisy ? 2 : FIRST_NOISE,
                MOST_NOISE,
                value -> base.toBuilder().noise(times(shape, value))));
    List<Double> found =
        Workers.map(
            searches,
            search -> {
              double edge = search.edge(variant);
              progress.get().accept(1);
              return edge;
            });
    return new Margins(
        found.get(0), found.get(1), Arrays.stream(times(shape, found.get(2))).boxed().toList());
  }

  public boolean exist() {
    return !Double.isNaN(delay);
  }

  /** One value, which is known to settle at {@code own}. */
  private record Search(
      double own, double first, double most, DoubleFunction<Scenario.Builder> with) {
    double edge(Variant variant) {
      double good = own;
      double bad = Math.min(most, rounded(first));
      while (bad <= good || settles(variant, with.apply(bad))) {
        if (bad >= most) {
          return Double.POSITIVE_INFINITY;
        }
        good = bad;
        bad = Math.min(most, rounded(2 * bad));
      }
      for (int i = 0; i < MOST_HALVINGS && bad > PRECISION * good; i++) {
        double middle = rounded((good + bad) / 2);
        if (settles(variant, with.apply(middle))) {
          good = middle;
        } else {
          bad = middle;
        }
      }
      return good;
    }
  }

  private static boolean settles(Variant variant, Scenario.Builder scenario) {
    return new TrialRun(variant, scenario.build(), share -> {}).converged();
  }

  private static double[] times(double[] shape, double factor) {
    return Arrays.stream(shape)
        .map(each -> each == 0 || factor == 1 ? each : rounded(each * factor))
        .toArray();
  }

  private static double rounded(double value) {
    return Numbers.rounded(value, DIGITS);
  }
}
