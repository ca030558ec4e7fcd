package org.clfgen.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.StreamSupport;
import org.clfgen.Cases;
import org.clfgen.Compiled;
import org.clfgen.CompiledC;
import org.clfgen.model.Model;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Generated code gives the values that were computed independently with 400 digits. */
class ReferencePointsTest {
  static List<String> systems() {
    return Cases.systemsWith(".points.jsonl");
  }

  @ParameterizedTest
  @MethodSource("systems")
  void matchesFarFromAndNearTheOrigin(String system) throws IOException {
    Compiled code = Cases.compile(Cases.system(system));
    boolean hasRho = code.controller(1).signature().hasRho();
    List<Reference> points = points(system);
    for (Reference point : points) {
      check(point, code.at(point.of("x"), point.of("signals"), point.learned(hasRho)));
    }
  }

  @ParameterizedTest
  @MethodSource("systems")
  void soDoesC(String system, @TempDir Path folder) throws IOException {
    Model model = Cases.system(system);
    ControllerLaw law = ControllerLaw.of(model);
    CompiledC code = CompiledC.of(CompiledC.print(model, law, false), folder);
    List<Reference> points = points(system);
    for (Reference point : points) {
      code.ask('r', Doubles.concat(point.of("x", "signals"), point.learned(law.rho().isPresent())));
    }
    List<double[]> replies = code.replies();
    int rates = 2 + model.plant().inputs().size();
    for (int i = 0; i < points.size(); i++) {
      double[] reply = replies.get(i);
      Compiled.Point got = new Compiled.Point();
      got.v = reply[1];
      got.u = Arrays.copyOfRange(reply, 2, rates);
      got.rate = Arrays.copyOfRange(reply, rates, reply.length);
      check(points.get(i), got);
    }
  }

  private record Reference(String place, JsonNode given, double tolerance) {
    double[] of(String... keys) {
      return numbers(given, keys);
    }

    double[] learned(boolean hasRho) {
      return of("estimate", "momentum", hasRho ? "rho" : "");
    }
  }

  private static List<Reference> points(String system) throws IOException {
    List<Reference> points = read(system + ".points.jsonl", 1e-9);
    if (Cases.systemsWith(".tiny.jsonl").contains(system)) {
      points.addAll(read(system + ".tiny.jsonl", 1e-6));
    }
    return points;
  }

  private static List<Reference> read(String file, double tolerance) throws IOException {
    List<Reference> points = new ArrayList<>();
    for (String line : Cases.read(file).lines().toList()) {
      String place = file + " line " + (points.size() + 1) + ": ";
      points.add(new Reference(place, new ObjectMapper().readTree(line), tolerance));
    }
    return points;
  }

  private static void check(Reference point, Compiled.Point got) {
    JsonNode given = point.given();
    JsonNode expected = given.get("expected");
    double tolerance = point.tolerance();
    int p = given.get("estimate").size();
    int end = p + given.path("momentum").size();
    String at = point.place();
    assertClose(at + "V", new double[] {got.v}, numbers(expected, "V"), tolerance);
    assertClose(at + "u", got.u, numbers(expected, "u"), tolerance);
    for (var part :
        List.of(
            new Part("estimateRate", 0, p),
            new Part("momentumRate", p, end),
            new Part("rhoRate", end, end + 1))) {
      double[] rates = Arrays.copyOfRange(got.rate, part.from(), part.to());
      assertClose(at + part.key(), rates, numbers(expected, part.key()), tolerance);
    }
  }

  private record Part(String key, int from, int to) {}

  private static void assertClose(String what, double[] got, double[] want, double tolerance) {
    double largest = Arrays.stream(want).map(Math::abs).max().orElse(0);
    assertThat(got).as(what).containsExactly(want, within(tolerance * largest));
  }

  private static double[] numbers(JsonNode object, String... keys) {
    return Arrays.stream(keys)
        .map(object::path)
        .flatMapToDouble(
            node ->
                node.isNumber()
                    ? DoubleStream.of(node.asDouble())
                    : StreamSupport.stream(node.spliterator(), false)
                        .mapToDouble(JsonNode::asDouble))
        .toArray();
  }
}
