package org.clfgen.maven;

import static com.fasterxml.jackson.databind.DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.clfgen.host.AtomicFile;

/**
 * What earlier builds of a module generated, and from what. Paths are relative to the module, so
 * that the build of a copy never touches the original's files.
 */
record Ledger(List<Entry> entries) {
  /**
   * One file, as one execution last accepted it.
   *
   * @param inputs the digest of all that the outputs depend on
   */
  record Entry(
      String execution,
      String source,
      String inputs,
      String folder,
      List<Output> outputs,
      List<BuildMessage> warnings) {}

  /** A generated file, by its path under the folder, with the digest of its text. */
  record Output(String path, String digest) {}

  private static final Ledger EMPTY = new Ledger(List.of());
  private static final ObjectMapper JSON =
      new ObjectMapper().enable(FAIL_ON_NULL_CREATOR_PROPERTIES);

  /** A ledger that is absent or damaged reads as empty, so that everything is generated anew. */
  static Ledger read(Path file) throws IOException {
    if (!Files.exists(file)) {
      return EMPTY;
    }
    try {
      return requireNonNullElse(
          JSON.readValue(new String(Files.readAllBytes(file), UTF_8), Ledger.class), EMPTY);
    } catch (JacksonException damaged) {
      return EMPTY;
    }
  }

  void write(Path file) throws IOException {
    AtomicFile.update(Map.of(file, JSON.writerWithDefaultPrettyPrinter().writeValueAsString(this)));
  }
}
