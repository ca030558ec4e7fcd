package org.clfgen.degree;

import java.util.OptionalDouble;
import org.clfgen.source.Numbers;

/**
 * A vanishing degree: the largest r for which the normalized law stays bounded at the origin.
 *
 * @param value possibly infinite; empty where it could not be decided
 */
public record Degree(OptionalDouble value) {
  public static final Degree INFINITE = new Degree(OptionalDouble.of(Double.POSITIVE_INFINITY));
  public static final Degree UNKNOWN = new Degree(OptionalDouble.empty());

  /** {@code inf}, {@code unknown}, or the number to six digits. */
  @Override
  public String toString() {
    return value.isEmpty() ? "unknown" : Numbers.text(value.getAsDouble());
  }
}
