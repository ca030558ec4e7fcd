package org.clfgen.track;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.stream.Stream;
import org.clfgen.Cases;
import org.clfgen.source.Diagnostic;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each refusal names its cause, and following its advice gives a file that is accepted. */
class AdviceTest {
  private static final String PLANT =
      """
      state x in [-1, 1], v in [-1, 1]
      input u in [-50, 50]
      signal goal in [-1, 1]
      unknown m in [1, 2]
      x' = v
      m*v' = u
      track x = goal
      clf auto
      control min_norm(rate = 2)
      adapt auto
      """;
  private static final String WIDE_ARM =
      """
      state q[2] in [-2, 2], v[2] in [-2, 2]
      input u
      unknown m in [0.5, 3], l in [0.3, 1]
      q' = v
      [1 + m, m*l*cos(q[2]); m*l*cos(q[2]), m*l^2]*v' + [0; 9*m*l*sin(q[2])] = [u; 0]
      track q[1] = 1
      clf auto
      control min_norm(rate = 1)
      adapt auto
      """;

  /** The refused file, its cause, its advice, and the change that follows that advice. */
  static Stream<Arguments> refusals() {
    return Stream.of(
        arguments(
            PLANT.replace("m in [1, 2]", "m"),
            "`1/m`",
            "`m in [0.1, 10]`",
            "unknown m",
            "unknown m in [0.1, 10]"),
        arguments(
            PLANT.replace("= u", "= u + sin(m*x)"),
            "inside `sin`",
            "a fixed value for `m`",
            "sin(m*x)",
            "sin(1.5*x)"),
        arguments(
            PLANT.replace("m*v' = u", "v' = m*u").replace("[1, 2]", "[-1, 2]"),
            "lose their effect",
            "leaves out 0",
            "[-1, 2]",
            "[0.1, 2]"),
        arguments(
            PLANT.replace("track x = goal\n", "").replace("x in [-1, 1]", "x in [1, 2]"),
            "leaves out 0",
            "`track",
            "clf auto",
            "track x = 1.5\nclf auto"),
        arguments(
            PLANT.replace("x = goal", "x = goal, v = 1"),
            "no input was found",
            "no more outputs",
            ", v = 1",
            ""),
        arguments(
            PLANT.replace("x' = v", "x' = -x"),
            "no input acts on `x`",
            "an output that an input moves",
            "track x",
            "track v"),
        arguments(
            PLANT.replace("clf auto", "clf auto(Q = 2)"),
            "no use for options",
            "`clf auto` alone",
            "(Q = 2)",
            ""),
        arguments(
            PLANT.replace("adapt auto", "adapt auto(r = 3)"),
            "above the vanishing degree 2",
            "below 2",
            "r = 3",
            "r = 1.5"),
        arguments(
            PLANT
                .replace("track", "track(speed = 1)")
                .replace("clf auto", "clf (x - goal)^2 + (v + 2*(x - goal))^2"),
            "cannot be shaped",
            "remove the options",
            "(speed = 1)",
            ""),
        arguments(
            PLANT.replace("clf auto", "clf (x - goal)^2 + v^2"),
            "no effect on V",
            "`clf auto`",
            "clf (x - goal)^2 + v^2",
            "clf auto"),
        arguments(
            PLANT.replace("= u", "= u + goal'"),
            "derivative of a signal",
            "a signal of its own",
            "track",
            "signal pace\ngoal' = pace\ntrack"),
        arguments(
            PLANT.replace("track x", "state y\ny' = y\ntrack x"),
            "no input reaches",
            "add the input or the damping",
            "y' = y",
            "y' = -y"),
        arguments(
            PLANT.replace("track x", "state y\ny' = -0.3*y\ntrack x - v"),
            "more slowly than the rate",
            "`rate = 0.5`",
            "rate = 2",
            "rate = 0.5"),
        arguments(
            PLANT
                .replace("m in [1, 2]", "m in [1, 2], k in [1, 2]")
                .replace("m*v'", "k*m*v'")
                .replace("2)\n", "2) { u = -m*x }\n"),
            "estimate of `m`",
            "a fixed value",
            "-m*x",
            "-1.5*x"),
        arguments(
            WIDE_ARM.replace("adapt auto", "adapt standard"),
            "do not determine the derivatives",
            "`adapt auto`",
            "adapt standard",
            "adapt auto"));
  }

  @ParameterizedTest
  @MethodSource("refusals")
  void followingTheAdviceEndsTheRefusal(
      String file, String cause, String advice, String from, String to) {
    assertThat(Cases.analyze(file).diagnostics())
        .filteredOn(Diagnostic::isError)
        .singleElement()
        .satisfies(
            error -> {
              assertThat(error.message()).contains(cause);
              assertThat(error.help().orElseThrow()).contains(advice);
            });
    assertThat(Cases.analyze(file.replace(from, to)).diagnostics())
        .filteredOn(Diagnostic::isError)
        .isEmpty();
  }
}
