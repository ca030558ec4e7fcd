package org.clfgen.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.clfgen.Cases;
import org.clfgen.algebra.Allowance;
import org.clfgen.algebra.Descriptor;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Interval;
import org.clfgen.algebra.Op;
import org.clfgen.algebra.Precise;
import org.clfgen.algebra.Tape;
import org.clfgen.check.numeric.Bounds;
import org.clfgen.check.numeric.ErrorTape;
import org.clfgen.check.numeric.Region;
import org.clfgen.check.numeric.Sampler;
import org.clfgen.check.positivity.Positivity;
import org.clfgen.model.Model;

/** The checks against plain evaluation on a grid, over random formulas. */
class SoundnessTest {
  private static final int GRID = 400;

  @Provide
  Arbitrary<String> formulas() {
    return formula(3);
  }

  private static Arbitrary<String> formula(int depth) {
    Arbitrary<String> leaf = Arbitraries.of("x", "x", "y", "a", "0.3", "2", "(-1)");
    if (depth == 0) {
      return leaf;
    }
    Arbitrary<String> part = formula(depth - 1);
    Arbitrary<String> shape = Arbitraries.of(shapes());
    return Combinators.combine(shape, part, part)
        .as((form, first, second) -> form.replace("$1", first).replace("$2", second));
  }

  /** Every operation that a file can hold, with arguments at which it has a value. */
  private static List<String> shapes() {
    List<String> shapes =
        new ArrayList<>(
            List.of(
                "($1 + $2)",
                "($1 - $2)",
                "$1*$2",
                "$1/(2 + cos($2))",
                "max($1, $2)",
                "min($1, $2)",
                "abs($1)",
                "($1)^2",
                "($1)^3",
                "exp(-($1)^2)",
                "sqrt(1 + ($1)^2)",
                "log(1 + abs($1))",
                "cbrt($1)",
                "atan2($1, $2)",
                "sign($1)"));
    for (Op op : Descriptor.functions()) {
      Descriptor f = Descriptor.of(op);
      String argument =
          f.isTotal() && !f.mayOverflow()
              ? "$1"
              : (f.domain().contains(-0.9) ? "0" : "1") + " + 0.9*sin($1)";
      if (op != Op.EXPM1 && op != Op.LOG1P) {
        shapes.add(op.functionName() + "(" + argument + ")");
      }
    }
    return shapes;
  }

  private static Model plant(String drift, String v, String rate) {
    return Cases.model(
        Example.complete(
            """
            state x in [-2, 2], y in [-2, 2]
            signal a in [-1, 1]
            input u
            unknown c
            x' = y + %s
            y' = c*x + u
            clf %s
            control min_norm(rate = %s)
            """
                .formatted(drift, v, rate)));
  }

  @Property(tries = 150, seed = "11")
  void boundsEncloseAndNoiseCoversTheError(@ForAll("formulas") String text) {
    Model model = plant(text, "x^2 + y^2", "1");
    Expr formula = model.plant().rates().get(0);
    Region region = Region.of(model.plant()).statesAnd(List.of(formula));
    Interval bounds = new Bounds(region).of(formula);
    ErrorTape evaluator = new ErrorTape(List.of(formula), region, new Allowance());
    Sampler sampler = new Sampler(region);
    for (int k = 0; k < 4; k++) {
      double[] point = sampler.point(Sampler.spread(k));
      Map<Expr, Double> coordinates = new HashMap<>();
      region.variables().forEach(x -> coordinates.put(x, point[region.indexOf(x)]));
      double exact = new Precise(40, coordinates).doubleValue(formula);

      assertThat(exact).isBetween(bounds.lower(), bounds.upper());
      assertThat(Math.abs(evaluator.at(point).value(0) - exact))
          .isLessThanOrEqualTo(2 * evaluator.noise(0));
    }
  }

  /** Where b = 0, y is −x and V is x², so V falls at the rate 2 − 2f when x' = y + x·f. */
  @Property(tries = 60, seed = "12")
  void noRateAboveThatOfAGridIsAccepted(
      @ForAll("formulas") String text, @ForAll @IntRange(min = 1, max = 20) int tenths) {
    Model model = plant("x*(" + text + ")/4", "x^2 + (x + y)^2", tenths + "/10");
    List<Expr> variables = Region.of(model.plant()).variables();
    Tape tape = new Tape(model.plant().rates(), variables);
    double slowest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < GRID; i++) {
      for (int j = 0; j <= 20; j++) {
        double x = -2 + 4.0 * i / (GRID - 1);
        slowest = Math.min(slowest, -2 * tape.evaluate(x, -x, 0, j / 10.0 - 1, 0)[0] / x);
      }
    }
    Verdicts verdicts = ClfCheck.check(model);
    boolean refuted = verdicts.decrease().orElseThrow().kind() == Verdict.Kind.REFUTED;

    assertThat(verdicts.largestRate().orElseThrow())
        .isLessThanOrEqualTo(Math.max(0, slowest) + 1e-6);
    assertThat(refuted).isEqualTo(verdicts.largestRate().orElseThrow() < tenths / 10.0);
  }

  /** V is y² + x²·f, which is positive exactly if f is. */
  @Property(tries = 60, seed = "13")
  void noVThatIsNegativeOnAGridIsAccepted(@ForAll("formulas") String text) {
    Model model = plant("0", "y^2 + x^2*(1 + " + text.replaceAll("\\ba\\b", "y") + ")", "1");
    Tape tape = new Tape(List.of(model.v()), model.plant().x());
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < GRID; i++) {
      for (int j = 0; j <= 40; j++) {
        double x = -2 + 4.0 * i / (GRID - 1);
        double y = j / 10.0 - 2;
        least = Math.min(least, tape.evaluate(x, y)[0] / (x * x + y * y));
      }
    }
    boolean refuted = Positivity.check(model, Region.of(model.plant())).error().isPresent();

    if (least <= 0 || least > 0.05) {
      assertThat(refuted).isEqualTo(least <= 0);
    }
  }
}
