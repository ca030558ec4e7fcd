package org.clfgen.series;

import java.util.List;
import java.util.Optional;
import org.apfloat.Apfloat;
import org.clfgen.algebra.Descriptor;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Fold;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Precise;
import org.clfgen.algebra.Rationals;
import org.clfgen.algebra.Rounded;

/**
 * The sign of a formula without variables. Rationals are exact. Any other value is found twice,
 * with more digits than its numbers can cancel by chance and then with twice as many: a true value
 * stays, and the rounding error that stands for 0 shrinks.
 */
enum ConstantSign {
  NEGATIVE,
  ZERO,
  POSITIVE,
  UNDEFINED,
  UNDECIDED;

  private static final int SPARE_DIGITS = 40;
  private static final int MAX_DIGITS = 3000;

  static ConstantSign of(Expr constant) {
    if (constant.isNumber()) {
      return of(Rationals.signum(constant.number()));
    }
    Fold<Rounded> rounded = Rounded.at(variable -> Double.NaN);
    int sign = rounded.of(constant).sureSign();
    if (sign != 0) {
      return of(sign);
    }
    double digits = SPARE_DIGITS + 2 * digitsAtStake(constant, rounded);
    // With only a few precisions in use, the parts of one constant serve the next.
    return digits <= MAX_DIGITS
        ? precisely(constant, 2 * Integer.highestOneBit((int) digits - 1))
        : UNDECIDED;
  }

  private static ConstantSign of(int signum) {
    return signum == 0 ? ZERO : signum > 0 ? POSITIVE : NEGATIVE;
  }

  boolean isNonZero() {
    return this == NEGATIVE || this == POSITIVE;
  }

  private static double digitsAtStake(Expr constant, Fold<Rounded> rounded) {
    double digits = 0;
    for (Expr node : Graph.reachable(List.of(constant))) {
      Rounded value = rounded.of(node);
      if (node.isNumber()) {
        digits = Math.max(digits, Rationals.bits(node.number()) * 0.31);
      } else if (Descriptor.is(node.op(), f -> f.tails() == Descriptor.Tails.EXPONENTIAL)) {
        digits = Math.max(digits, Math.abs(rounded.of(node.operand(0)).value()) / 2);
      } else if (value.sureSign() != 0) {
        digits = Math.max(digits, Math.abs(StrictMath.log10(Math.abs(value.value()))));
      }
    }
    return Double.isNaN(digits) ? 0 : digits;
  }

  private static ConstantSign precisely(Expr constant, int digits) {
    Optional<Apfloat> coarse = Precise.ofConstants(constant.graph(), digits).value(constant);
    Optional<Apfloat> fine = Precise.ofConstants(constant.graph(), 2 * digits).value(constant);
    if (coarse.isEmpty() || fine.isEmpty()) {
      return UNDEFINED;
    }
    if (fine.get().signum() == 0) {
      return ZERO;
    }
    if (coarse.get().signum() == 0) {
      return fine.get().scale() < -1.8 * digits ? ZERO : UNDECIDED;
    }
    if (coarse.get().equalDigits(fine.get()) >= 5) {
      return of(fine.get().signum());
    }
    return fine.get().scale() < coarse.get().scale() - digits / 8 ? ZERO : UNDECIDED;
  }
}
