package org.clfgen.degree;

import java.util.Optional;
import java.util.OptionalDouble;
import org.clfgen.algebra.Rationals;
import org.clfgen.series.Order;
import org.hipparchus.fraction.BigFraction;

/** How one unknown's part of g vanishes. */
record UnknownDecay(String name, Decay decay, String leadingTerm) {
  /** From this order of g on, the degree is infinite. */
  static final Order ENOUGH = Order.of(2);

  /** The degree over a divisor, which is 2 for the r that momentum allows. */
  Degree degree(int divisor) {
    if (!decay.isSettled(ENOUGH)) {
      return Degree.UNKNOWN;
    }
    return limit(divisor)
        .map(limit -> new Degree(OptionalDouble.of(Rationals.toDouble(limit))))
        .orElse(Degree.INFINITE);
  }

  /** The least finite degree, over a divisor, that a ray has shown: 2/(1 − k) for order 1 + k. */
  Optional<BigFraction> limit(int divisor) {
    BigFraction power = decay.seen().power();
    return Order.compare(power, ENOUGH.power()) < 0
        ? Optional.of(BigFraction.TWO.divide(ENOUGH.power().subtract(power)).divide(divisor))
        : Optional.empty();
  }
}
