package org.clfgen.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A JSON object to write. Its values are texts, numbers, booleans, objects, optionals (null when
 * empty), arrays of doubles and iterables, which are read only as they are written.
 */
public final class Json {
  private static final JsonFactory FACTORY =
      JsonFactory.builder().disable(StreamWriteFeature.AUTO_CLOSE_TARGET).build();

  private final Map<String, Object> members = new LinkedHashMap<>();

  /** A whole number without its ".0". */
  static Object tidy(double number) {
    return number == (int) number ? (Object) (int) number : (Object) number;
  }

  /** The shortest text that reads back as the same double, on every JDK. */
  static String exact(double value) {
    if (Double.isFinite(value)) {
      return NumberOutput.toString(value, /* useFastWriter= */ true).replace('E', 'e');
    }
    return Double.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
  }

  public Json put(String key, Object value) {
    members.put(key, value);
    return this;
  }

  public void printLine(PrintWriter out) {
    writeTo(out);
    out.append('\n').flush();
  }

  void writeTo(Writer out) {
    try (JsonGenerator generator = FACTORY.createGenerator(out)) {
      write(generator, this);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void write(JsonGenerator out, Object value) throws IOException {
    if (value instanceof Double number) {
      write(out, number.doubleValue());
    } else if (value instanceof double[] numbers) {
      out.writeStartArray();
      for (double number : numbers) {
        write(out, number);
      }
      out.writeEndArray();
    } else if (value instanceof Iterable<?> elements) {
      out.writeStartArray();
      for (Object element : elements) {
        write(out, element);
      }
      out.writeEndArray();
    } else if (value instanceof Json object) {
      out.writeStartObject();
      for (Map.Entry<String, Object> member : object.members.entrySet()) {
        out.writeFieldName(member.getKey());
        write(out, member.getValue());
      }
      out.writeEndObject();
    } else if (value instanceof Optional<?> optional && optional.isPresent()) {
      write(out, optional.get());
    } else if (value instanceof OptionalDouble optional && optional.isPresent()) {
      write(out, optional.getAsDouble());
    } else if (value instanceof Optional<?> || value instanceof OptionalDouble) {
      out.writeNull();
    } else {
      out.writeObject(value);
    }
  }

  /** JSON has no number for these, so they are the texts "inf", "-inf" and "nan". */
  private static void write(JsonGenerator out, double number) throws IOException {
    if (Double.isFinite(number)) {
      out.writeNumber(exact(number));
    } else {
      out.writeString(exact(number));
    }
  }
}
