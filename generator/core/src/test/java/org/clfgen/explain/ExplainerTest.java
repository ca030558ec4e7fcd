package org.clfgen.explain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Iterables;
import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.clfgen.Cases;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Fold;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Rounded;
import org.clfgen.calculus.Derivatives;
import org.clfgen.core.Analysis;
import org.clfgen.degree.VanishingDegree;
import org.clfgen.model.Model;
import org.clfgen.validate.MachineModels;
import org.clfgen.validate.RandomModels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ExplainerTest {
  static Stream<String> models() {
    return Streams.concat(
        MachineModels.all().stream(),
        Stream.of(
                "StrictFeedback",
                "AwkwardNames",
                "Literals",
                "Kinks",
                "FlexibleJoint",
                "Chain4",
                "Ring10",
                "ArmTracking")
            .map(name -> Cases.read(name + ".clf")),
        IntStream.range(0, 6).mapToObj(RandomModels::text));
  }

  static Derivation explain(String text) {
    if (text.contains("track ")) {
      Analysis analysis = Cases.analyze(text);
      return Explainer.explain(analysis.model().orElseThrow(), analysis.degrees().orElseThrow());
    }
    Model model = Cases.model(text);
    return Explainer.explain(model, VanishingDegree.of(model));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("models")
  void thePrintedFormulasReadBackToTheSameValues(String text) {
    Derivation derivation = explain(text);
    List<String> printed = new ArrayList<>(List.of(derivation.v()));
    printed.addAll(derivation.gradient());
    for (int i = 0; i < derivation.states().size(); i++) {
      for (Map<Integer, String> row : derivation.regressor()) {
        printed.add(row.getOrDefault(i, "0"));
      }
    }
    Model model =
        text.contains("track ") ? Cases.analyze(text).model().orElseThrow() : Cases.model(text);
    List<Expr> expected = new ArrayList<>(List.of(model.v()));
    expected.addAll(Derivatives.gradient(model.v(), model.plant().x()));
    model
        .plant()
        .rates()
        .forEach(f -> expected.addAll(Derivatives.gradient(f, model.plant().theta())));
    Map<Expr, Expr> lumps = new HashMap<>();
    model
        .plant()
        .theta()
        .forEach(lump -> lumps.put(lump, model.machine().lumps().get(lumps.size())));
    assertSameValues(readBack(derivation, printed), Graph.substitute(expected, lumps));
  }

  /**
   * Reads formulas in a file that has a signal for each name that the derivation does not define.
   */
  private static List<Expr> readBack(Derivation derivation, List<String> formulas) {
    Map<String, String> signals = new LinkedHashMap<>();
    derivation.names().stream()
        .filter(name -> !derivation.definitions().containsKey(name))
        .forEach(name -> signals.put(name.replaceFirst("\\[.*", ""), name));
    StringBuilder file =
        new StringBuilder(
            "state own\ninput push_own\nown' = push_own\nclf own^2\ncontrol min_norm(rate = 1)\n");
    signals.values().forEach(name -> file.append("signal " + name + "\n"));
    derivation.definitions().forEach((name, formula) -> file.append(name + " = " + formula + "\n"));
    file.append("printed = [" + String.join("; ", formulas) + "]");
    return Iterables.getLast(Cases.model(file.toString()).definitions()).elements();
  }

  private static void assertSameValues(List<Expr> actual, List<Expr> expected) {
    assertThat(actual).hasSameSizeAs(expected);
    Random random = new Random(2);
    for (int point = 0; point < 6; point++) {
      Map<String, Double> byName = new HashMap<>();
      Fold<Rounded> values =
          Rounded.at(
              variable ->
                  byName.computeIfAbsent(
                      variable.name().replaceAll("[^\\p{Alnum}]", ""),
                      name -> random.nextDouble(-1, 1)));
      for (int i = 0; i < expected.size(); i++) {
        Rounded want = values.of(expected.get(i));
        Rounded got = values.of(actual.get(i));
        assertThat(got.value())
            .as("%s", actual.get(i))
            .isCloseTo(want.value(), within(4 * (want.error() + got.error())));
      }
    }
  }

  @Test
  void aSmallModelIsWrittenOutInItsOwnNames() {
    Derivation derivation = explain(Cases.read("StrictFeedback.clf"));

    assertThat(derivation.definitions()).isEmpty();
    assertThat(PlainText.of(derivation))
        .containsSubsequence(
            "f[x1] = x2",
            "Δ[b, x1] = atan(x1)",
            "B[x2, u] = 1",
            "∂V/∂x2 = x1 + x2 + b*atan(x1) + a*sin(x1)",
            "Δ[d] ∼ x2   degree = ∞",
            "N = V^(1/r − 1)   φ = r V^(1/r)   r = 8",
            "ω(ρ) = pi/2 + atan(ρ/2)");
  }

  @Test
  void aLargeModelKeepsItsDefinitions() {
    Derivation derivation = explain(Cases.read("Chain4.clf"));

    assertThat(derivation.v()).isEqualTo("(x[1]^2 + z2^2 + z3^2 + z4^2)/2");
    assertThat(derivation.definitions().keySet()).containsSubsequence("z2", "z3", "z4");
  }

  @Test
  void aMachineShowsItsLumpsAndErrors() {
    Derivation derivation = explain(MachineModels.HOIST);

    assertThat(derivation.definitions()).containsEntry("theta1", "1/mass");
    assertThat(PlainText.of(derivation))
        .containsSubsequence(
            "theta2 = friction/mass",
            "mass = 1/theta1",
            "Δ[theta2, speed] = -speed",
            "z1 = height - shaped_height",
            "V_y y'",
            "Ω");
    assertThat(PlainText.of(explain(MachineModels.ARM_BY_ENERGY)))
        .containsSubsequence("R[q[1]] = q[1]' - v[1]", "U' = ", "λU");
  }

  @Test
  void symjaSimplifies() {
    Derivation derivation =
        explain(
            """
            state x
            input u
            unknown a, b
            x' = (a + x)^2 - a^2 + b*(sin(x)^2 + cos(x)^2)*x + u
            clf x*(x + 1) - x
            control min_norm(rate = 1)
            adapt standard
            """);

    assertThat(derivation.gradient()).containsExactly("2*x");
    assertThat(derivation.regressor()).extracting(row -> row.get(0)).containsExactly("2*x", "x");
  }

  @Test
  void theLawsLettersGiveWayToTheUsers() {
    String text =
        PlainText.of(
            explain(
                """
                state x
                input u
                unknown a, rho
                x' = a*x + rho*x^2 + u
                clf (2 + sin(a))*x^2
                control sontag(rate = 1)
                adapt standard
                """));

    assertThat(text).contains("q = a\u0304/‖b‖^2", "ω(ρ\u0304) = exp(ρ\u0304)", "A bar sets");
  }
}
