package org.clfgen.emit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.clfgen.Cases;
import org.clfgen.Compiled;
import org.clfgen.core.Generated;
import org.clfgen.emit.java.JavaBackend;
import org.clfgen.emit.print.Spelling;
import org.clfgen.law.ControllerLaw;
import org.clfgen.model.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever users call things, the code compiles without a warning and computes the same. */
class UserTextTest {
  private static final String MODEL =
      """
      system %s
      state %s[2]
      input %s in [-9, 9]
      signal %s
      unknown %s in [0, 2]
      %s = sin(%2$s[1])*%4$s
      %2$s' = [%2$s[2] + %5$s*%6$s; %3$s]
      clf %2$s[1]^2 + (%2$s[2] + %5$s*sin(%2$s[1]) + %2$s[1])^2
      control min_norm(rate = 1)
      adapt normalized(r = 3)
      scenario %s(duration = 1) { %5$s = 1, %4$s = cos(t) }
      """;

  private static double[] rates(String names) {
    Compiled code = Cases.compile(Cases.model(MODEL.formatted((Object[]) names.split(" ", -1))));
    assertThat(code.plant().scenarios()).hasSize(1);
    return code.at(new double[] {0.3, 0.4}, new double[] {0.5}, 1, 0.1).rate;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Math Kernels Status Double Math java org",
        "State class if int double new for",
        "Controller learned rate signals applied work scenarios",
        "Kernels wait equals dt rho V toString",
        "Status θ ω μ2 Δ naïve é",
        "Override 速度 入力 信号 質量 角度 試験",
        "Scenario 𝑥 _ __ _1 t1 yield",
        "Fault Fault allFinite saved i cause status",
        "Output Output dt leak values limits sample",
        "Signature N root omega weight unforced null"
      })
  void awkwardNamesChangeNothing(String names) {
    assertThat(rates(names)).containsExactly(rates("Plain x u w a d run"));
  }

  @Test
  void textInJavadocStaysText() {
    String hostile = "*/ class X {} /* \\u002a\\u002f \\u $L $$ <b> & {@link Y} @see é \0 \uD800";
    Model model = Cases.system("ScalarAbs");
    JavaSource controller =
        new JavaBackend()
            .controller(model, ControllerLaw.of(model), new Preface(hostile, List.of(hostile)))
            .get(0);
    assertThat(controller.text()).isASCII().contains("*&#47; class X", "$L $$ &lt;b&gt;");
    Compiled.of(new Generated(controller, Cases.generate(model).plant()));
  }

  @Test
  void theLocaleChangesNothing() {
    String expected = Cases.generate(Cases.system("ArmTracking")).toString();
    Locale before = Locale.getDefault();
    try {
      for (String tag : List.of("tr-TR", "de-DE", "ar-SA-u-nu-arab")) {
        Locale.setDefault(Locale.forLanguageTag(tag));
        assertThat(Cases.generate(Cases.system("ArmTracking")).toString()).isEqualTo(expected);
      }
    } finally {
      Locale.setDefault(before);
    }
  }

  @Property(seed = "1", tries = 2000)
  void literalsReadBackExactly(@ForAll long bits) {
    double value = Double.longBitsToDouble(bits * 0x9E3779B97F4A7C15L);
    if (Double.isFinite(value)) {
      assertThat(Spelling.literal(value)).containsPattern("[.e]");
      assertThat(Double.parseDouble(Spelling.literal(value))).isEqualTo(value);
    }
  }
}
