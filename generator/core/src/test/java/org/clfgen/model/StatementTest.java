package org.clfgen.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.clfgen.Cases;
import org.clfgen.language.Parser;
import org.clfgen.language.SyntaxTree;
import org.clfgen.model.elaborate.Defaults;
import org.clfgen.model.elaborate.Elaborator;
import org.clfgen.source.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What statements put into the model. */
class StatementTest {
  static List<String> systems() {
    return Cases.systemsWith(".clf");
  }

  @ParameterizedTest
  @MethodSource("systems")
  void eachReferenceSystemIsReadWithoutRemark(String name) {
    assertThat(Sample.elaborate(Cases.read(name + ".clf")).diagnostics()).isEmpty();
  }

  @Test
  void aRangeAndAGuessBelongToTheNameBeforeThem() {
    Plant plant =
        Sample.model(
                3,
                "n = 2¶UNKNOWN a, b In [0.5, inf], c[n] in [-1, 1] Guess [0.1, 0.2], d guess -3 in [-inf, -1]")
            .plant();
    assertThat(plant.unknowns())
        .extracting(Variable::name)
        .containsExactly("a", "b", "c[1]", "c[2]", "d");
    assertThat(plant.unknowns())
        .extracting(Variable::range)
        .containsExactly(
            Range.ALL,
            new Range(0.5, Double.POSITIVE_INFINITY),
            new Range(-1, 1),
            new Range(-1, 1),
            new Range(Double.NEGATIVE_INFINITY, -1));
    assertThat(plant.guesses()).containsExactly(0.0, 0.5, 0.1, 0.2, -3.0);
  }

  @Test
  void aDeclarationHoldsAboveItsLine() {
    Plant plant = Sample.model(5, "x' = y + w¶signal w").plant();
    assertThat(plant.rates().get(0)).hasToString("y + w");
  }

  @Test
  void adaptHasItsDefaults() {
    Adaptation adapt = Cases.model(Sample.TEXT).adaptation();
    assertThat(
            List.of(
                adapt.gain(),
                adapt.epsilon(),
                adapt.omega().value(),
                adapt.damping(),
                adapt.deadzone(),
                adapt.leak().value()))
        .hasToString("[[{0=1}, {1=1}], 1, exp(rho), 4, [], 0]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2              | [{0=2}, {1=2}]
          [2; 3]         | [{0=2}, {1=3}]
          diag(1e-30, 3) | [{0=1e-30}, {1=3}]
          [2, 1; 1, 3]   | [{0=2, 1=1}, {0=1, 1=3}]
          """)
  void theGainKeepsItsEntriesThatAreNotZero(String gain, String rows) {
    assertThat(Sample.model(9, "adapt standard(Gain = " + gain + ")").adaptation().gain())
        .hasToString(rows);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1 + tanh(rho)",
        "1/(1 + exp(-rho))",
        "rho + sqrt(1 + rho^2)",
        "log(1 + exp(rho))",
        "2^rho",
        "exp(100*rho^3 + rho)",
        "2 + rho/(1 + abs(rho))"
      })
  void anOmegaThatOnlyDoublesFlattenIsValid(String omega) {
    assertThat(Sample.places(Sample.with(9, "rho = 0¶adapt blended(r = 2, omega = " + omega + ")")))
        .isEmpty();
  }

  @Test
  void aScenarioTakesVectorsElementsAndItsOwnTime() {
    Scenario scenario =
        Sample.model(
                10,
                """
                state q[2], p[2]
                signal w[2]
                q' = p
                p' = 0
                t = 5
                scenario control(duration = 2, period = 0.01, noise = 0.1, seed = 7)
                {
                  q = [1, 2]; p[2] = pi
                  a = 3, b = 1 +
                    3,
                  w = [t; 2*t]
                }
                """)
            .scenarios()
            .get(0);
    assertThat(scenario.start()).containsExactly(0.0, 0.0, 1.0, 2.0, 0.0, Math.PI);
    assertThat(scenario.truth()).containsExactly(3.0, 4.0);
    assertThat(scenario.signals().get(0).value()).isSameAs(scenario.time());
    assertThat(scenario.noise()).hasSize(6).containsOnly(0.1);
    assertThat(
            List.of(
                scenario.duration(),
                scenario.step(),
                scenario.period().orElseThrow(),
                scenario.seed()))
        .hasToString("[2.0, 0.001, 0.01, 7]");
  }

  @Test
  void anInputWithoutANominalFormulaHasZero() {
    Control control =
        Sample.model(8, "input v[2]¶control MIN_NORM(rate = 1) { v = [-a*x, y] }").control();
    assertThat(control.inputs())
        .extracting(input -> input.value().toString())
        .containsExactly("0", "-a*x", "y");
  }

  @Test
  void aPlantWithoutUnknownsNeedsNoAdapt() {
    Model model = Cases.model("state x\ninput u\nx' = u\nclf x^2\ncontrol sontag(rate = 1)");
    assertThat(model.adaptation().law()).isEqualTo(Adaptation.Law.STANDARD);
    assertThat(model.adaptation().gain()).isEmpty();
  }

  @Test
  void autoKeepsItsOptionsAndCanBeReplaced() {
    String text =
        Sample.with(7, "clf auto(method = Riccati, q = [1, 0], R = 2, output = x, scale = 3)");
    Clf.Auto auto = (Clf.Auto) Cases.model(text).clf();
    assertThat(auto.method()).contains(Clf.Method.RICCATI);
    assertThat(auto.q().orElseThrow().getData()).isDeepEqualTo(new double[][] {{1, 0}, {0, 0}});
    assertThat(List.of(auto.outputs(), auto.scale())).hasToString("[[x], Optional[3]]");

    SyntaxTree built = Parser.parseLeniently(new Source("auto", "z = ddt(x) + x\nclf z^2"));
    SyntaxTree tree = Parser.parseLeniently(new Source("a.clf", text)).withClf(built);
    assertThat(Elaborator.elaborate(tree, new Defaults("a", "A")).value().orElseThrow().v())
        .hasToString("(y + x)^2");
  }

  @ParameterizedTest
  @CsvSource({
    "Servo, Servo",
    "my-motor, MyMotor",
    "2 dof (copy), System2DofCopy",
    "class, Class",
    "a$b, AB",
    "régulateur, régulateur"
  })
  void theClassIsNamedAfterTheFile(String file, String name) {
    SyntaxTree tree = Parser.parseLeniently(new Source("a.clf", Sample.TEXT));
    assertThat(Elaborator.elaborate(tree, new Defaults("a", file)).value().orElseThrow().name())
        .isEqualTo(name);
  }

  @Test
  void packageAndSystemMayUseKeywords() {
    Model model = Sample.model(4, "package com.state.control¶system Input");
    assertThat(model.packageName() + "." + model.name()).isEqualTo("com.state.control.Input");
  }

  @Test
  void equationsAreKeptWithoutComments() {
    assertThat(Sample.model(5, "x' = y # speed¶¶  + 0 % nothing").equations())
        .contains("x' = y\n  + 0");
  }
}
