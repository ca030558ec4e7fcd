package org.clfgen.explain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.clfgen.Cases;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Fold;
import org.clfgen.algebra.Rounded;
import org.clfgen.calculus.Derivatives;
import org.clfgen.degree.VanishingDegree;
import org.clfgen.model.Model;
import org.clfgen.validate.RandomModels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ExplainerTest {
  private static final Pattern NAME = Pattern.compile("(?<![\\w.])\\p{L}\\w*");

  static Stream<String> models() {
    return Stream.concat(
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
    Model model = Cases.model(text);
    return Explainer.explain(model, VanishingDegree.of(model));
  }

  /** The printed formulas become further definitions of the same file, under other names. */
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
    Map<String, String> lines = new LinkedHashMap<>();
    derivation.definitions().forEach((name, formula) -> lines.put("back_" + name, formula));
    lines.put("printed", "[" + String.join("; ", printed) + "]");
    StringBuilder file = new StringBuilder(text);
    lines.forEach(
        (name, formula) ->
            file.append("\n" + name + " = ")
                .append(
                    NAME.matcher(formula)
                        .replaceAll(
                            found ->
                                derivation.definitions().containsKey(found.group())
                                    ? "back_$0"
                                    : "$0")));

    Model model = Cases.model(file.toString());

    List<Expr> expected = new ArrayList<>(List.of(model.v()));
    expected.addAll(Derivatives.gradient(model.v(), model.plant().x()));
    model
        .plant()
        .rates()
        .forEach(f -> expected.addAll(Derivatives.gradient(f, model.plant().theta())));
    assertSameValues(model.definitions().get(model.definitions().size() - 1).elements(), expected);
  }

  private static void assertSameValues(List<Expr> actual, List<Expr> expected) {
    assertThat(actual).hasSameSizeAs(expected);
    Random random = new Random(2);
    for (int point = 0; point < 6; point++) {
      Fold<Rounded> values = Rounded.at(variable -> random.nextDouble(-1, 1));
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
