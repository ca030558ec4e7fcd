package org.clfgen.host;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.Objects;
import java.util.Optional;

/** Words for the exceptions of the file system, many of which hold only a path. */
public final class FileTrouble {
  private FileTrouble() {}

  /** The file that the exception is about, if it names one. */
  public static Optional<String> file(IOException trouble) {
    return trouble instanceof FileSystemException named
        ? Optional.ofNullable(named.getFile())
        : Optional.empty();
  }

  public static String reason(IOException trouble) {
    if (trouble instanceof NoSuchFileException) {
      return "there is no such file or folder";
    }
    if (trouble instanceof AccessDeniedException) {
      return "permission is denied";
    }
    if (trouble instanceof NotDirectoryException || trouble instanceof FileAlreadyExistsException) {
      return file(trouble).orElse("it") + " is not a folder";
    }
    if (trouble instanceof FileSystemLoopException) {
      return "it is a link to a folder above it";
    }
    return Objects.requireNonNullElse(
        trouble instanceof FileSystemException e ? e.getReason() : trouble.getMessage(),
        "the system refused");
  }
}
