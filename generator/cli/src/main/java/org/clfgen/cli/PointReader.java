package org.clfgen.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.clfgen.runtime.Signature;
import org.clfgen.source.Numbers;

/** Reads the points of {@code eval}, and hands each over as soon as it is whole. */
final class PointReader {
  /** The arguments of the law. */
  static final class Point {
    final double[] x;
    final double[] signals;
    final double[] learned;

    private Point(double[] x, double[] signals, double[] learned) {
      this.x = x;
      this.signals = signals;
      this.learned = learned;
    }
  }

  private static final JsonFactory FACTORY =
      JsonFactory.builder().enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).build();
  private static final Map<String, Double> NOT_FINITE =
      Map.of("nan", Double.NaN, "inf", Double.POSITIVE_INFINITY, "-inf", Double.NEGATIVE_INFINITY);
  private static final String FORM = "write one object a line, as in {\"x\": [0.5, 0]}";
  private static final int MOST_NAMES = 6;

  private final JsonParser parser;
  private final String file;
  private final Signature signature;

  /** The keys that are read, with the names of their elements. */
  private final Map<String, List<String>> keys = new HashMap<>();

  private PointReader(JsonParser parser, String file, Signature signature) {
    this.parser = parser;
    this.file = file;
    this.signature = signature;
    keys.put("x", signature.states());
    keys.put("signals", signature.signals());
    keys.put("estimate", estimated(signature));
    if (signature.hasMomentum()) {
      keys.put("momentum", estimated(signature));
    }
    if (signature.hasRho()) {
      keys.put("rho", List.of("rho"));
    }
  }

  /** The names of θ̂: the lumps where there are any. */
  static List<String> estimated(Signature signature) {
    return signature.lumps().isEmpty() ? signature.unknowns() : signature.lumps();
  }

  /** ρ follows θ̂ and â in the learned state. */
  static int indexOfRho(Signature signature) {
    return estimated(signature).size() * (signature.hasMomentum() ? 2 : 1);
  }

  /** Jackson finds the encoding. The points may also stand in one array, over any lines. */
  static void read(InputStream in, String file, Signature signature, Consumer<Point> receiver)
      throws IOException {
    try (JsonParser parser = FACTORY.createParser(in)) {
      new PointReader(parser, file, signature).readAll(receiver);
    } catch (CharConversionException e) {
      throw Failure.at(file, "this is not text in UTF-8 or UTF-16");
    }
  }

  private void readAll(Consumer<Point> receiver) throws IOException {
    int line = 0;
    try {
      boolean listed = parser.nextToken() == JsonToken.START_ARRAY;
      for (JsonToken token = listed ? parser.nextToken() : parser.currentToken();
          token != null;
          token = parser.nextToken()) {
        if (token == JsonToken.START_OBJECT) {
          line = parser.currentTokenLocation().getLineNr();
          receiver.accept(readPoint());
          line = 0;
        } else if (token != JsonToken.END_ARRAY) {
          throw failure(parser.currentTokenLocation(), "this is not a point; " + FORM);
        }
      }
    } catch (JsonProcessingException e) {
      JsonLocation place = e.getLocation() == null ? parser.currentLocation() : e.getLocation();
      throw line == 0 || line == place.getLineNr()
          ? failure(place, "this is not valid JSON; " + FORM)
          : Failure.at(
              file + ":" + line + ":1", "this point is cut short, or is not valid JSON; " + FORM);
    }
  }

  private Point readPoint() throws IOException {
    JsonLocation start = parser.currentTokenLocation();
    Map<String, double[]> given = new HashMap<>();
    for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
      JsonLocation place = parser.currentTokenLocation();
      List<String> names = keys.get(key);
      if (parser.nextToken() == JsonToken.VALUE_NULL || names == null) {
        parser.skipChildren();
      } else if (given.put(key, readVector(key, names)) != null) {
        throw failure(place, "`" + key + "` is given twice");
      }
    }
    double[] x = required(given, "x", signature.states(), start);
    double[] signals = required(given, "signals", signature.signals(), start);
    return new Point(x, signals, learned(given));
  }

  /** What is absent is as in a new controller: θ̂ at the guess, â at θ̂, and ρ at 0. */
  private double[] learned(Map<String, double[]> given) {
    int unknowns = estimated(signature).size();
    double[] learned = signature.learnedStart();
    double[] estimate = given.getOrDefault("estimate", Arrays.copyOf(learned, unknowns));
    System.arraycopy(estimate, 0, learned, 0, unknowns);
    if (signature.hasMomentum()) {
      System.arraycopy(given.getOrDefault("momentum", estimate), 0, learned, unknowns, unknowns);
    }
    double[] rho = given.get("rho");
    if (rho != null) {
      learned[indexOfRho(signature)] = rho[0];
    }
    return learned;
  }

  private double[] required(
      Map<String, double[]> given, String key, List<String> names, JsonLocation place) {
    if (!given.containsKey(key) && !names.isEmpty()) {
      throw failure(place, "this point has no `" + key + "`, which needs " + describe(names));
    }
    return given.getOrDefault(key, new double[0]);
  }

  /** A lone number counts as a vector, since MATLAB writes one so. */
  private double[] readVector(String key, List<String> names) throws IOException {
    JsonLocation place = parser.currentTokenLocation();
    DoubleStream.Builder numbers = DoubleStream.builder();
    if (parser.currentToken() == JsonToken.START_ARRAY) {
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        numbers.add(readNumber(key));
      }
    } else {
      numbers.add(readNumber(key));
    }
    double[] vector = numbers.build().toArray();
    if (vector.length != names.size()) {
      throw failure(
          place,
          String.format(
              "`%s` has %s, but needs %s",
              key, Numbers.count(vector.length, "value"), describe(names)));
    }
    return vector;
  }

  private double readNumber(String key) throws IOException {
    if (parser.currentToken().isNumeric()) {
      return parser.getDoubleValue();
    }
    Double named = NOT_FINITE.get(parser.getText().toLowerCase(Locale.ROOT).replace("inity", ""));
    if (named == null) {
      throw failure(
          parser.currentTokenLocation(), "`" + key + "` must be a flat list of numbers, unquoted");
    }
    return named;
  }

  private String describe(List<String> names) {
    if (names.isEmpty()) {
      return "none, since " + signature.system() + " declares none";
    }
    String first = String.join(", ", names.subList(0, Math.min(names.size(), MOST_NAMES)));
    return names.size() + ": " + first + (names.size() > MOST_NAMES ? ", …" : "");
  }

  private Failure failure(JsonLocation place, String problem) {
    return Failure.at(
        file + ":" + place.getLineNr() + ":" + Math.max(1, place.getColumnNr()), problem);
  }
}
