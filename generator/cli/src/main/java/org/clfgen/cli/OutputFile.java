package org.clfgen.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.clfgen.host.AtomicFile;

/**
 * Where an option sends its text. A file is replaced atomically. A device, a pipe or an open
 * descriptor is appended to, and the command's own streams are written through the terminal, since
 * opening them again would give them a second position.
 */
final class OutputFile implements AutoCloseable {
  /** Writes the text. */
  interface Content {
    void writeTo(Writer out) throws IOException;
  }

  private static final int MOST_LINKS = 40;

  private final Path path;
  private final Terminal terminal;
  private final Writer writer;
  private final Closeable commit;
  private final Closeable close;

  private OutputFile(Path path, Terminal terminal) throws IOException {
    this.path = path;
    this.terminal = terminal;
    boolean isError = path.equals(Path.of("/dev/stderr"));
    boolean isOutput = !isError && isSame(path, "/dev/stdout");
    if (isOutput || isError || isSame(path, "/dev/stderr")) {
      writer = isOutput ? terminal.out() : terminal.err();
      commit = writer::flush;
      close = () -> {};
    } else if (isDevice(path)) {
      writer = Files.newBufferedWriter(path, UTF_8, StandardOpenOption.APPEND);
      commit = writer;
      close = writer;
    } else {
      AtomicFile file = new AtomicFile(path);
      writer = file.writer();
      commit = file::commit;
      close = file;
    }
  }

  /** Fails at once if the path cannot be written, so that no work is done in vain. */
  static OutputFile open(Path path, Terminal terminal) {
    try {
      return new OutputFile(path, terminal);
    } catch (IOException e) {
      throw Failure.unwritable(path, e);
    }
  }

  /** Refuses an output that is one of the other files, under any name. */
  static void requireDistinct(Path output, List<Path> others) {
    for (Path other : others) {
      try {
        boolean same =
            (Files.exists(output) && Files.exists(other))
                ? Files.isRegularFile(output) && Files.isSameFile(output, other)
                : AtomicFile.resolved(output).equals(AtomicFile.resolved(other));
        if (same) {
          throw Failure.usage(
              "writing " + output + " would overwrite " + other + "; choose another path");
        }
      } catch (IOException e) {
        throw Failure.unwritable(output, e);
      }
    }
  }

  void write(Content content) {
    terminal.whileRead(
        () -> {
          try {
            content.writeTo(writer);
            commit.close();
          } catch (IOException e) {
            throw Failure.unwritable(path, e);
          }
        });
  }

  /** Discards a file that was not written to its end. */
  @Override
  public void close() {
    try {
      close.close();
    } catch (IOException e) {
      throw Failure.unwritable(path, e);
    }
  }

  private static boolean isSame(Path path, String stream) throws IOException {
    Path other = Path.of(stream);
    return path.equals(other)
        || (Files.exists(path) && Files.exists(other) && Files.isSameFile(path, other));
  }

  private static boolean isDevice(Path path) throws IOException {
    Path step = path.toAbsolutePath();
    for (int i = 0; i < MOST_LINKS && Files.isSymbolicLink(step) && !isDescriptor(step); i++) {
      step = step.resolveSibling(Files.readSymbolicLink(step));
    }
    return isDescriptor(step)
        || (Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path));
  }

  private static boolean isDescriptor(Path path) throws IOException {
    return path.getParent() != null && isSame(path.getParent(), "/dev/fd");
  }
}
