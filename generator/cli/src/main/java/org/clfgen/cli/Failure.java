package org.clfgen.cli;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.clfgen.host.FileTrouble;
import org.clfgen.simulate.SimulationException;
import org.clfgen.validate.MismatchException;
import org.jspecify.annotations.Nullable;

/** Ends a command with one line for the user, and an exit code. */
final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int exitCode;
  private final String problem;

  private Failure(int exitCode, String place, String problem, @Nullable Throwable cause) {
    super(place + ": error: " + problem, cause);
    this.exitCode = exitCode;
    this.problem = problem;
  }

  static Failure usage(@Nullable String problem) {
    return new Failure(ExitCode.USAGE, "clfgen", String.valueOf(problem), null);
  }

  static Failure of(String problem) {
    return at("clfgen", problem);
  }

  static Failure at(String place, String problem) {
    return new Failure(ExitCode.FAILED, place, problem, null);
  }

  static Failure unreadable(Path path, IOException cause) {
    return new Failure(ExitCode.USAGE, path.toString(), "cannot read: " + why(path, cause), cause);
  }

  static Failure unwritable(Path path, IOException cause) {
    return new Failure(ExitCode.USAGE, path.toString(), "cannot write: " + why(path, cause), cause);
  }

  /** Puts whatever was thrown into words. */
  static Failure from(Throwable thrown, String place) {
    if (thrown instanceof Failure failure) {
      return failure;
    }
    if (thrown instanceof SimulationException || thrown instanceof MismatchException) {
      return at(place, String.valueOf(thrown.getMessage()));
    }
    String problem =
        thrown instanceof OutOfMemoryError
            ? "out of memory; give Java more, as with CLFGEN_OPTS=-Xmx4g"
            : "internal error, which is a fault of clfgen (CLFGEN_DEBUG=1 shows where): "
                + thrown.toString().lines().findFirst().orElse("");
    return new Failure(ExitCode.FAILED, place, problem, thrown);
  }

  int exitCode() {
    return exitCode;
  }

  String problem() {
    return problem;
  }

  private static String why(Path path, IOException cause) {
    return Files.isDirectory(path) && !(cause instanceof AccessDeniedException)
        ? "it is a folder, not a file"
        : FileTrouble.reason(cause);
  }
}
