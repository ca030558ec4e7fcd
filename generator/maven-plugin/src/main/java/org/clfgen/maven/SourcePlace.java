package org.clfgen.maven;

import java.io.IOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.clfgen.host.AtomicFile;
import org.clfgen.host.Ownership;

/** The place of one generated file, in an output folder that may also hold others' files. */
record SourcePlace(Path folder, String file) {

  Path path() {
    return folder.resolve(file);
  }

  /** Spares a file that someone has replaced with their own. Says if it removed one. */
  boolean remove() throws IOException {
    AtomicFile.discardAbandonedDrafts(path().resolveSibling(""));
    if (!Ownership.isGenerated(path())) {
      return false;
    }
    Files.delete(path());
    Path parent = path().getParent();
    while (parent != null && !parent.equals(folder) && removeIfEmpty(parent)) {
      parent = parent.getParent();
    }
    return true;
  }

  private static boolean removeIfEmpty(Path folder) throws IOException {
    try {
      return !Files.isSymbolicLink(folder) && Files.deleteIfExists(folder);
    } catch (DirectoryNotEmptyException stillInUse) {
      return false;
    }
  }
}
