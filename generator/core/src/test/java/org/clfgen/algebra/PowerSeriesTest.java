package org.clfgen.algebra;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PowerSeriesTest {
  private static final int DIGITS = 60;
  private static final Map<Op, UnaryOperator<Apfloat>> REFERENCES =
      Map.of(
          Op.SIN, ApfloatMath::sin,
          Op.COS, ApfloatMath::cos,
          Op.TAN, ApfloatMath::tan,
          Op.ATAN, ApfloatMath::atan,
          Op.SINH, ApfloatMath::sinh,
          Op.COSH, ApfloatMath::cosh,
          Op.TANH, ApfloatMath::tanh,
          Op.EXP, ApfloatMath::exp,
          Op.LOG, ApfloatMath::log);

  @ParameterizedTest
  @ValueSource(strings = {"1e-25", "0.7", "1.0000001", "-2.5", "3.14159265", "-4.9", "8765.4321"})
  void agreesWithApfloat(String argument) {
    REFERENCES.forEach(
        (op, reference) -> {
          BigDecimal a = op == Op.LOG ? new BigDecimal(argument).abs() : new BigDecimal(argument);
          BigDecimal expected = new BigDecimal(reference.apply(new Apfloat(a, 130)).toString());
          assertThat(
                  PowerSeries.of(op)
                      .orElseThrow()
                      .apply(new PowerSeries(DIGITS), a)
                      .subtract(expected)
                      .abs())
              .as("%s(%s)", op, a)
              .isLessThan(expected.abs().movePointLeft(DIGITS));
        });
  }
}
