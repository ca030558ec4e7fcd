package org.clfgen.validate;

import org.clfgen.source.Numbers;

/**
 * What the validation of a controller covered.
 *
 * @param points at which the routines agreed with the reference
 * @param rounded those of the points at which they agreed only when run with many digits
 * @param whole whether Symja differentiated V and the plant whole, rather than piece by piece
 */
public record Validation(int points, int rounded, boolean whole) {
  /** The finding in words. */
  public String evidence() {
    if (points == 0) {
      return "no point, since the formulas had no value at any that was tried";
    }
    return "V, u and the rates agree with those from Symja's derivatives"
        + (whole ? "" : ", taken piece by piece,")
        + " at "
        + Numbers.count(points, "point")
        + (rounded == 0
            ? ""
            : "; at " + rounded + " of them only with more digits than a double's");
  }
}
