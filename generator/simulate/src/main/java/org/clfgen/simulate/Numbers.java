package org.clfgen.simulate;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as text, the same under every locale and JDK. */
public final class Numbers {
  private Numbers() {}

  /** The shortest text that reads back as the same double. */
  public static String exact(double value) {
    if (Double.isFinite(value)) {
      return NumberOutput.toString(value, /* useFastWriter= */ true).replace('E', 'e');
    }
    return Double.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
  }

  /** To three significant digits. */
  public static String brief(double value) {
    return rounded(value, 3);
  }

  /** The time of an event, with enough digits to find its step. */
  static String time(double value) {
    return rounded(value, 7);
  }

  /** A time or a setting, without the last digits that sums of doubles leave. */
  public static String plain(double value) {
    return rounded(value, 12);
  }

  public static String rounded(double value, int digits) {
    if (!Double.isFinite(value)) {
      return exact(value);
    }
    BigDecimal decimal = round(value, digits).stripTrailingZeros();
    int exponent = decimal.precision() - decimal.scale() - 1;
    return -4 <= exponent && exponent < Math.max(6, digits)
        ? decimal.toPlainString()
        : decimal.movePointLeft(exponent).toPlainString() + "e" + exponent;
  }

  public static BigDecimal round(double value, int digits) {
    return new BigDecimal(exact(value)).round(new MathContext(digits));
  }

  /** Such as "1 state" or "2 states". */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
