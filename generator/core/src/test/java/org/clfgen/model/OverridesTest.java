package org.clfgen.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.clfgen.language.Overrides;
import org.clfgen.language.Parser;
import org.clfgen.language.SyntaxTree;
import org.clfgen.model.elaborate.Defaults;
import org.clfgen.model.elaborate.Elaborator;
import org.clfgen.source.DiagnosticRenderer;
import org.clfgen.source.Outcome;
import org.clfgen.source.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OverridesTest {
  private static final SyntaxTree TREE =
      Parser.parseLeniently(
          new Source(
              "a.clf",
              """
              state x
              input u
              unknown a
              rate = 2
              step = 3
              drift = a*x
              x' = drift + step*u
              clf x^2
              control min_norm(rate = rate)
              adapt normalized(r = 4)
              scenario one(duration = 1) { a = 1 }
              scenario two(duration = 2) { a = 1 }
              """));

  private static Outcome<Model> elaborate(Map<String, String> values) {
    Outcome<SyntaxTree> tree = Overrides.apply(TREE, values);
    return tree.value()
        .map(changed -> Elaborator.elaborate(changed, new Defaults("a", "A")))
        .orElse(Outcome.refused(tree.diagnostics()));
  }

  @Test
  void setsOptionsWrittenOrNotAndConstants() {
    Model model =
        elaborate(
                Map.of(
                    "r",
                    "1/2",
                    "Gain",
                    "2*step",
                    "constant.step",
                    "5",
                    "rate",
                    "7",
                    "two.duration",
                    "9",
                    "seed",
                    "4"))
            .value()
            .orElseThrow();
    assertThat(
            List.of(
                model.adaptation().r().value(),
                model.adaptation().gain(),
                model.control().rate().value()))
        .hasToString("[0.5, [{0=10}], 7]");
    assertThat(model.scenarios()).extracting(Scenario::duration).containsExactly(1.0, 9.0);
    assertThat(model.scenarios()).extracting(Scenario::seed).containsExactly(4L, 4L);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          gian  | 1   | did you mean `gain`?
          step  | 1   | write `constant.step` or `scenario.step`
          drift | 1   | not a constant
          gain  | 0,5 | `0.5`
          gain  | 1 + | missing after `+`
          gain  | ''  | a formula is missing
          gain  | -1  | above 0
          """)
  void anErrorIsPlacedOnTheCommandLine(String key, String value, String words) {
    assertThat(elaborate(Map.of(key, value)).diagnostics())
        .map(DiagnosticRenderer::render)
        .singleElement()
        .asString()
        .startsWith("--set " + key + ":1:")
        .contains(words);
  }
}
