package org.clfgen.simulate;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumbersTest {
  @Property(seed = "1")
  void anyDoubleReadsBack(@ForAll long bits) {
    double value = Double.longBitsToDouble(bits);
    if (Double.isFinite(value)) {
      assertThat(Double.parseDouble(Numbers.exact(value))).isEqualTo(value);
      assertThat(Double.parseDouble(Numbers.rounded(value, 17))).isEqualTo(value);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0",
    "-0.0, 0",
    "0.9996, 1",
    "1234.5, 1230",
    "-1.2345e-18, -1.23e-18",
    "2e23, 2e23",
    "NaN, nan",
    "-Infinity, -inf"
  })
  void isBrief(double value, String text) {
    assertThat(Numbers.brief(value)).isEqualTo(text);
  }
}
