package org.clfgen.algebra;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.apfloat.Apfloat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The rule of each operation, against values with many digits. */
class IntervalTest {
  private static final double[] SPECIAL = {
    0, 1, -1, 2, -3, 0.5, 0.1, Math.PI / 2, Math.PI, 1e-170, -1e-200, 40, 1e160
  };

  private final Graph graph = new Graph();
  private final Random random = new Random(1);

  static Stream<Op> operations() {
    return Arrays.stream(Op.values()).filter(op -> op.arity() > 0);
  }

  private double end() {
    return random.nextBoolean()
        ? SPECIAL[random.nextInt(SPECIAL.length)]
        : random.nextGaussian() * 3;
  }

  /** An end as often as not, since that is where rounding the wrong way shows. */
  private double inside(Interval range) {
    return switch (random.nextInt(4)) {
      case 0 -> range.lower();
      case 1 -> range.upper();
      default ->
          Math.min(
              range.upper(), range.lower() + random.nextDouble() * (range.upper() - range.lower()));
    };
  }

  @ParameterizedTest
  @MethodSource("operations")
  void enclosesEveryValue(Op op) {
    List<Expr> variables = Stream.generate(() -> graph.variable("v")).limit(op.arity()).toList();
    Expr node = graph.apply(op, variables);
    int defined = 0;
    for (int trial = 0; trial < 400; trial++) {
      List<Interval> ranges =
          Stream.generate(this::end)
              .limit(op.arity())
              .map(
                  end ->
                      Interval.point(end)
                          .hull(Interval.point(random.nextInt(4) == 0 ? end : end())))
              .toList();
      Map<Expr, Double> point = new HashMap<>();
      variables.forEach(variable -> point.put(variable, inside(ranges.get(point.size()))));
      Optional<Apfloat> value =
          new Precise(40, point)
              .value(node)
              .filter(y -> y.signum() == 0 || Math.abs(y.scale()) < 1000);
      if (value.isPresent()) {
        defined++;
        assertEncloses(Interval.of(node, ranges), value.get(), ranges + " at " + point);
      }
    }
    assertThat(defined).isGreaterThan(100);
  }

  private static void assertEncloses(Interval bounds, Apfloat value, String where) {
    MathContext digits = new MathContext(30);
    BigDecimal exact = new BigDecimal(value.toString()).round(digits);
    if (bounds.lower() != Double.NEGATIVE_INFINITY) {
      assertThat(exact).as(where).isGreaterThanOrEqualTo(new BigDecimal(bounds.lower(), digits));
    }
    if (bounds.upper() != Double.POSITIVE_INFINITY) {
      assertThat(exact).as(where).isLessThanOrEqualTo(new BigDecimal(bounds.upper(), digits));
    }
  }

  @Test
  void exactOperationsAreNotWidened() {
    Expr x = graph.variable("x");
    Fold<Interval> bounds = Interval.on(variable -> new Interval(-1, 1));
    assertThat(bounds.of(graph.one().minus(x.pow(2)))).isEqualTo(new Interval(0, 1));
    assertThat(bounds.of(x.apply(Op.COS)).upper()).isEqualTo(1);
    assertThat(bounds.of(x.apply(Op.ABS).apply(Op.SIN)).lower()).isZero();
  }

  @Test
  void anUnderflowIsNotTakenForZero() {
    Interval tiny = Interval.point(1e-200);
    assertThat(tiny.times(tiny).upper()).isPositive();
    assertThat(tiny.times(tiny).lower()).isZero();
  }
}
