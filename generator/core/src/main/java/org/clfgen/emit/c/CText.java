package org.clfgen.emit.c;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.clfgen.emit.print.CodeStatement.WRAP;

import com.google.common.base.Splitter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.clfgen.emit.Unprintable;
import org.clfgen.emit.print.CodeStatement;
import org.clfgen.emit.print.Spelling;

/** Lays out statements, and turns users' text into comments and strings. */
final class CText implements CodeStatement.Visitor {
  private static final int WIDTH = 100;

  /** The longest string that C99 promises to compile. */
  private static final int MAX_STRING_BYTES = 4095;

  private final StringBuilder text = new StringBuilder();
  private String indent = "  ";

  private CText() {}

  /** The lines of a function's body. */
  static String body(List<CodeStatement> statements) {
    CText layout = new CText();
    statements.forEach(statement -> statement.accept(layout));
    return layout.text.toString().stripTrailing();
  }

  /** Breaks a line where it allows that and would be too long. */
  static String wrapped(String line, String continuation) {
    StringBuilder lines = new StringBuilder();
    int lineStart = 0;
    for (String piece : Splitter.on(WRAP).split(line)) {
      if (lines.isEmpty()) {
        lines.append(piece);
      } else if (lines.length() - lineStart + piece.length() < WIDTH) {
        lines.append(' ').append(piece);
      } else {
        lineStart = lines.length() + 1;
        lines.append('\n').append(continuation).append(piece);
      }
    }
    return lines.toString();
  }

  /** The elements of an array, on lines of their own. */
  static String elements(List<String> elements, String indent) {
    return wrapped(indent + String.join("," + WRAP, elements), indent);
  }

  /** Lines of a block comment. Nothing in them opens or closes one, or joins two lines. */
  static String comment(String text) {
    StringBuilder safe = new StringBuilder();
    int previous = '\n';
    for (int c : text.codePoints().toArray()) {
      boolean pair = (c == '/' && "*/".indexOf(previous) >= 0) || (c == '*' && previous == '/');
      if (pair || (c == '?' && previous == '?')) {
        safe.append(' ');
      }
      if (c > 126 || c == '\\') {
        String letter = Spelling.greek(c);
        safe.append(letter.isEmpty() ? String.format(Locale.ROOT, "<U+%04X>", c) : letter);
      } else {
        safe.append(c < ' ' && c != '\n' ? ' ' : (char) c);
      }
      previous = c;
    }
    return safe.toString()
        .lines()
        .map(line -> (" * " + line).stripTrailing())
        .collect(Collectors.joining("\n"));
  }

  /** A literal of the text's bytes in UTF-8. */
  static String string(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    if (bytes.length > MAX_STRING_BYTES) {
      throw new Unprintable(
          "the name `" + text.substring(0, 40) + "...` is too long for a string in C",
          "use names of at most 4,095 bytes");
    }
    StringBuilder literal = new StringBuilder("\"");
    for (byte b : bytes) {
      boolean plain = b >= ' ' && b < 127 && "\"\\?$".indexOf(b) < 0;
      literal.append(plain ? Character.toString(b) : String.format("\\%03o", b & 0xff));
    }
    return literal.append('"').toString();
  }

  @Override
  public void simple(CodeStatement.Simple statement) {
    line(statement.text() + ";");
  }

  @Override
  public void comment(CodeStatement.Comment statement) {
    text.append(text.isEmpty() ? "" : "\n");
    line("/* " + String.join("\n" + indent + "   ", statement.lines()) + " */");
  }

  @Override
  public void block(CodeStatement.Block statement) {
    String outer = indent;
    line(statement.head() + " {");
    indent += "  ";
    statement.body().forEach(inner -> inner.accept(this));
    indent = outer;
    line("}");
  }

  private void line(String code) {
    text.append(wrapped(indent + code, indent + "    ")).append('\n');
  }
}
