package org.clfgen.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.clfgen.Cases;
import org.clfgen.model.Model;
import org.clfgen.source.Code;
import org.clfgen.source.Diagnostic;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ContinuityTest {
  private static List<Code> errors(String factor) {
    Model model =
        Cases.model(
            """
            state x in [-3, 3], y in [-3, 3]
            input u, v
            unknown a in [-1, 1]
            x' = u + a*x
            y' = v
            clf x^2 + y^2*(5 + %s)
            control min_norm(rate = 1)
            adapt standard
            """
                .formatted(factor));
    return ClfCheck.check(model).diagnostics().stream().map(Diagnostic::code).toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"atan(1/(x - 1))", "tanh(1/(x - 1))", "(x - 1)/abs(x - 1)"})
  void aJumpWithoutAValueIsASingularity(String factor) {
    assertThat(errors(factor)).containsExactly(Code.SINGULAR);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sign(x - 1)",
        "sign(x)",
        "sign(a)",
        "sign(sin(7*x) - 0.9)",
        "sign(max(x - 2, 0))",
        "sign(x^2 + y^2 - 1)",
        "1e-6*sign(x - 1)",
        "sign(x - 1)*max(y - 2.5, 0)",
        "atan2(x - 1, y - 1)",
        "diff(abs(x - 1), x)",
        "diff(max(x, y), x)",
        "diff(sqrt((x - 1)^2), x)",
        "diff(asin(sin(x)), x)"
      })
  void aVThatJumpsIsRefused(String factor) {
    assertThat(errors(factor)).containsExactly(Code.JUMP);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sign(y)",
        "sign(x - 1)*(x - 1)/2",
        "sign(x - 4)",
        "atan2(x, y + 4)",
        "abs(x - 1)",
        "tanh(1e6*(x - 1))",
        "diff(abs(x)^3, x)/10"
      })
  void aContinuousVIsNot(String factor) {
    assertThat(errors(factor)).isEmpty();
  }
}
