package org.clfgen.check.singularity;

import org.clfgen.algebra.Expr;
import org.clfgen.check.numeric.Region;
import org.clfgen.check.search.Iterate;

/**
 * A place where a hazard comes true, and leaves a whole formula without a finite value.
 *
 * @param region of the variables in the hazard's subject
 * @param place a point of that region
 */
record Singularity(Hazard hazard, Effect effect, Expr formula, Region region, Iterate place) {
  enum Effect {
    NOT_REAL,
    POLE,
    JUMP,
    TOO_LARGE,
    /** The value fits a double, but a step on the way to it does not. */
    OVERFLOWS_INSIDE
  }
}
