package org.clfgen.construct;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Follows each piece of advice that {@code clf auto} gives, to a file that is accepted. */
class AdviceTest {
  private static String advice(String statements) {
    return Plants.refusal(Plants.file(statements)).help().orElseThrow();
  }

  @ParameterizedTest(name = "{1}")
  @CsvSource(
      delimiter = ':',
      quoteCharacter = '"',
      textBlock =
          """
          state x, y | input u | x' = x | y' = x + u: let an input reach: x' = x : x' = x + y
          state x, y | input u | unknown a in [-2, 1] guess -2 | x' = a*x | y' = x + u: narrow the range of a: [-2, 1]: [-2, -1]
          state x, y | input u | x' = -0.2*x | y' = x + u | control min_norm(rate = 1): lower the rate below 0.4: rate = 1: rate = 0.39
          state x, y | input u | unknown k in [-1, 2] guess 1 | x' = y | y' = k*u: give k a range that excludes 0: [-1, 2]: [0.1, 2]
          state x, y | input u | x' = cos(x)*y + x^2 | y' = u: narrow the range of x: state x,: state x in [-1.5, 1.5],
          state x, y | input u | unknown a | x' = y + a | y' = u: `track y = 0`: y' = u: y' = u | track x = 0
          state x, y | input u | signal w in [0, 1] | x' = y + w*x^2 | y' = u: tracking errors: y + w*x^2 | y' = u: y | y' = u + w*x^2
          state x, y | input u | x' = y - 3 | y' = u: distances from an equilibrium: y - 3: y
          state x, y, z | input u | unknown a | x' = y + a*abs(x) | y' = z | z' = u: round that corner off: abs(x): (sqrt(x^2 + 0.0001) - 0.01)
          state x, y | input u | x' = y + y^3 | y' = u | clf auto(method = backstepping): method = linearization: backstepping: linearization
          state x, y | input u | x' = y | y' = u | clf auto(output = y): choose outputs: output = y: output = x
          state x, y | input u | x' = y | y' = u | clf auto(output = x + 1): choose outputs: x + 1: x
          state x, y | input u | x' = y | y' = u | control explicit(rate = 1) { u = -x - y/2 }: control min_norm: explicit: min_norm
          state x, y | input u | x' = y | y' = x^2 + u | control explicit(rate = 1) { u = -6*x - 5*y }: control min_norm: explicit: min_norm
          state x, y | input u | unknown a | x' = y + u + a*sin(x) | y' = u + a*sin(x) | clf auto(method = linearization): output = : method = linearization: output = x - y
          state x, y | input u | unknown m in [1, 2], k in [0, 2] | x' = y | m*y' = k*u: `k`: k in [0, 2]: k in [0.1, 2]
          """)
  void theEditIsAccepted(String statements, String advice, String before, String after) {
    assertThat(advice(statements)).contains(advice);
    Plants.accepted(Plants.file(statements.replace(before, after)));
  }

  private static double share(String advice) {
    return Double.parseDouble(advice.replaceAll("(?s).* to ([\\d.]+)% .*", "$1")) / 100;
  }

  @Test
  void theStatesAreNarrowedByTheGivenShare() {
    String plant =
        "state x in [-%1$s, %1$s], y in [-%1$s, %1$s] | input u | x' = y + x^2 | y' = u | clf auto(method = riccati)";
    Plants.accepted(Plants.file(plant.formatted(10 * share(advice(plant.formatted(10))))));
  }

  @Test
  void theUnknownsAreNamedWhereTheyAreTheCause() {
    String plant =
        "state x in [-%1$s, %1$s], y in [-%1$s, %1$s] | input u | unknown a in [-%2$s, %2$s] | x' = y + a*x | y' = u | clf auto(method = riccati)";
    String advice = advice(plant.formatted(0.001, 8));
    assertThat(advice).contains("near the guesses");
    Plants.accepted(Plants.file(plant.formatted(0.001 * share(advice), 8 * share(advice))));
  }

  /** The thrust that carries the weight also pushes sideways, so the origin is no place of rest. */
  @Test
  void narrowingIsNotAdvisedWhereItCannotHelp() {
    String plant =
        "state x in [-0.001, 0.001], y in [-0.001, 0.001] | input u | unknown w in [1, 2] | x' = -x + u | y' = -2*y + u - w";
    assertThat(advice(plant))
        .contains("no narrower range helps", "`track")
        .doesNotContain("narrow the range");
    Plants.accepted(Plants.file(plant.replace("0.001", "5") + " | track x = 0"));
  }
}
