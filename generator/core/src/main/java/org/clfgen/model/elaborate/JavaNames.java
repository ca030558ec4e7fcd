package org.clfgen.model.elaborate;

import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;
import org.clfgen.model.formula.Refusal;
import org.clfgen.model.formula.Reporter;
import org.clfgen.source.Code;
import org.clfgen.source.Source;
import org.clfgen.source.Span;

/** The package and the name of the generated class. */
final class JavaNames {
  private static final Set<String> NOT_FOR_TYPES =
      Set.of("var", "yield", "record", "sealed", "permits");

  /** With the longest suffix and {@code .class}, a name still fits in 255 bytes. */
  private static final int MAX_BYTES = 200;

  private JavaNames() {}

  static String packageName(String name, Span span) {
    boolean reserved = name.equals("java") || name.startsWith("java.");
    if (reserved || !Stream.of(name.split("\\.", -1)).allMatch(JavaNames::isName)) {
      throw new Refusal(
          Code.OPTION,
          span,
          "Java cannot take " + quoted(name) + " as the name of a package",
          "write `package com.example.control`, with parts that start with a letter and are not Java's own words");
    }
    return name;
  }

  static String className(String name, Span span) {
    if (!isClassName(name)) {
      throw new Refusal(
          Code.OPTION,
          span,
          "Java cannot take " + quoted(name) + " as the name of a class",
          "write `system MotorDrive`, with a short name of letters and digits that is not one of Java's own words");
    }
    return name;
  }

  /** A file's name as it is where Java takes it, else its words joined in camel case. */
  static String fromFileName(String fileName) {
    String name = Normalizer.normalize(fileName, Normalizer.Form.NFC);
    if (isClassName(name)) {
      return name;
    }
    StringBuilder joined = new StringBuilder();
    boolean startsWord = true;
    for (int c : name.codePoints().toArray()) {
      if (Character.isLetterOrDigit(c)) {
        joined.appendCodePoint(startsWord ? Character.toUpperCase(c) : c);
      }
      startsWord = !Character.isLetterOrDigit(c);
    }
    if (joined.isEmpty()) {
      return name;
    }
    return Character.isDigit(joined.codePointAt(0)) ? "System" + joined : joined.toString();
  }

  private static boolean isClassName(String name) {
    return isName(name) && !NOT_FOR_TYPES.contains(name);
  }

  private static boolean isName(String name) {
    return SourceVersion.isIdentifier(name)
        && !SourceVersion.isKeyword(name)
        && name.codePoints().noneMatch(c -> c == '$' || Character.isIdentifierIgnorable(c))
        && name.getBytes(StandardCharsets.UTF_8).length <= MAX_BYTES;
  }

  private static String quoted(String name) {
    Source text = new Source("", name);
    return Reporter.quote(new Span(text, 0, text.text().length()));
  }
}
