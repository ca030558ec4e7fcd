package org.clfgen.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.clfgen.Cases;
import org.clfgen.model.Model;
import org.clfgen.source.Code;
import org.clfgen.source.Diagnostic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One fault among many states, a Hessian beyond the reach of doubles, and very deep formulas. */
class LargeModelsTest {
  private static final int OSCILLATORS = 100;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0.6*q[61]                        | 1          | 0                             | no-decrease",
        "q[61]^3/190                      | 1          | 0                             | no-decrease",
        "3*q[61]*exp(-1e4*(q[61] - 2)^2)  | 1          | 0                             | no-decrease",
        "0                                | c[61]      | 0                             | no-decrease",
        "0                                | cos(q[61]) | 0                             | no-decrease",
        "1/(q[61] - 1)                    | 1          | 0                             | singular",
        "0                                | 1          | 1 - cos(q[61]) - q[61]^2      | not-positive",
        "0                                | 1          | ((c[5] - 1.7)^2 - 1)*q[61]^2  | not-positive",
        "0                                | 1          | log(cosh(q[61]))              | ok"
      })
  void findsOneFaultInARing(String drift, String gain, String inV, String outcome) {
    String equations =
        join(
            OSCILLATORS,
            "",
            i ->
                "q[#]' = v[#] + %s\nv[#]' = c[#]*sin(q[%s] - q[#]) + %s*u[#]\n"
                    .formatted(i == 61 ? drift : "0", i % OSCILLATORS + 1, i == 61 ? gain : "1")
                    .replace("#", Integer.toString(i)));
    String text =
        "state q[#], v[#]\ninput u[#]\nunknown c[#]\n".replace("#", Integer.toString(OSCILLATORS))
            + equations
            + "clf dot(q, q) + dot(v + q, v + q) + "
            + inV;

    assertThat(outcome(text)).startsWith(outcome);
  }

  @Test
  void refutesASumOfDifferencesThatIgnoresTheCommonMode() {
    String differences = join(60, " + ", i -> "(x[" + i + "] - x[" + (i % 60 + 1) + "])^2");

    assertThat(outcome("state x[60]\ninput u[60]\nunknown a\nx' = a*x + u\nclf " + differences))
        .startsWith("not-positive");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "12 | sum                                   | 2     | ok proved proved",
        "8  | sum                                   | 2.05  | no-decrease",
        "8  | log(1 + sum)                          | 0.001 | ok tested tested",
        "8  | sum - z3^2                            | 1     | not-positive",
        "8  | sum - z3^2 + (theta[2] - 0.3)^2*z3^2  | 1     | not-positive"
      })
  void judgesAnIllConditionedChain(int depth, String v, String rate, String outcome) {
    String text =
        "state x[#] in [-1, 1]\ninput u\nunknown theta[#] in [-1, 1]\n".replace("#", "" + depth)
            + join(
                depth,
                "",
                i ->
                    "x[#]' = theta[#]*sin(x[#]) + ".replace("#", "" + i)
                        + (i < depth ? "x[" + (i + 1) + "]\n" : "u\n"))
            + "z0 = 0\nz1 = x[1]\n"
            + join(depth - 1, "", i -> "z%s = ddt(z%s) + z%s + z%s\n".formatted(i + 1, i, i, i - 1))
            + "sum = "
            + join(depth, " + ", i -> "z" + i + "^2")
            + "\nclf %s\ncontrol min_norm(rate = %s)".formatted(v, rate);

    assertThat(outcome(text)).startsWith(outcome);
  }

  @Test
  void followsFiveThousandChainedDefinitions() {
    String text =
        "state x, y\ninput u\nunknown a\nd0 = x\n"
            + join(5_000, "", i -> "d%s = sin(d%s)\n".formatted(i, i - 1))
            + "x' = y + d5000/10\ny' = u + a*d5000\nclf x^2 + x*y + y^2/2";

    assertThat(outcome(text)).isEqualTo("ok proved tested rate 1.8;");
  }

  @Test
  void aVThatWouldFillTheHeapIsRefusedAtOnce() {
    String v = join(5_000, " + ", i -> "sin(" + i + "*x + y)^2");
    Model model =
        Cases.model(Example.complete("state x, y\ninput u\nx' = y\ny' = u\nclf " + v + "\n"));

    assertThat(MemoryLimit.check(model, 64L << 20).map(Diagnostic::code)).contains(Code.LIMIT);
    assertThat(MemoryLimit.check(model, 512L << 20)).isEmpty();
  }

  private static String join(int count, String separator, IntFunction<String> part) {
    return IntStream.rangeClosed(1, count).mapToObj(part).collect(Collectors.joining(separator));
  }

  private static String outcome(String text) {
    return Example.outcome(ClfCheck.check(Cases.model(Example.complete(text + "\n"))));
  }
}
