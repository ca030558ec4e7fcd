package org.clfgen.explain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.clfgen.Cases;
import org.clfgen.explain.Derivation.Equation;
import org.clfgen.explain.Derivation.Section;
import org.clfgen.validate.MachineModels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

class TypesettingTest {
  private static final String ODD_NAMES =
      """
      system Odd_1
      state x1, x_1, θ₂, _v, größe, 速度
      input k_p in [-1, inf], u[2]
      unknown Gamma, end in [0, 1e-7]
      x1' = -x1 + Gamma*cbrt(x_1)^5 + k_p
      x_1' = -x_1 + end*abs(θ₂)^1.5 + u[1]
      θ₂' = -θ₂ + u[2]
      _v' = -_v*2^größe
      größe' = -größe*1e12
      速度' = -速度/(1 + exp(x1)^2)
      clf x1^2 + x_1^2 + θ₂^2 + _v^2 + größe^2 + 速度^2
      control min_norm(rate = 1) { k_p = -x1 }
      adapt momentum(r = 1, gain = [1, 2], leak = 0.1)
      """;

  static List<String> models() {
    return List.of(
        ODD_NAMES, Cases.read("Chain4.clf"), MachineModels.MOTOR, MachineModels.ARM_BY_ENERGY);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          a - (b - c);        a - (b - c)
          -(a + b)^2;         - (a + b)^{2}
          (-a)^3;             (- a)^{3}
          (a^2)^b;            (a^{2})^{b}
          a/(b*c);            \\frac{a}{b c}
          2/3*a/b;            \\frac{2 a}{3 b}
          a*(-b);             a (- b)
          a*2^b;              a \\cdot 2^{b}
          (a/b)^2;            {\\left(\\frac{a}{b}\\right)}^{2}
          theta[2]*k_p*x1;    \\theta_{2} k_{p} x_{1}
          1.23456789e-7;      {1.23457 \\cdot 10^{- 7}}
          sqrt(abs(max_step)); \\sqrt{\\lvert \\mathit{max\\_step}\\rvert}
          """)
  void aFormulaKeepsItsMeaning(String formula, String latex) {
    Section section = new Section("One", List.of(new Equation("`" + formula + "`")));
    Derivation one =
        new Derivation(
            "One",
            List.of(section),
            List.of(),
            List.of(),
            List.of(),
            "",
            List.of(),
            List.of(),
            Map.of());

    assertThat(Latex.of(one).replace(" \\,\\penalty900", "")).contains("\\formula{" + latex + "}");
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("models")
  void theLatexCompilesAndKeepsWithinTheMargins(String model, @TempDir Path folder)
      throws Exception {
    String latex = Latex.of(ExplainerTest.explain(model));
    assertThat(latex).matches("\\p{ASCII}*");
    Files.writeString(folder.resolve("page.tex"), latex);

    int exitCode = pdflatex(folder).waitFor();

    String log = Files.readString(folder.resolve("output"));
    assertThat(exitCode).as(log).isZero();
    assertThat(log).doesNotContain("Overfull");
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("models")
  void theMathMlIsWellFormed(String model) throws Exception {
    String html = MathMl.of(ExplainerTest.explain(model), 1_000_000).replace("<wbr>", "");

    var page =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader("<div>" + html + "</div>")));

    Map.of("mfrac", 2, "msub", 2, "msup", 2, "mover", 2, "msubsup", 3)
        .forEach(
            (tag, parts) -> {
              NodeList found = page.getElementsByTagName(tag);
              assertThat(found.getLength()).as(tag).isPositive();
              for (int i = 0; i < found.getLength(); i++) {
                assertThat(found.item(i).getChildNodes().getLength()).as(tag).isEqualTo(parts);
              }
            });
  }

  @Test
  void aLongSectionOfThePageIsCutShortAndSaysSo() {
    String html = MathMl.of(ExplainerTest.explain(Cases.read("Ring10.clf")), 20_000);

    assertThat(html).hasSizeLessThan(21_000).contains("Lines left out here", "Update laws");
  }

  private static Process pdflatex(Path folder) {
    try {
      return new ProcessBuilder(
              "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "page.tex")
          .directory(folder.toFile())
          .redirectErrorStream(true)
          .redirectOutput(folder.resolve("output").toFile())
          .start();
    } catch (IOException e) {
      return abort("pdflatex is not installed");
    }
  }
}
