package org.clfgen.outlook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.Collectors;
import org.clfgen.Cases;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Tape;
import org.clfgen.calculus.Derivatives;
import org.clfgen.core.Analysis;
import org.clfgen.model.Box;
import org.clfgen.model.Model;
import org.clfgen.model.Range;
import org.clfgen.outlook.Outlook.LevelSet;
import org.clfgen.source.Code;
import org.clfgen.source.Diagnostic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OutlookTest {
  private static final String HOIST =
      """
      state h in [-1, 1], v in [-2, 2]
      input f in [%s]
      unknown w in [5, 15] guess 10
      h' = v
      v' = f - w
      clf h^2 + (v + h)^2
      control %s
      adapt standard
      """;

  private static final String CHAIN =
      """
      state x1 in [-2, 2], x2 in [-2, 2]
      input u%s
      unknown a%s
      x1' = x2 + a*x1^2
      x2' = u
      clf x1^2 + (x2 + x1 + a*x1^2)^2
      control min_norm(rate = 1)
      adapt %s
      """;

  private static Analysis accepted(String text) {
    Analysis analysis = Cases.analyze(text);
    assertThat(analysis.ok()).as("%s", analysis.diagnostics()).isTrue();
    return analysis;
  }

  private static Outlook outlook(String text) {
    return accepted(text).outlook().orElseThrow();
  }

  private static String warnings(String text) {
    return accepted(text).diagnostics().stream()
        .map(d -> d.code().id())
        .sorted()
        .collect(Collectors.joining(" "));
  }

  private static String cautions(String text) {
    return outlook(text).cautions().stream()
        .map(c -> c.kind().id())
        .collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -40, 40 | min_norm(rate = 1)                           | chatter
          -40, 40 | sontag(rate = 1)                             | chatter
          -40, 40 | min_norm(rate = 1) { f = 10 }                | chatter
          -40, 40 | min_norm(rate = 1) { f = w - sign(v + h) }   | chatter
          -40, 40 | min_norm(rate = 1) { f = w }                 | ''
          -40, 40 | min_norm(rate = 1) { f = w - tanh(1000*v) }  | ''
          -40, 40 | explicit(rate = 1) { f = w - 2*h - 2*v }     | ''
          5, 15   | min_norm(rate = 1) { f = w }                 | ''
          0, 14.9 | min_norm(rate = 1) { f = w }                 | too-weak
          6, inf  | min_norm(rate = 1) { f = w }                 | too-weak
          """)
  void holdingALoad(String limits, String law, String expected) {
    assertThat(warnings(HOIST.formatted(limits, law))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          u - 9.81*cos(x)       | v
          (2 + a)*u - a*s       | v + s
          u + a*sin(x)/x        | v - (1 - cos(y))/y^2
          u + v + a              | u - v + 3
          u*cos(s) - v*sin(s)   | u*sin(s) + v*cos(s) + a
          """)
  void theAdviceCuresTheChatter(String first, String second) {
    String plant =
        """
        state x, y
        input u, v
        signal s in [-1, 1]
        unknown a in [0, 1]
        x' = %s
        y' = %s
        clf x^2 + y^2
        adapt standard
        """
            .formatted(first, second);
    Diagnostic chatter = accepted(plant + "control min_norm(rate = 1)").diagnostics().get(0);
    assertThat(chatter.code()).isEqualTo(Code.CHATTER);
    String cure = chatter.help().orElseThrow().replaceAll(".*`(control .*)`", "$1");
    assertThat(warnings(plant + cure)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"9.9, ''", "10.1, too-weak"})
  void twoInputsShareALoad(String most, String expected) {
    String text =
        """
        state x
        input left in [0, 4], right in [1, 3]
        unknown w in [2, %s]
        x' = left + 2*right - w
        clf x^2
        control min_norm(rate = 1) { left = (w - 2)/2, right = 1 + (w - 2)/4 }
        adapt standard
        """;
    assertThat(warnings(text.formatted(most))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "in [0, inf] | 10 | ''",
        "in [0, inf] | 11 | outside",
        "'' | -12 | outside",
        "in [0, 3] | 1 + 2*t | ''",
        "in [0, 3] | 1 + 3*t | outside"
      })
  void aTrueValueBeyondTheBox(String range, String truth, String expected) {
    String text =
        CHAIN.formatted("", " " + range, "standard")
            + "scenario s(duration = 1) { a = "
            + truth
            + " }";
    assertThat(warnings(text)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''        | in [0, 1]   | normalized(r = 2)                  | escape
          in [-9,9] | in [0, 1]   | standard                           | escape latch
          ''        | in [0, inf] | normalized(r = 2)                  | escape drift
          in [-9,9] | in [0, 1]   | standard(prediction = 5)           | ''
          ''        | ''          | standard                           | escape
          ''        | ''          | normalized(r = 2, leak = 0.1)      | escape
          ''        | ''          | normalized(r = 2, deadzone = 0.01) | escape
          """)
  void cautionsOfTheEstimationLaw(String limits, String range, String law, String expected) {
    assertThat(cautions(CHAIN.formatted(" " + limits, " " + range, law))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1, ''",
    "1, 1.1, cycle",
    "sqrt(abs(x)), 2, ''",
    "sqrt(abs(x)), 2.5, cycle",
    "x, 50, ''"
  })
  void anRAboveHalfTheDegreeCycles(String regressor, String r, String expected) {
    String text =
        """
        state x
        input u
        unknown d in [-2, 2]
        x' = d*%s + u
        clf x^2
        control min_norm(rate = 1)
        adapt normalized(r = %s)
        """;
    assertThat(cautions(text.formatted(regressor, r))).isEqualTo(expected);
  }

  /** V is least on a face at h = 1, v = −1, where it is 1; on v = 2 it is at least 2. */
  @Test
  void theLevelSetOfAQuadraticV() {
    String text = HOIST.formatted("-40, 40", "min_norm(rate = 1) { f = w }");
    LevelSet set = outlook(text).inBox().orElseThrow();
    assertThat(set.level()).isCloseTo(1, within(1e-9));
    assertThat(Outlook.describe(set.states())).isEqualTo("h in [-1, 1], v in [-1.41, 1.41]");
    assertThat(cautions(text + "scenario s(duration = 1) { h = 0.7, w = 9 }")).isEmpty();
    assertThat(cautions(text + "scenario s(duration = 1) { h = 0.71, w = 9 }")).isEqualTo("start");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1 - cos(x) + (y + x)^2/2",
        "x^2 + (y + x + x^3)^2",
        "x^2 + (y + x)^2*(2 + sin(3*x))"
      })
  void bothLevelsAgreeWithAGrid(String v) {
    Analysis analysis =
        accepted(
            """
            state x in [-2, 1.5], y in [-3, 4]
            input u in [-2, 3]
            unknown a in [0.5, 2]
            x' = y
            y' = a*sin(x) + u
            clf %s
            control min_norm(rate = 0.5)
            adapt standard
            """
                .formatted(v));
    Model model = analysis.model().orElseThrow();
    Expr change =
        model
            .graph()
            .dot(Derivatives.gradient(model.v(), model.plant().x()), model.plant().rates());
    Tape tape =
        new Tape(List.of(model.v(), change), List.copyOf(Box.of(model.plant()).ranges().keySet()));
    double onFaces = Double.POSITIVE_INFINITY;
    double saturated = Double.POSITIVE_INFINITY;
    for (int i = 0; i <= 350; i++) {
      for (int j = 0; j <= 700; j++) {
        double x = -2 + i / 100.0;
        double y = -3 + j / 100.0;
        double value = tape.evaluate(x, y, 1, 0)[0];
        onFaces = i % 350 == 0 || j % 700 == 0 ? Math.min(onFaces, value) : onFaces;
        for (double a : new double[] {0.5, 2}) {
          double best = Math.min(tape.evaluate(x, y, a, -2)[1], tape.evaluate(x, y, a, 3)[1]);
          saturated = best + 0.5 * value > 1e-9 ? Math.min(saturated, value) : saturated;
        }
      }
    }
    Outlook outlook = analysis.outlook().orElseThrow();
    assertThat(outlook.inBox().orElseThrow().level()).isBetween(0.99 * onFaces, onFaces + 1e-9);
    assertThat(outlook.unsaturated().orElseThrow().level())
        .isBetween(0.95 * saturated, saturated + 1e-9);
  }

  /** Each pair has V = q² + (v + q)², whose least value on v = ±10 is 50. */
  @Test
  void aLargeVIsMeasuredInParts() {
    Outlook outlook =
        outlook(
            """
            state q[200], v[200]
            input u[200]
            q' = v
            v' = u
            clf dot(q, q) + dot(v + q, v + q)
            control min_norm(rate = 1)
            """);
    assertThat(Outlook.describe(outlook.box()))
        .isEqualTo("q[1..200] in [-10, 10], v[1..200] in [-10, 10]");
    assertThat(outlook.inBox().orElseThrow().level()).isCloseTo(50, within(1e-6));
    assertThat(outlook.unsaturated()).isEmpty();
  }

  private static final String LIFT =
      """
      state h in [%s], v in [-2, 2]
      input f in [0, %s]
      unknown m in [1, 2], c in [0, 1]
      h' = v
      m*v' = f - c*v - 10*m
      clf auto
      adapt auto
      """;

  @Test
  void aLumpedPlantIsToldOfInItsOwnUnknowns() {
    String law = "control min_norm(rate = 2)";
    Diagnostic chatter = accepted(LIFT.formatted("-1, 1", 20) + law).diagnostics().get(0);
    assertThat(chatter.help().orElseThrow()).endsWith("{ f = 10*m }`");
    assertThat(warnings(LIFT.formatted("-1, 1", 20) + law + " { f = 10*m }")).isEmpty();
    assertThat(
            accepted(LIFT.formatted("-1, 1", 19) + law + " { f = 10*m }")
                .diagnostics()
                .get(0)
                .message())
        .contains("m = 2");
  }

  /** The level set about a target is that of the same plant with its origin there. */
  @Test
  void aTrackingModelHasItsOutlookInItsOwnCoordinates() {
    String rest =
        "control min_norm(rate = 2)\ntrack h = %s\nscenario s(duration = 1) { h = %s, m = %s, c = 0 }";
    Outlook high = outlook(LIFT.formatted("4, 6", 40) + rest.formatted(5.5, 4, 1));
    Outlook low = outlook(LIFT.formatted("-1.5, 0.5", 40) + rest.formatted(0, 3, 3));

    assertThat(Outlook.describe(high.box()))
        .isEqualTo("h in [4, 6], v in [-2, 2], m in [1, 2], c in [0, 1]");
    assertThat(high.inBox().orElseThrow().states().get(0).range().middle())
        .isCloseTo(5.5, within(1e-9));
    assertThat(high.inBox().orElseThrow().states().get(1).range()).isEqualTo(new Range(-2, 2));
    assertThat(high.inBox().orElseThrow().level())
        .isCloseTo(low.inBox().orElseThrow().level(), withinPercentage(1e-6));
    assertThat(high.unsaturated().orElseThrow().level()).isPositive();
    assertThat(high.cautions()).isEmpty();
    assertThat(high.warnings()).isEmpty();
    assertThat(low.cautions())
        .extracting(Outlook.Caution::kind)
        .containsExactly(Outlook.Caution.Kind.START);
    assertThat(low.warnings()).extracting(Diagnostic::code).containsExactly(Code.OUTSIDE);
  }
}
