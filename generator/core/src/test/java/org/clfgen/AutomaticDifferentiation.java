package org.clfgen;

import org.clfgen.algebra.Op;

/** Hipparchus's own version of each function that has a descriptor, as a second opinion. */
public final class AutomaticDifferentiation {
  private AutomaticDifferentiation() {}

  /** Its methods have the names that our functions have. */
  public static <T> T apply(Op function, T argument, Class<T> type) {
    try {
      return type.cast(type.getMethod(function.functionName()).invoke(argument));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Hipparchus lacks " + function, e);
    }
  }
}
