package org.clfgen.construct;

import static org.assertj.core.api.Assertions.assertThat;

import org.clfgen.Cases;
import org.clfgen.core.Analysis;
import org.clfgen.degree.VanishingDegree;
import org.clfgen.model.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What the design and the degree make of the input that holds the plant, and of what it cancels.
 */
class AtRestTest {
  private static String design(String force) {
    return Plants.accepted(
            """
            state p, v
            input u
            p' = v
            v' = u + %s
            clf auto
            control min_norm(rate = 2)
            """
                .formatted(force))
        .construction()
        .orElseThrow()
        .text();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-1.5*tanh(1000*v)",
        "-atan(200*v)",
        "-v/sqrt(v^2 + 1e-6)",
        "-tanh(500*p)",
        "-max(-1, min(1, 100*v))"
      })
  void aSteepTermIsLeftOut(String force) {
    assertThat(design(force)).isEqualTo(design("0"));
  }

  @ParameterizedTest
  @CsvSource({"-1500*v, -1500", "100*sin(p), 100", "-3*tanh(v), -3"})
  void anyOtherSlopeStays(String force, String slope) {
    assertThat(design(force)).contains(slope);
  }

  @Test
  void aRotorIsLinearizedAtTheThrustThatHoldsIt() {
    Analysis analysis =
        Plants.accepted(
            """
            state x in [-0.1, 0.1], z in [-0.1, 0.1], tilt in [-0.05, 0.05]
            state vx in [-0.1, 0.1], vz in [-0.1, 0.1], spin in [-0.1, 0.1]
            input thrust, torque
            x' = vx
            z' = vz
            tilt' = spin
            vx' = -thrust*sin(tilt)/4
            vz' = thrust*cos(tilt)/4 - 9.8
            spin' = 20*torque
            clf auto
            control min_norm(rate = 1) { thrust = 39.2 }
            """);
    assertThat(analysis.construction().orElseThrow().text()).contains("-9.8");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          m*(u - 9.81)              | ''         | 9.81          | inf
          m*(u - 9.81)              | in [5, 20] | 9.81 - x      | inf
          m*(u - s)                 | ''         | s             | inf
          m*(u - 1) + sqrt(abs(x))  | ''         | 1             | 4
          m*(u - 9.81)              | ''         | 9             | 2
          m*(u - s)                 | in [0, 9]  | s             | 2
          m*u - 9.81                | ''         | 9.81/m        | 2
          """)
  void theDegreeExpandsAnInputAboutItsValueAtRest(
      String rate, String limits, String nominal, String degree) {
    Model model =
        Cases.model(
            """
            state x
            input u %s
            signal s in [-1, 1]
            unknown m in [0.1, 10] guess 1
            x' = %s
            clf x^2
            control min_norm(rate = 1) { u = %s }
            adapt standard
            """
                .formatted(limits, rate, nominal));
    assertThat(VanishingDegree.of(model).overall()).hasToString(degree);
  }
}
