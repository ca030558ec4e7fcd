package org.clfgen.construct;

import static org.assertj.core.api.Assertions.assertThat;

import org.clfgen.source.Code;
import org.clfgen.source.Diagnostic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RefusalsTest {
  @ParameterizedTest(name = "{1}")
  @CsvSource(
      delimiter = ':',
      quoteCharacter = '"',
      textBlock =
          """
          state x, y | input u | x' = x | y' = x + u: `x` is an uncontrollable unstable mode: let an input reach
          state x, y | input u | x' = 2*x + u | y' = 2*y + u: `x - y` is an uncontrollable unstable mode: let an input reach
          state x, y, z | input u | x' = y | y' = -x | z' = u + x: `x, y` is an uncontrollable mode that does not decay: let an input reach
          state x, y | input u | unknown a in [-2, 1] guess -2 | x' = a*x | y' = x + u: with a = 1, `x` is an uncontrollable unstable mode: narrow the range of a
          state x, y | input u | x' = -0.2*x | y' = x + u: the uncontrollable mode `x` decays only like exp(-0.2*t): lower the rate below 0.4
          state x, y | input u | unknown drive in [-1, 2] guess 1 | x' = y | y' = drive*u: the gain of u in y', `drive`, is 0: give drive a range that excludes 0
          state x, y | input u | x' = cos(x)*y + x^2 | y' = u: the gain of y in x', `cos(x)`, changes its sign: narrow the range of x
          state x, y | input u | x' = y^3 | y' = u: is 0 at y = 0: cannot steer there
          state x, y | input u | unknown a | x' = y + a | y' = u: x' has no input, and is not 0 at the origin: distances from an equilibrium
          state x, y | input u | signal w | x' = y + w*x^2 | y' = u: holds the signal w: tracking errors
          state x, y, z | input u | unknown a | x' = y + a*abs(x) | y' = z | z' = u: V would jump where `x` is 0: round that corner off
          state x, y | input u | x' = y + y^3 | y' = u | clf auto(method = backstepping): x' is not affine in y: method = linearization
          state x, y | input u | x' = y + x^2 | y' = u | clf auto(method = riccati): x' has no input and is not linear in x: narrow the range of each state
          state x, y | input u | x' = y | y' = u | clf auto(output = y): the relative degree of `y` is 1, but the inputs reach 2 states: choose outputs
          state x, y | input u | x' = y | y' = u | clf auto(output = x + 1): is not 0 at the origin: choose outputs
          state x, y | input u | x' = y | y' = u | clf auto(output = sin(x)): changes its sign: narrow the range of x
          state x, y | input u | x' = y | y' = u | control explicit(rate = 1) { u = -x - y/2 }: decays only like exp(-0.25*t): control min_norm
          state x, y | input u | x' = y | y' = x^2 + u | control explicit(rate = 1) { u = -6*x - 5*y }: does not fit the explicit law: control min_norm
          """)
  void namesTheCauseAndTheFix(String statements, String cause, String fix) {
    Diagnostic error = Plants.refusal(Plants.file(statements));
    assertThat(error.code()).isEqualTo(Code.NO_CLF);
    assertThat(error.span().text()).startsWith("clf auto");
    assertThat(error.message()).contains(cause);
    assertThat(error.help().orElseThrow()).contains(fix);
  }

  @Test
  void speaksOfEachMethod() {
    String text = Plants.system("FlexibleJoint", "clf auto").replace("[0.25, 10]", "[0, 10]");
    Diagnostic error = Plants.refusal(text);
    assertThat(error.message())
        .contains(
            "riccati: link_speed' has no input and depends on gravity and stiffness",
            "backstepping and linearization: the gain of motor in link_speed', `stiffness`, is 0");
    assertThat(error.help().orElseThrow()).contains("give stiffness a range that excludes 0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ':',
      textBlock =
          """
          y' = u | clf auto(Q = [1, 2, 3]): SHAPE
          y' = u | clf auto(R = [1, 2]): SHAPE
          y' = u | clf auto(output = [x; y]): SHAPE
          y' = u | clf auto(method = backstepping, Q = 2): OPTION
          y' = u | clf auto(method = riccati, output = x): OPTION
          y' = u + 1/(x - 1): SINGULAR
          """)
  void leavesOtherFaultsTheirOwnCode(String rest, Code code) {
    assertThat(Plants.refusal(Plants.file("state x, y | input u | x' = y | " + rest)).code())
        .isEqualTo(code);
  }
}
