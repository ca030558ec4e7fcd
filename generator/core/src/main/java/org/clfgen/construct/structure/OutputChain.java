package org.clfgen.construct.structure;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * An output and its time derivatives, up to the last in which no input occurs.
 *
 * @param slopes the gradient of each at the nominal point
 * @param formulas by order: the output, and any derivative that {@code ddt} cannot give
 */
public record OutputChain(List<Row> slopes, Map<Integer, String> formulas) {
  /** The chain of a state, in a plant whose unactuated states rest at the origin. */
  public static OutputChain from(Equations equations, int state, int length) {
    List<Row> slopes = new ArrayList<>(List.of(Row.unit(state)));
    while (slopes.size() < length) {
      slopes.add(slopes.get(slopes.size() - 1).times(equations.a()));
    }
    return new OutputChain(slopes, Map.of(0, equations.name(state)));
  }

  public int length() {
    return slopes.size();
  }

  public String output() {
    return formulas.getOrDefault(0, "");
  }
}
