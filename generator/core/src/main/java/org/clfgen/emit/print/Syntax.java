package org.clfgen.emit.print;

import java.util.List;
import org.clfgen.algebra.Op;
import org.clfgen.emit.schedule.MethodSplitter;
import org.clfgen.law.Result;
import org.clfgen.law.Slot;

/** The words in which the languages of C's family differ. */
public interface Syntax {
  /** The type of a number. */
  String real();

  String number(double value);

  /** The name of the function that computes an operation which has no operator. */
  String function(Op op);

  String squareRoot();

  /** The condition that a value is NaN or infinite. */
  String notFinite(String value);

  String constant(Result result);

  /** Solves for an input within the limits, and declares {@link RoutinePrinter#SATURATED}. */
  String solveLimits(String a, String leverage, String input);

  /** Whether a local variable must not have this name. */
  boolean isReserved(String name);

  MethodSplitter.Limit limit();

  /** Defines a function for a part of a long routine, and returns its call. */
  String part(String name, Printed part);

  /**
   * The body of a function.
   *
   * @param parameters what it touches, in a fixed order
   */
  record Printed(List<CodeStatement> statements, List<Parameter> parameters) {
    public String arguments() {
      return String.join(", ", parameters.stream().map(Parameter::name).toList());
    }
  }

  /** A {@linkplain Slot.Store store}, or the array that carries values between parts. */
  record Parameter(String name, boolean scalar, boolean written) {}
}
