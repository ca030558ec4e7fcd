package org.clfgen.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A text file that appears whole or not at all, whenever the process is killed: it is written as a
 * draft under another name, and takes its own on {@link #commit}.
 */
public final class AtomicFile implements Closeable {
  private static final Pattern DRAFT = Pattern.compile("\\..+\\.clfgen-(\\d{1,18})\\.tmp");

  private final Path target;
  private final Path draft;
  private final Writer writer;

  /** Fails at once if the path cannot be written, so that no work is done in vain. */
  public AtomicFile(Path path) throws IOException {
    if (Files.isDirectory(path)) {
      throw new FileSystemException(path.toString(), null, "it is a folder");
    }
    target = resolved(path);
    Files.createDirectories(Objects.requireNonNull(target.getParent()));
    draft =
        target.resolveSibling(
            "." + target.getFileName() + ".clfgen-" + ProcessHandle.current().pid() + ".tmp");
    writer = Files.newBufferedWriter(draft, UTF_8);
    draft.toFile().deleteOnExit();
  }

  /**
   * Writes the files whose text differs, and returns them. All are drafted before any takes its
   * place. An unchanged file keeps its time stamp, so that nothing is recompiled.
   */
  public static List<Path> update(Map<Path, String> texts) throws IOException {
    for (Path folder : texts.keySet().stream().map(AtomicFile::folderOf).distinct().toList()) {
      discardAbandonedDrafts(folder);
    }
    Map<Path, AtomicFile> drafts = new LinkedHashMap<>();
    try {
      for (Map.Entry<Path, String> file : texts.entrySet()) {
        if (!read(file.getKey()).equals(Optional.of(file.getValue()))) {
          AtomicFile draft = new AtomicFile(file.getKey());
          drafts.put(file.getKey(), draft);
          draft.writer.append(file.getValue()).close();
        }
      }
      for (AtomicFile draft : drafts.values()) {
        draft.commit();
      }
    } finally {
      for (AtomicFile draft : drafts.values()) {
        draft.close();
      }
    }
    return List.copyOf(drafts.keySet());
  }

  /** The text of a regular file. Bytes that are not UTF-8 are replaced. */
  public static Optional<String> read(Path path) throws IOException {
    return Files.isRegularFile(path)
        ? Optional.of(new String(Files.readAllBytes(path), UTF_8))
        : Optional.empty();
  }

  /** Removes the drafts of processes that were killed. */
  public static void discardAbandonedDrafts(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return;
    }
    try (DirectoryStream<Path> hidden = Files.newDirectoryStream(folder, ".*.tmp")) {
      for (Path file : hidden) {
        Matcher name = DRAFT.matcher(String.valueOf(file.getFileName()));
        if (name.matches() && ProcessHandle.of(Long.parseLong(name.group(1))).isEmpty()) {
          Files.deleteIfExists(file);
        }
      }
    }
  }

  /** The absolute path, with links followed as far as it exists. */
  public static Path resolved(Path path) throws IOException {
    Path absolute = path.toAbsolutePath();
    Path parent = absolute.getParent();
    return Files.exists(absolute) || parent == null
        ? absolute.toRealPath()
        : resolved(parent).resolve(absolute.getFileName()).normalize();
  }

  public Writer writer() {
    return writer;
  }

  public void commit() throws IOException {
    writer.close();
    Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
  }

  /** Discards what was not committed. */
  @Override
  public void close() throws IOException {
    try {
      writer.close();
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static Path folderOf(Path file) {
    return Objects.requireNonNull(file.toAbsolutePath().getParent());
  }
}
