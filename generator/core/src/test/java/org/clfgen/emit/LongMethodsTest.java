package org.clfgen.emit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.clfgen.Cases;
import org.clfgen.Compiled;
import org.clfgen.source.Code;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LongMethodsTest {
  private static final String LAWS = "\nclf x^2\ncontrol min_norm(rate = 1)\nadapt standard\n";

  @ParameterizedTest
  @ValueSource(strings = {"Chain8", "Ring100"})
  void hotSpotWillCompileEveryMethod(String system, @TempDir Path folder) throws IOException {
    Path file = folder.resolve(system + ".class");
    Files.write(file, Cases.compile(Cases.system(system)).controllerBytes());
    StringWriter listing = new StringWriter();
    PrintWriter out = new PrintWriter(listing);
    ToolProvider.findFirst("javap").orElseThrow().run(out, out, "-c", "-p", file.toString());
    assertThat(
            Pattern.compile("(?m)^ *(\\d+): ")
                .matcher(listing.toString())
                .results()
                .mapToInt(offset -> Integer.parseInt(offset.group(1)))
                .max()
                .orElseThrow())
        .isBetween(500, 7999);
  }

  @Test
  void moreConstantsThanOneClassCanHoldStillCompile() {
    int terms = 36_000;
    String sum =
        IntStream.rangeClosed(1, terms)
            .mapToObj(i -> "abs(x - " + i + ".5)")
            .collect(Collectors.joining(" + "));
    Compiled code =
        Cases.compile(Cases.model("state x\ninput u\nunknown a\nx' = u + a*(" + sum + ")" + LAWS));
    // 2x · Σ (i + 0.5 − x) at x = 0.5
    assertThat(code.at(new double[] {0.5}, new double[0], 0).rate[0])
        .isCloseTo(terms * (terms + 1.0) / 2, within(1e-3));
  }

  @Test
  void longListsOfNumbersCompile() {
    int size = 9000;
    StringBuilder text = new StringBuilder("state x\ninput u\nsignal w\n");
    text.append("unknown a[%d] guess %s\nx' = u + a[1]*x*w%s".formatted(size, list(size), LAWS));
    text.append("scenario first(duration = 1) { a = %s, w = t }\n".formatted(list(size)));
    Compiled code = Cases.compile(Cases.model(text.toString()));

    assertThat(code.controller(1).estimate(size - 1)).isEqualTo(size + 0.37);
    assertThat(code.plant().scenarios().get(0).truth()[size - 1]).isEqualTo(size + 0.37);
  }

  @Test
  void scenariosBeyondOneClassKeepTheirSignals() {
    String scenarios =
        IntStream.rangeClosed(1, 150)
            .mapToObj(i -> "scenario s%d(duration = 1) { a = 1, w = %1$d*t }\n".formatted(i))
            .collect(Collectors.joining());
    Compiled code =
        Cases.compile(
            Cases.model("state x\ninput u\nsignal w\nunknown a\nx' = u + a*w" + LAWS + scenarios));
    double[] signals = new double[1];

    code.plant().scenarios().get(149).signals().at(2, signals);

    assertThat(signals).containsExactly(300);
  }

  @Test
  void whatNoClassCanHoldIsRefused() {
    String name = "a".repeat(70_000);

    assertThat(
            Cases.analyze("state x\ninput u\nunknown %s\nx' = u + %1$s*x%s".formatted(name, LAWS))
                .diagnostics())
        .singleElement()
        .matches(error -> error.code() == Code.LIMIT);
  }

  private static String list(int size) {
    return IntStream.rangeClosed(1, size)
        .mapToObj(i -> i + ".37")
        .collect(Collectors.joining(", ", "[", "]"));
  }

  @Test
  void thousandsOfChainedDefinitionsCompile() {
    String chain =
        IntStream.rangeClosed(1, 5000)
            .mapToObj(i -> "d" + i + " = d" + (i - 1) + " + x")
            .collect(Collectors.joining("\n"));
    Compiled code =
        Cases.compile(
            Cases.model(
                "state x\ninput u\nunknown a\nd0 = x\n" + chain + "\nx' = u + a*d5000" + LAWS));
    assertThat(code.at(new double[] {1}, new double[0], 0).rate).containsExactly(2 * 5001);
  }
}
