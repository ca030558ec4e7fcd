package org.clfgen.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.clfgen.language.Overrides;
import org.clfgen.language.Parser;
import org.clfgen.language.SyntaxTree;
import org.clfgen.model.elaborate.Defaults;
import org.clfgen.model.elaborate.Elaborator;
import org.clfgen.source.Diagnostic;
import org.clfgen.source.DiagnosticRenderer;
import org.clfgen.source.Outcome;
import org.clfgen.source.Source;
import org.clfgen.source.SourceDecoder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Whatever its bytes, a file gives a model or an error that can be shown. The class is also a
 * target for Jazzer, whose findings are kept in {@code src/test/resources/fuzz}.
 */
public final class ReaderFuzzTest {
  static Stream<Path> findings() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("src/test/resources/fuzz"))) {
      return files.sorted().toList().stream();
    }
  }

  @ParameterizedTest
  @MethodSource("findings")
  void survivesWhatOnceBrokeIt(Path finding) throws IOException {
    fuzzerTestOneInput(Files.readAllBytes(finding));
  }

  @Property(tries = 400, seed = "1")
  void survivesRandomFormulas(@ForAll long seed) {
    fuzzerTestOneInput(new RandomFiles(new Random(seed)).next().getBytes(StandardCharsets.UTF_8));
  }

  public static void fuzzerTestOneInput(byte[] bytes) {
    Outcome<Source> source = SourceDecoder.decode("Fuzz.clf", bytes);
    isSound(source);
    if (source.value().isPresent()) {
      SyntaxTree tree = Parser.parseLeniently(source.value().get());
      Outcome<Model> model = Elaborator.elaborate(tree, new Defaults("fuzz", "Fuzz"));
      isSound(model);
      model
          .value()
          .ifPresent(m -> assertThat(m.plant().dynamics()).hasSameSizeAs(m.plant().states()));
      isSound(Overrides.apply(tree, Map.of("gain", tree.source().line(1))));
    }
  }

  private static void isSound(Outcome<?> outcome) {
    assertThat(outcome.value().isEmpty())
        .isEqualTo(outcome.diagnostics().stream().anyMatch(Diagnostic::isError));
    for (Diagnostic diagnostic : outcome.diagnostics()) {
      assertThat(DiagnosticRenderer.render(diagnostic)).contains(diagnostic.message());
      assertThat(diagnostic.message()).doesNotContain("\n");
    }
  }
}
