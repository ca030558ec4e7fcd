package org.clfgen.track;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.clfgen.Cases;
import org.clfgen.Compiled;
import org.clfgen.core.Analysis;
import org.clfgen.core.Clfgen;
import org.clfgen.runtime.Scenario;
import org.clfgen.runtime.Simulation;
import org.clfgen.source.Diagnostic;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Plants at the edges of the routes. Each file says how near it must stay in its last fifth. */
class HardPlantsTest {
  static List<Path> plants() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("src/test/resources/plants"))) {
      return files.sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("plants")
  void settles(Path file) throws IOException {
    String text = Files.readString(file);
    double allowed =
        Double.parseDouble(
            Pattern.compile("settles within (.*)")
                .matcher(text)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1));
    Analysis analysis = Cases.analyze(text);
    assertThat(analysis.diagnostics()).filteredOn(Diagnostic::isError).isEmpty();
    Compiled code = Compiled.of(Clfgen.generate(analysis));
    Scenario scenario = code.plant().scenarios().get(0);
    int outputs = analysis.model().orElseThrow().goals().size();
    double[] worst = {0};

    new Simulation(code.controller(scenario.period().orElseThrow()), code.plant(), scenario)
        .run(
            sample -> {
              for (int i = 0; i < outputs && sample.time() > 0.8 * scenario.duration(); i++) {
                worst[0] = Math.max(worst[0], Math.abs(sample.error(i)));
              }
            });

    assertThat(worst[0]).isLessThan(allowed);
  }
}
