package org.clfgen.maven;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.clfgen.emit.JavaSource;
import org.clfgen.host.Ownership;
import org.clfgen.source.Code;

/** The classes that a module's files have claimed in this build, over all its executions. */
final class Claims {
  private record Claim(Path file, String className) {}

  private final Map<String, Claim> claims = new HashMap<>();

  /** Refuses each file that wants a class of an earlier one, and records the others' classes. */
  List<Translation> settle(List<Translation> translations) {
    List<Translation> settled = new ArrayList<>();
    translations.forEach(translation -> settled.add(settle(translation)));
    return settled;
  }

  private Translation settle(Translation translation) {
    Path file = translation.file().path();
    for (JavaSource wanted : translation.classes()) {
      Claim rival = claims.get(folded(wanted));
      if (rival != null && !rival.file().equals(file)) {
        return translation.refusedBy(
            Finding.about(
                translation.file(),
                Code.DUPLICATE_NAME,
                clash(wanted.className(), rival),
                "give one of the two files another name, `system` or `package`"));
      }
    }
    translation.classes().forEach(c -> claims.put(folded(c), new Claim(file, c.className())));
    return translation;
  }

  private static String clash(String className, Claim rival) {
    return className.equals(rival.className())
        ? "the class `" + className + "` is also generated from " + rival.file()
        : ("the class `" + className + "` and `" + rival.className() + "`, from " + rival.file())
            + ", would be one file on Windows and macOS";
  }

  private static String folded(JavaSource source) {
    return Ownership.portableName(source.className());
  }
}
