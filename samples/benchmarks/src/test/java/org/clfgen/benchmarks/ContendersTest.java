package org.clfgen.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ContendersTest {
  @Test
  void theStepByHandAgreesWithTheGeneratedOne() {
    String system = "StrictFeedback";
    Workload workload = Contenders.workload(system);
    double[][] expected = workload.trace(Contenders.create("generated", system));
    Contender contender = Contenders.create("byHand", system);
    workload.run(contender);
    double[][] actual = workload.trace(contender);
    for (int step = 0; step < Workload.STEPS; step++) {
      double largest = Arrays.stream(expected[step]).map(Math::abs).max().orElseThrow();
      assertThat(actual[step])
          .as("step %d", step)
          .containsExactly(expected[step], within(1e-9 * largest));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Matched",
        "StrictFeedback",
        "FlexibleJoint",
        "Ring10",
        "Ring100",
        "Chain8",
        "Manipulator",
        "Spindle"
      })
  void theWorkloadKeepsEveryControllerAdaptingNearItsGuess(String system) {
    Contender contender = Contenders.create("generated", system);
    double[] guess = contender.memory();
    Contenders.workload(system).run(contender);
    assertThat(contender.memory()).isNotEqualTo(guess).containsExactly(guess, within(3.0));
  }
}
