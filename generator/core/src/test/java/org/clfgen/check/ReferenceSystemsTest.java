package org.clfgen.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import org.clfgen.Cases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReferenceSystemsTest {
  @ParameterizedTest
  @CsvSource({
    "ArmTracking,     proved, 8,     true",
    "AwkwardNames,    proved, 2,     false",
    "Chain4,          proved, 2,     false",
    "Chain8,          proved, 2,     false",
    "FlexibleJoint,   proved, 1.064, false",
    "Kinks,           tested, 2,     true",
    "Literals,        proved, 2,     true",
    "Matched,         proved, 1.338, true",
    "Momentum,        proved, 2,     false",
    "MomentumGeneral, proved, 2,     false",
    "Pendulum,        tested, 1.284, true",
    "Ring100,         proved, 2,     true",
    "ScalarAbs,       proved, 1,     true",
    "ScalarSquare,    proved, 1,     true",
    "Servo,           proved, 4,     true",
    "Spacecraft,      proved, inf,   true",
    "StrictFeedback,  proved, 2,     false"
  })
  void accepts(String name, String decrease, String rate, boolean matched) {
    Verdicts verdicts = ClfCheck.check(Cases.system(name));

    assertThat(Example.outcome(verdicts)).isEqualTo("ok proved %s rate %s;", decrease, rate);
    assertThat(verdicts.matched()).isEqualTo(matched);
  }

  @ParameterizedTest
  @CsvSource({
    "ClfOffset,          not-positive:8",
    "ClfQuartic,         not-positive:8",
    "ClfSemidefinite,    not-positive:8",
    "ClfSingularAtGuess, not-positive:8",
    "ExplicitTooWeak,    no-decrease:9",
    "InputGainMayBeZero, no-decrease:8",
    "NarrowFailure,      no-decrease:8",
    "Pole,               singular:7",
    "RateTooHigh,        no-decrease:9",
    "RootOfNegative,     singular:7",
    "SumOfSquares,       no-decrease:8"
  })
  void refuses(String name, String outcome) throws IOException {
    assertThat(Example.outcome(refused(name))).isEqualTo(outcome);
  }

  @Test
  void aRefutationCarriesItsPointAndTheRateThatWouldDo() throws IOException {
    Verdicts verdicts = refused("RateTooHigh");

    Verdict decrease = verdicts.decrease().orElseThrow();
    assertThat(decrease.kind()).isEqualTo(Verdict.Kind.REFUTED);
    // The model is symmetric about the origin.
    assertThat(decrease.evidence())
        .matches(
            "at (x1 = -1, x2 = 1|x1 = 1, x2 = -1) the input has no effect on V, and V falls at the rate 2, not 2.1");
    assertThat(verdicts.largestRate()).hasValue(2);
  }

  @Test
  void anEarlierErrorLeavesTheDecreaseOpen() throws IOException {
    assertThat(refused("Pole").decrease()).isEmpty();
    assertThat(refused("ClfOffset").decrease()).isEmpty();
  }

  @Test
  void aSearchCountsItsPointsAndRepeatsExactly() {
    Verdicts first = ClfCheck.check(Cases.system("Pendulum"));

    assertThat(first.decrease().orElseThrow().evidence()).containsPattern("at \\d+,\\d{3} points");
    assertThat(ClfCheck.check(Cases.system("Pendulum"))).isEqualTo(first);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "u + a*x         | 2*u + 2*a*x       | true",
        "u + a*x         | 2*u + a*x         | false",
        "a*u             | 3*a*u             | true",
        "u + a*x + b*y   | u + b*x + a*y     | false",
        "y*u + a*x*y     | x*u + a*x^2       | true",
        "a*max(0, x - 9) | u                 | false"
      })
  void tellsWhetherTheUnknownsAreMatched(String first, String second, boolean matched) {
    String text = "state x, y\ninput u\nunknown a, b\nx' = %s\ny' = %s\nclf x^2 + y^2\n";

    assertThat(
            ClfCheck.check(Cases.model(Example.complete(text.formatted(first, second)))).matched())
        .isEqualTo(matched);
  }

  private static Verdicts refused(String name) throws IOException {
    return ClfCheck.check(
        Cases.model(Files.readString(Cases.FOLDER.resolve("refused/" + name + ".clf"))));
  }
}
