package org.clfgen.validate;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apfloat.Apfloat;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Precise;
import org.clfgen.algebra.Tape;
import org.clfgen.law.Slot;

/** The values of formulas at one point. One that has none throws an {@link ArithmeticException}. */
final class Evaluation {
  /** Far beyond a double, and far within what a {@link BigDecimal} can square. */
  private static final int MOST_SCALE = 100_000;

  private final Function<Expr, BigDecimal> values;

  private Evaluation(Function<Expr, BigDecimal> values) {
    this.values = values;
  }

  /** As generated code computes them. */
  static Evaluation inDoubles(List<Expr> formulas, Map<Expr, Slot> reads, Point point) {
    List<Expr> variables = List.copyOf(reads.keySet());
    Tape tape = new Tape(formulas, variables);
    tape.evaluate(reads.values().stream().mapToDouble(point::get).toArray());
    return new Evaluation(
        formula -> {
          if (!Double.isFinite(tape.valueOf(formula))) {
            throw new ArithmeticException("not finite");
          }
          return BigDecimal.valueOf(tape.valueOf(formula));
        });
  }

  static Evaluation withDigits(
      int digits, List<Expr> formulas, Map<Expr, Slot> reads, Point point) {
    Map<Expr, Double> coordinates = new HashMap<>();
    reads.forEach((variable, slot) -> coordinates.put(variable, point.get(slot)));
    Precise precise = new Precise(digits, coordinates);
    // All at once, since each call walks the formulas that it is given.
    precise.values(formulas);
    return new Evaluation(formula -> decimal(precise.value(formula)));
  }

  private static BigDecimal decimal(Optional<Apfloat> value) {
    return value
        .filter(number -> number.signum() == 0 || number.scale() < MOST_SCALE)
        .map(
            number ->
                number.signum() == 0 || number.scale() < -MOST_SCALE ? "0" : number.toString())
        .map(BigDecimal::new)
        .orElseThrow(() -> new ArithmeticException("no value"));
  }

  /** The values of formulas after a change to each. */
  Evaluation after(UnaryOperator<Expr> change) {
    return new Evaluation(values.compose(change));
  }

  BigDecimal of(Expr formula) {
    return values.apply(formula);
  }

  List<BigDecimal> of(List<Expr> formulas) {
    return formulas.stream().map(values).toList();
  }
}
