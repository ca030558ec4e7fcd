package org.clfgen.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class JsonTest {
  @Property(seed = "1")
  void anyFiniteDoubleReadsBack(@ForAll long bits) {
    double value = Double.longBitsToDouble(bits);
    if (Double.isFinite(value)) {
      assertThat(Double.parseDouble(Json.exact(value))).isEqualTo(value);
      assertThat(Double.parseDouble(ScenarioText.oneOrEach(List.of(value)))).isEqualTo(value);
    }
  }
}
