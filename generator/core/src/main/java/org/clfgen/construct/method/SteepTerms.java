package org.clfgen.construct.method;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.clfgen.algebra.Expr;
import org.clfgen.construct.structure.Equations;
import org.clfgen.construct.structure.Row;

/**
 * Finds the terms, such as the friction tanh(1000·v), whose slope at the origin says nothing of the
 * plant a little further out. A design for that slope would be far too stiff. Where an input
 * cancels the equation, V is a CLF whatever slope the design assumed, so it assumes none.
 */
final class SteepTerms {
  /** A steep slope is this many times the typical one along its state's range, and the rate. */
  private static final double FACTOR = 4;

  private static final int POINTS = 16;

  private SteepTerms() {}

  /** The linearization, without the steep slopes of the equations that inputs cancel. */
  static List<Row> leftOut(Equations equations) {
    List<Row> a = new ArrayList<>(equations.a());
    for (int i : equations.steered()) {
      SortedMap<Integer, Double> kept = new TreeMap<>(a.get(i).entries());
      kept.entrySet()
          .removeIf(entry -> isSteep(equations, i, entry.getKey(), Math.abs(entry.getValue())));
      a.set(i, new Row(kept));
    }
    return a;
  }

  private static boolean isSteep(Equations equations, int row, int column, double size) {
    Expr slope = Objects.requireNonNull(equations.slopes(row).get(column));
    return !slope.isConstant()
        && size * response(equations, column, row) > FACTOR * equations.rate()
        && size > FACTOR * equations.region().medianAlong(equations.symbol(column), slope, POINTS);
  }

  /**
   * How far a state moves, at the rate, when an actuated one moves by 1; 1 if it does not follow.
   */
  private static double response(Equations equations, int state, int actuated) {
    Row reach = Row.unit(state);
    List<Row> a = equations.a();
    for (int level = 0; level < a.size() && !reach.columns().isEmpty(); level++) {
      if (reach.get(actuated) != 0) {
        return Math.abs(reach.get(actuated));
      }
      SortedMap<Integer, Double> passive = new TreeMap<>(reach.entries());
      passive.keySet().removeIf(equations::isActuated);
      reach = Row.ZERO.plus(1 / equations.rate(), new Row(passive).times(a));
    }
    return 1;
  }
}
