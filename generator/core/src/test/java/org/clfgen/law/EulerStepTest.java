package org.clfgen.law;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.Random;
import java.util.Set;
import org.clfgen.Cases;
import org.clfgen.Compiled;
import org.clfgen.core.Generated;
import org.clfgen.emit.JavaSource;
import org.clfgen.runtime.Controller;
import org.clfgen.runtime.Fault;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The printed step gives the very bits of the one that the runtime keeps for its first release. */
class EulerStepTest {
  private static final String MODEL =
      """
      state x, y
      input u
      unknown a in [0, 2], b[%1$d] in [-1, 1], c[%1$d]
      weights = [%3$s]
      x' = y + a*x
      y' = u + dot(b, weights)*sin(x) + dot(c, weights)*y
      clf x^2 + (y + x + a*x)^2
      control min_norm(rate = 1)
      adapt %2$s
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2  | normalized(r = 2)",
        "2  | momentum(r = 2, leak = 3*abs(x))",
        "14 | standard(leak = 20)",
        "14 | momentum(r = 2, leak = 3*abs(x))"
      })
  void agreesThroughLongStepsAndFaults(int size, String law) {
    Generated code =
        Cases.generate(Cases.model(MODEL.formatted(size, law, "0.5, ".repeat(size - 1) + 2)));
    JavaSource source = code.controller();
    String withoutStep =
        source.text().replaceFirst("@Override\\s+protected Status sample", "Status unused");
    assertThat(withoutStep).isNotEqualTo(source.text());
    JavaSource first = new JavaSource(source.packageName(), source.simpleName(), withoutStep);
    Controller expected = Compiled.of(new Generated(first, code.plant())).controller(1);
    Controller actual = Compiled.of(code).controller(1);
    Random random = new Random(1);
    Set<Fault> faults = EnumSet.noneOf(Fault.class);

    for (int i = 0; i < 5000; i++) {
      double reach = i % 50 == 49 ? Math.pow(10, random.nextInt(320)) : 1;
      double[] x = {reach * random.nextGaussian(), random.nextGaussian()};
      double dt = Math.pow(10, random.nextInt(7) - 4);
      assertThat(actual.step(x, new double[0], new double[1], dt))
          .isEqualTo(expected.step(x, new double[0], new double[1], dt));
      assertThat(actual.lastFault()).isEqualTo(expected.lastFault());
      assertThat(actual.snapshot()).isEqualTo(expected.snapshot());
      faults.add(actual.lastFault());
      if (i % 50 == 49) {
        actual.reset();
        expected.reset();
      }
    }
    assertThat(faults)
        .contains(Fault.OVERFLOW)
        .containsAnyOf(Fault.OMEGA_COLLAPSED, Fault.OMEGA_RAN_AWAY);
  }
}
