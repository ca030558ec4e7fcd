package org.clfgen.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import org.clfgen.Cases;
import org.clfgen.Compiled;
import org.clfgen.runtime.Sample;
import org.clfgen.runtime.Simulation;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Simulations of generated code follow runs that were integrated independently with DOP853. The
 * README beside the cases gives their source, and the reason for the tolerances.
 */
class ReferenceRunsTest {
  static List<String> systems() {
    return Cases.systemsWith(".runs.jsonl");
  }

  @ParameterizedTest
  @MethodSource("systems")
  void followsTheReference(String system) throws IOException {
    for (String line : Cases.read(system + ".runs.jsonl").lines().toList()) {
      JsonNode run = new ObjectMapper().readTree(line);
      String text =
          Cases.read(system + ".clf").replaceFirst("\\(r = [\\d.]+", "(r = " + run.get("r"));
      Compiled code = Cases.compile(Cases.model(text));
      int[] compared = {0};
      new Simulation(code.controller(1), code.plant(), code.plant().scenarios().get(0))
          .run(
              1,
              sample -> {
                if (sample.isOutput()) {
                  compare(sample, run, compared[0]++);
                }
              });
      assertThat(compared[0]).isEqualTo(run.get("t").size());
    }
  }

  private static void compare(Sample sample, JsonNode run, int row) {
    String at = "r = " + run.get("r") + ", t = " + sample.time();
    JsonNode x = run.get("x").get(row);
    double largest = 0;
    for (JsonNode element : x) {
      largest = Math.max(largest, Math.abs(element.asDouble()));
    }
    for (int i = 0; i < x.size(); i++) {
      assertThat(sample.state(i)).as(at).isCloseTo(x.get(i).asDouble(), within(1e-3 * largest));
    }
    JsonNode estimate = run.get("estimate").get(row);
    for (int i = 0; i < estimate.size(); i++) {
      assertThat(sample.estimate(i)).as(at).isCloseTo(estimate.get(i).asDouble(), within(1e-3));
    }
    assertThat(sample.rho()).as(at).isCloseTo(run.get("rho").get(row).asDouble(), within(1e-3));
  }
}
