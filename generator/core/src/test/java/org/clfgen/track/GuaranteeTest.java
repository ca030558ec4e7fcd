package org.clfgen.track;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.clfgen.Cases;
import org.clfgen.Compiled;
import org.clfgen.core.Analysis;
import org.clfgen.core.Clfgen;
import org.clfgen.model.Model;
import org.clfgen.model.Variable;
import org.clfgen.runtime.Scenario;
import org.clfgen.runtime.Simulation;
import org.clfgen.source.Diagnostic;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** On each route, Q never rises in continuous time, from seeded starts and true values. */
class GuaranteeTest {
  private static final String MASS =
      """
      state x in [-1, 1], v in [-2, 2]
      input u
      signal goal in [-1, 1]
      unknown m in [1, 4], k in [-2, 2], load in [-3, 3]
      x' = v
      m*v' = u - k*sin(x) - load
      track(speed = 0.5) x = goal
      clf auto
      """;
  private static final String MOTOR =
      """
      state w in [-2, 2], i in [-4, 4]
      input u
      signal goal in [-1, 1], goal_rate, goal_curve
      unknown J in [1, 2], load in [-1, 1], R in [0.5, 1]
      J*w' = i - load
      i' = u - R*i - w
      goal' = goal_rate
      goal_rate' = goal_curve
      track w = goal
      clf auto
      """;
  private static final String ARM =
      """
      state q[2] in [-2, 2], v[2] in [-2, 2]
      input u[2]
      signal goal in [-1, 1]
      unknown UNKNOWNS
      q' = v
      [a + c + 2*b*cos(q[2]), c + b*cos(q[2]); c + b*cos(q[2]), c]*v' + b*sin(q[2])*[-(2*v[1] + v[2])*v[2]; v[1]^2] = u
      track q = goal
      clf auto
      """;
  private static final String WRONG_WAY_FIRST =
      """
      state x in [-1, 1], v in [-1, 1]
      input u
      signal goal in [-1, 1]
      unknown m in [1, 3], load in [-1, 1]
      x' = v
      m*v' = u - load
      track x - v/4 = goal
      clf auto
      """;
  private static final String REGULATED =
      """
      state x in [-1, 1], v in [-1, 1]
      input u
      signal goal
      unknown m in [1, 3], k in [-2, 2]
      x' = v
      (m + x^2)*v' = u + k*x
      clf x^2 + (x + v)^2
      """;

  static Stream<Arguments> routes() {
    String payload =
        ARM.replace(
            "unknown UNKNOWNS", "unknown p in [0, 2]\na = 2 + p\nb = 0.5 + p/2\nc = 0.6 + p/2");
    String links =
        ARM.replace(
            "unknown UNKNOWNS",
            "unknown m in [0.5, 3], l in [0.3, 1]\na = 1 + m\nb = m*l\nc = m*l^2");
    return Stream.of(
        arguments("inverted", MASS, "auto"),
        arguments("inverted", MASS, "auto(prediction = 0)"),
        arguments("inverted", MASS, "blended(r = 1.2, gain = 3, prediction = 1)"),
        arguments("inverted", MOTOR, "auto"),
        arguments("inverted", MOTOR, "momentum(r = 0.9, prediction = 2)"),
        arguments("inverted", payload, "auto"),
        arguments("inverted", payload, "standard(gain = 20)"),
        arguments("energy", links, "auto"),
        arguments("energy", links, "standard(gain = 5)"),
        arguments("local", WRONG_WAY_FIRST, "auto"),
        arguments("", REGULATED, "normalized(r = 1.5, gain = 5)"));
  }

  @ParameterizedTest
  @MethodSource("routes")
  void qNeverRises(String route, String plant, String law) {
    Analysis analysis =
        Cases.analyze(
            plant
                + "control min_norm(rate = 2)\nadapt "
                + law
                + "\nscenario s(duration = 5, step = 0.002) { goal = 0.6*cos(t)"
                + truths(plant)
                + " }");
    assertThat(analysis.diagnostics()).filteredOn(Diagnostic::isError).isEmpty();
    Model model = analysis.model().orElseThrow();
    assertThat(model.tracking().map(tracking -> tracking.notes().get(0)).orElse(""))
        .contains(route);
    Compiled code = Compiled.of(Clfgen.generate(analysis));
    Random random = new Random(1);

    for (int run = 0; run < 3; run++) {
      Scenario scenario =
          code.plant().scenarios().get(0).toBuilder()
              .start(draw(model.plant().states(), 0.5, random))
              .truth(draw(model.machine().physical().unknowns(), 1, random))
              .build();
      List<Double> q = new ArrayList<>();
      new Simulation(code.controller(1), code.plant(), scenario).run(sample -> q.add(sample.q()));

      double fall = q.get(0) - q.get(q.size() - 1);
      assertThat(fall).isPositive();
      // What is left is the error of integration where an estimate meets the end of its range.
      assertThat(
              IntStream.range(1, q.size())
                  .mapToDouble(k -> q.get(k) - q.get(k - 1))
                  .max()
                  .orElseThrow())
          .isLessThan(1e-6 * fall);
    }
  }

  private static String truths(String plant) {
    String line =
        plant.lines().filter(each -> each.startsWith("unknown")).findFirst().orElseThrow();
    return Pattern.compile("(\\w+) in \\[([^,]+)")
        .matcher(line)
        .results()
        .map(found -> ", " + found.group(1) + " = " + found.group(2))
        .collect(Collectors.joining());
  }

  private static double[] draw(List<Variable> variables, double share, Random random) {
    return variables.stream()
        .mapToDouble(
            v -> v.range().middle() + share * v.range().radius() * (2 * random.nextDouble() - 1))
        .toArray();
  }
}
