package org.clfgen.law;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Tape;
import org.clfgen.calculus.Derivatives;
import org.clfgen.model.Adaptation;
import org.clfgen.model.Range;

/**
 * The interval of ρ in which ω is sound: ω and ω/ω' are within the precision's factor of their
 * values at 0. Outside it the adaptation has died or blown up, so a step refuses to go there.
 */
final class RhoWindow {
  private static final MathContext TWO_DIGITS = new MathContext(2, RoundingMode.DOWN);

  private RhoWindow() {}

  static Range of(Adaptation adaptation, Precision precision) {
    Expr omega = adaptation.omega().value();
    Expr slope = Derivatives.partial(omega, adaptation.rho());
    Tape tape = new Tape(List.of(omega, slope), List.of(adaptation.rho()));
    double factor = precision.largestGainFactor;
    return new Range(end(tape, -1, factor), end(tape, 1, factor));
  }

  private static double end(Tape tape, int side, double factor) {
    double[] start = tape.evaluate(0);
    double sound = 0;
    for (double rho = side * 1e-12; Math.abs(rho) < 1e12; rho *= 1.02) {
      double[] here = tape.evaluate(rho);
      if (!isNear(here[0], start[0], factor)
          || !isNear(here[0] / here[1], start[0] / start[1], factor)) {
        break;
      }
      sound = rho;
    }
    return new BigDecimal(sound, TWO_DIGITS).doubleValue();
  }

  private static boolean isNear(double value, double start, double factor) {
    return value >= start / factor && value <= start * factor;
  }
}
