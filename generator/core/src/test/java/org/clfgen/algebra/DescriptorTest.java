package org.clfgen.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.clfgen.Cases;
import org.clfgen.Compiled;
import org.clfgen.calculus.Derivatives;
import org.clfgen.calculus.Elementary;
import org.clfgen.core.Analysis;
import org.clfgen.core.Clfgen;
import org.clfgen.degree.Degree;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each fact in each descriptor, against the function itself. */
class DescriptorTest {
  private static final double[] SIZES = {
    1e-200, 1e-9, 0.01, 0.17, 0.6, 0.99, 1.3, 3, 20, 300, 1e9, 1e200
  };

  static Set<Op> functions() {
    return Descriptor.functions();
  }

  private final Graph graph = new Graph();
  private final Expr x = graph.variable("x");

  private static double[] arguments(Descriptor f) {
    return Arrays.stream(SIZES)
        .flatMap(size -> DoubleStream.of(size, -size))
        .filter(
            a ->
                f.domain().contains(a) && (Math.abs(a) < 700 || f.tails() == Descriptor.Tails.SLOW))
        .toArray();
  }

  @ParameterizedTest
  @MethodSource("functions")
  void valueAndSlopeAgreeWithManyDigitsAndWithSymja(Op op) {
    Descriptor f = Descriptor.of(op);
    for (double a : arguments(f)) {
      Precise precise = new Precise(60, Map.of(x, a));
      double y = f.value().applyAsDouble(a);
      double slope = precise.doubleValue(Derivatives.partial(x.apply(op), x));
      assertThat(y)
          .as("at %s", a)
          .isCloseTo(precise.doubleValue(x.apply(op)), within(3 * Math.ulp(y)));
      assertThat(y).isBetween(f.range().lower(), f.range().upper());
      assertThat(f.slope().applyAsDouble(a, y))
          .as("at %s", a)
          .isCloseTo(slope, within(1e-13 * (1 + Math.abs(slope))));
    }
    assertThat(f.value().applyAsDouble(f.exact().argument())).isEqualTo(f.exact().value());
  }

  @ParameterizedTest
  @MethodSource("functions")
  void hasAValueJustInItsDomainAndTurnsJustAtItsPlaces(Op op) {
    Descriptor f = Descriptor.of(op);
    for (int i = -800; i < 800; i++) {
      Interval piece = new Interval(i / 100.0 + 0.003, i / 100.0 + 0.013);
      double first = f.value().applyAsDouble(piece.lower());
      double last = f.value().applyAsDouble(piece.upper());
      assertThat(Double.isFinite(first)).isEqualTo(f.domain().contains(piece.lower()));
      if (f.isAnalyticOn(piece)) {
        double slope = f.slope().applyAsDouble(piece.lower(), first);
        boolean turns = slope * f.slope().applyAsDouble(piece.upper(), last) < 0;
        assertThat(turns).as("%s", piece).isEqualTo(f.turns().in(piece).length > 0);
        assertThat(turns || slope * (last - first) > 0).as("no pole in %s", piece).isTrue();
      }
    }
  }

  @ParameterizedTest
  @MethodSource("functions")
  void incrementKeepsItsDigits(Op op) {
    Descriptor f = Descriptor.of(op);
    Expr h = graph.variable("h");
    Tape increment = new Tape(List.of(f.increment().of(x, h, x.plus(h))), List.of(x, h));
    Expr difference = x.plus(h).apply(op).minus(x.apply(op));
    for (double c : new double[] {-0.6, 0.3, 4}) {
      for (double step : new double[] {1e-30, -1e-9, 0.02, -0.35, 1.4}) {
        double exact = new Precise(80, Map.of(x, c, h, step)).doubleValue(difference);
        if (Double.isFinite(exact)) {
          assertThat(increment.evaluate(c, step)[0])
              .as("%s + %s", c, step)
              .isCloseTo(exact, withinPercentage(1e-11));
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("functions")
  void taylorSeriesConvergesWithinItsRadius(Op op) {
    Expr centre = graph.decimal(0.3);
    double h =
        0.5 * Descriptor.of(op).radius().map(r -> Constants.valueOf(r.apply(centre))).orElse(4.0);
    double sum = 0;
    for (int k = 0; k <= 14; k++) {
      sum +=
          Constants.valueOf(new Elementary(op, graph.one()).coefficient(k, centre))
              * Math.pow(h, k);
    }
    assertThat(sum).isCloseTo(op.apply(0.3 + h, 0, 0), within(1e-4));
  }

  /** Through the checks, the degree, the rewrites for accuracy and the generated code. */
  @ParameterizedTest
  @MethodSource("functions")
  void servesInAModel(Op op) {
    Assumptions.assumeTrue(op != Op.EXPM1 && op != Op.LOG1P, "not part of the language");
    Analysis analysis =
        Cases.analyze(
            """
            state x in [-0.2, 0.2]
            input u
            unknown a
            x' = a*(%1$s(0.3 + x) - %1$s(0.3)) + u
            clf x^2/2
            control min_norm(rate = 1)
            adapt standard
            """
                .formatted(op.functionName()));
    assertThat(analysis.diagnostics()).isEmpty();
    assertThat(analysis.degrees().orElseThrow().overall()).isEqualTo(Degree.INFINITE);
    double[] rate = new double[1];
    Compiled.of(Clfgen.generate(analysis))
        .plant()
        .derivative(new double[] {1e-40}, new double[0], new double[] {1}, new double[1], rate);
    assertThat(rate[0])
        .isCloseTo(
            1e-40 * Descriptor.of(op).slope().applyAsDouble(0.3, op.apply(0.3, 0, 0)),
            withinPercentage(1e-10));
  }
}
