package org.clfgen.maven;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.clfgen.core.Target;

/** A module on disk, whose executions each read the folder of their name, less any "-cli". */
record Workspace(Path base) {
  static final String MODEL =
      """
      state x
      input u
      unknown a
      x' = a*x^2 + u
      clf x^2
      control min_norm(rate = 1)
      adapt standard
      """;
  static final String WARNED = MODEL.replace("standard", "momentum(r = 1, damping = 2)");
  static final String BROKEN = MODEL.replace("a*x", "b*x");

  Path write(String path, String text) throws IOException {
    Path file = base.resolve(path);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  Path output(String path) {
    return base.resolve("out").resolve(path);
  }

  Path ledger() {
    return base.resolve("target/ledger.json");
  }

  /** Everything in the output folder, hidden files too. */
  List<String> outputs() throws IOException {
    if (!Files.exists(output(""))) {
      return List.of();
    }
    try (Stream<Path> all = Files.walk(output(""))) {
      return all.filter(Files::isRegularFile)
          .map(file -> output("").relativize(file).toString().replace('\\', '/'))
          .sorted()
          .toList();
    }
  }

  Request request(String execution, String generator, boolean failOnWarning) throws IOException {
    List<ModelFile> files =
        new SourceFolder(base.resolve(execution.replace("-cli", "")), List.of(), List.of(), "p")
            .scan();
    return new Request(
        execution,
        Set.of("main", "one", "two"),
        base,
        files,
        Target.JAVA,
        output(""),
        ledger(),
        generator,
        failOnWarning);
  }

  Generation.Result build() throws IOException {
    return build("main", new Claims());
  }

  Generation.Result build(String execution, Claims claims) throws IOException {
    return Generation.run(request(execution, "1", false), claims);
  }

  static List<String> messages(Generation.Result result) {
    return result.translations().stream()
        .flatMap(translation -> translation.findings().stream())
        .map(BuildMessage::rendered)
        .toList();
  }
}
