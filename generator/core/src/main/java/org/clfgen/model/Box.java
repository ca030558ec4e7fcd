package org.clfgen.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.clfgen.algebra.Expr;

/**
 * The values of a plant's variables that the compiler examines.
 *
 * @param ranges all finite, by symbol: the states, then the unknowns, signals and inputs
 */
public record Box(Map<Expr, Range> ranges) {
  public static Box of(Plant plant) {
    Map<Expr, Range> ranges = new LinkedHashMap<>();
    Stream.of(plant.states(), plant.unknowns(), plant.signals(), plant.inputs())
        .flatMap(List::stream)
        .forEach(variable -> ranges.put(variable.symbol(), variable.range().examined()));
    return new Box(Collections.unmodifiableMap(ranges));
  }

  public Range range(Expr variable) {
    return Objects.requireNonNull(ranges.get(variable), variable.name());
  }

  /** The value that lies this fraction of the way up a variable's range. */
  public double along(Expr variable, double fraction) {
    Range range = range(variable);
    return range.lower() * (1 - fraction) + range.upper() * fraction;
  }
}
