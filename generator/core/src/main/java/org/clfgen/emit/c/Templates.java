package org.clfgen.emit.c;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.Resources;
import io.pebbletemplates.pebble.PebbleEngine;
import io.pebbletemplates.pebble.loader.ClasspathLoader;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** The parts of the C files that are the same for all models but for names and sizes. */
final class Templates {
  private static final List<String> ALL =
      List.of("header", "source", "kernels", "limits", "snapshot", "self-test");
  private static final String SUFFIX = ".peb";
  private static final Pattern NOT_CODE =
      Pattern.compile("/\\*.*?\\*/|\\{\\{.*?}}|\\{[%#].*?[%#]}|\"[^\"\n]*\"", Pattern.DOTALL);
  private static final Pattern IDENTIFIER = Pattern.compile("\\b[A-Za-z]\\w*");
  private static final PebbleEngine ENGINE = engine();

  private Templates() {}

  static String render(String template, Map<String, Object> values) {
    StringWriter text = new StringWriter();
    try {
      ENGINE.getTemplate(template).evaluate(text, values, Locale.ROOT);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString().replace("\r\n", "\n").stripTrailing() + "\n";
  }

  /** Every name that the templates use, and that the controller's type would clash with. */
  static Set<String> identifiers() {
    Set<String> names = new HashSet<>(List.of("leak", "stiffness", "saved", "cause"));
    for (String template : ALL) {
      try {
        String text =
            Resources.toString(Resources.getResource(Templates.class, template + SUFFIX), UTF_8);
        IDENTIFIER
            .matcher(NOT_CODE.matcher(text).replaceAll(" "))
            .results()
            .forEach(name -> names.add(name.group()));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return names;
  }

  private static PebbleEngine engine() {
    ClasspathLoader loader = new ClasspathLoader(Templates.class.getClassLoader());
    loader.setPrefix(Templates.class.getPackageName().replace('.', '/'));
    loader.setSuffix(SUFFIX);
    return new PebbleEngine.Builder()
        .loader(loader)
        .autoEscaping(false)
        .newLineTrimming(false)
        .strictVariables(true)
        .build();
  }
}
