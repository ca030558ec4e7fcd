package org.clfgen.maven;

import java.util.List;
import java.util.stream.Stream;
import org.clfgen.emit.SourceFile;

/**
 * What became of one file.
 *
 * @param summary the outcome of its checks, in one line
 * @param outputs none if the checks refused it
 */
record Translation(
    ModelFile file, String summary, List<BuildMessage> findings, List<SourceFile> outputs) {

  static Translation refused(ModelFile file, List<BuildMessage> findings) {
    return new Translation(file, "refused", findings, List.of());
  }

  Translation refusedBy(BuildMessage error) {
    return refused(file, Stream.concat(findings.stream(), Stream.of(error)).toList());
  }

  boolean accepted(boolean failOnWarning) {
    return findings.stream().noneMatch(finding -> finding.refuses(failOnWarning));
  }
}
