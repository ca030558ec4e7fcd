package org.clfgen.law;

import static org.assertj.core.api.Assertions.assertThat;

import org.clfgen.Cases;
import org.clfgen.optimize.OperationCount;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Pins the work of a step, so that a change to any pass shows what it costs or saves. */
class OperationCountTest {
  @ParameterizedTest
  @CsvSource({
    "Matched,          32,   43, 2, 3,   2,  3",
    "StrictFeedback,   22,   40, 4, 3,   5,  3",
    "FlexibleJoint,    44,   66, 3, 2,   3,  9",
    "Ring10,          109,  122, 2, 3,  20,  3",
    "Ring100,        1082, 1202, 2, 3, 200,  3",
    "Chain8,          391,  510, 3, 2,  16, 43"
  })
  void staysAsPinned(
      String system, int add, int multiply, int divide, int roots, int functions, int others) {
    assertThat(ControllerLaw.of(Cases.system(system)).operationCount())
        .isEqualTo(new OperationCount(add, multiply, divide, roots, functions, others));
  }
}
