package org.clfgen.maven;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.clfgen.emit.SourceFile;
import org.clfgen.host.Ownership;
import org.clfgen.source.Code;

/** The outputs that a module's files have claimed in this build, over all its executions. */
final class Claims {
  private record Claim(Path file, String title) {}

  private final Map<String, Claim> claims = new HashMap<>();

  /** Refuses each file that wants an output of an earlier one, and records the others' outputs. */
  List<Translation> settle(List<Translation> translations) {
    List<Translation> settled = new ArrayList<>();
    translations.forEach(translation -> settled.add(settle(translation)));
    return settled;
  }

  private Translation settle(Translation translation) {
    Path file = translation.file().path();
    for (SourceFile wanted : translation.outputs()) {
      Claim rival = claims.get(folded(wanted));
      if (rival != null && !rival.file().equals(file)) {
        return translation.refusedBy(
            BuildMessage.about(
                translation.file(),
                Code.DUPLICATE_NAME,
                clash(wanted.title(), rival),
                "give one of the two files another name"
                    + (wanted.path().endsWith(".java")
                        ? ", `system` or `package`"
                        : " or `system`")));
      }
    }
    translation.outputs().forEach(c -> claims.put(folded(c), new Claim(file, c.title())));
    return translation;
  }

  private static String clash(String title, Claim rival) {
    return title.equals(rival.title())
        ? "the " + title + " is also generated from " + rival.file()
        : ("the " + title + " and the " + rival.title() + ", from " + rival.file())
            + ", would be one file on Windows and macOS";
  }

  private static String folded(SourceFile source) {
    return Ownership.portableName(source.path());
  }
}
