package org.clfgen.emit.java;

import java.util.List;
import java.util.Locale;
import javax.lang.model.SourceVersion;
import org.clfgen.emit.print.Scope;
import org.clfgen.emit.print.Spelling;

/** Turns users' text into pieces of Java source. */
final class JavaText {
  private JavaText() {}

  /** The names of a class's members, apart from some that are taken. */
  static Scope members(List<String> taken) {
    return new Scope(name -> SourceVersion.isKeyword(name) || taken.contains(name));
  }

  /** The name as the user wrote it if Java allows that, and else what ASCII makes of it. */
  static String member(String name, String fallback) {
    if (SourceVersion.isIdentifier(name)) {
      return name;
    }
    String ascii = Spelling.identifier(name);
    return ascii.isEmpty() ? fallback : ascii;
  }

  /** Text that stays text in a Javadoc comment, whatever it holds. */
  static String javadoc(String text) {
    StringBuilder safe = new StringBuilder();
    int previous = '\n';
    for (int c : text.codePoints().toArray()) {
      boolean endsComment = c == '/' && previous == '*';
      if (c == '<' || c == '>' || c == '&') {
        safe.append(c == '<' ? "&lt;" : c == '>' ? "&gt;" : "&amp;");
      } else if (c != '\n' && (Character.isISOControl(c) || !isCharacter(c))) {
        safe.append(' ');
      } else if (c == '@' || c == '\\' || c > 126 || endsComment) {
        safe.append("&#").append(c).append(';');
      } else {
        safe.append((char) c);
      }
      previous = c;
    }
    return safe.toString();
  }

  private static boolean isCharacter(int c) {
    return Character.isDefined(c) && Character.getType(c) != Character.SURROGATE;
  }

  /** Source text with Unicode escapes for all that is not ASCII. */
  static String ascii(String source) {
    StringBuilder escaped = new StringBuilder(source.length());
    for (int i = 0; i < source.length(); i++) {
      char c = source.charAt(i);
      if (c < 127) {
        escaped.append(c);
      } else {
        escaped.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
      }
    }
    return escaped.toString();
  }
}
