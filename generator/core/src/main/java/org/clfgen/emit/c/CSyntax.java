package org.clfgen.emit.c;

import static org.clfgen.emit.print.RoutinePrinter.SATURATED;

import java.util.Set;
import java.util.TreeSet;
import org.clfgen.algebra.Op;
import org.clfgen.emit.Unprintable;
import org.clfgen.emit.print.Spelling;
import org.clfgen.emit.print.Syntax;
import org.clfgen.emit.schedule.MethodSplitter;
import org.clfgen.law.Fault;
import org.clfgen.law.Precision;
import org.clfgen.law.Result;

/** C's words, in one precision. */
abstract class CSyntax implements Syntax {
  /** Optimizers take more than linear time over a function. This is some 10,000 operations. */
  private static final int MAX_BYTES = 100_000;

  private final Precision precision;
  private final Set<String> helpers = new TreeSet<>();
  private boolean callsKernels;

  CSyntax(Precision precision) {
    this.precision = precision;
  }

  String type() {
    return precision == Precision.SINGLE ? "float" : "double";
  }

  /** Of literals, and of the functions in math.h. */
  String suffix() {
    return precision == Precision.SINGLE ? "f" : "";
  }

  /** The functions of the template that the routines call. */
  Set<String> helpers() {
    return helpers;
  }

  boolean callsKernels() {
    return callsKernels;
  }

  @Override
  public String real() {
    return "const " + type();
  }

  @Override
  public String number(double value) {
    if (!precision.holds(value)) {
      throw new Unprintable(
          "the controller needs the constant "
              + Spelling.literal(value)
              + ", which single precision cannot hold",
          "use double precision, or units in which all constants lie between 1e-38 and 1e38");
    }
    if (!Double.isFinite(value)) {
      String cast = precision == Precision.SINGLE ? "" : "(double)";
      return (value < 0 ? "-" : "") + cast + (Double.isNaN(value) ? "NAN" : "INFINITY");
    }
    return precision == Precision.SINGLE
        ? Spelling.literal((float) value) + "f"
        : Spelling.literal(value);
  }

  /** The library's fmin, fmax and pow can drop a NaN, so the template has its own. */
  @Override
  public String function(Op op) {
    return switch (op) {
      case SIN, COS, ATAN, TANH, EXP -> kernel(op.functionName());
      case TAN, ASIN, ACOS, ATAN2, SINH, COSH, CBRT, EXPM1, LOG, LOG1P ->
          op.functionName() + suffix();
      case ASINH -> "asinh" + suffix();
      case ABS -> "fabs" + suffix();
      case ROUND -> "rint" + suffix();
      case MIN, MAX, SIGN, POWER -> helper(op.functionName());
      case NUMBER, PI, VARIABLE, ADD, SUBTRACT, NEGATE, MULTIPLY, DIVIDE, IF_POSITIVE, IF_ZERO ->
          "";
    };
  }

  @Override
  public String squareRoot() {
    return "sqrt" + suffix();
  }

  @Override
  public String notFinite(String value) {
    return "!isfinite(" + value + ")";
  }

  @Override
  public String constant(Result result) {
    return result == Fault.NONE ? "CLF_NO_FAULT" : "CLF_" + result.name();
  }

  @Override
  public String solveLimits(String a, String leverage, String input) {
    return "const bool %s = %s(%s, %s, %s)"
        .formatted(SATURATED, helper("solve"), a, leverage, input);
  }

  @Override
  public MethodSplitter.Limit limit() {
    return new MethodSplitter.Limit(MAX_BYTES, op -> 0);
  }

  /** Where floats are chosen, flash is scarcer than time. */
  private String kernel(String name) {
    callsKernels |= precision == Precision.DOUBLE;
    return precision == Precision.DOUBLE ? helper(name) : name + suffix();
  }

  private String helper(String name) {
    helpers.add(name);
    return "clf_" + name;
  }
}
