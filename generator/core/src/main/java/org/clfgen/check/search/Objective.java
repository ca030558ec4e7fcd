package org.clfgen.check.search;

import org.clfgen.check.numeric.ErrorTape;

/** What a search tries to make large. */
public interface Objective {
  /** The least that the value can be, given the noise; NaN where it has none. */
  double at(double[] point);

  /** The gradient at the last point. */
  double[] gradient();

  /** sign · the evaluator's first formula. */
  static Objective of(ErrorTape evaluator, double sign) {
    return new Objective() {
      @Override
      public double at(double[] point) {
        double value = sign * evaluator.at(point).value(0);
        return Double.isInfinite(value) ? value : value - 2 * evaluator.noise(0);
      }

      @Override
      public double[] gradient() {
        return evaluator.gradient(sign);
      }
    };
  }
}
