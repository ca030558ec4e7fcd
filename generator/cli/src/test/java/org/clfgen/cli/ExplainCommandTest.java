package org.clfgen.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ExplainCommandTest extends CommandTest {
  @Test
  void printsTextOrLatexWithWhatIsSet() throws IOException {
    Path file = write("Decay.clf", DECAY);

    assertThat(clfgen("explain", file, "--set", "k=3").out())
        .contains("∂V/∂x = 2*x", "u = -(3 + a)*x");
    assertThat(clfgen("explain", file, "--latex").out())
        .startsWith("\\documentclass")
        .endsWith("\\end{document}\n");
    assertThat(clfgen("explain", file, "--latex", "--json").code()).isEqualTo(2);
  }

  @Test
  void jsonHasARowPerLumpAndNamesAsPairs() throws IOException {
    JsonNode json = clfgen("explain", system("Chain4"), "--json").json().get(0);

    assertThat(json.get("gradient")).hasSize(4);
    assertThat(json.at("/regressor/1")).hasToString("[\"0\",\"sin(x[2])\",\"0\",\"0\"]");
    assertThat(json.at("/definitions/0/0").asText()).isEqualTo("z2");
  }

  @Test
  void aRefusedFileGetsItsErrorsAndNoDerivation() {
    Result result = clfgen("explain", CASES.resolve("refused/RateTooHigh.clf"));

    assertThat(result.code()).isEqualTo(1);
    assertThat(result.out()).isEmpty();
    assertThat(result.err()).contains("no-decrease");
  }

  @Test
  void theReportHasItTypeset() throws IOException {
    Path page = folder.resolve("decay.html");

    clfgen("simulate", write("Decay.clf", DECAY), "--report", page);

    assertThat(page).content(UTF_8).contains("<h3>Update laws</h3>", "<mfrac>");
  }
}
