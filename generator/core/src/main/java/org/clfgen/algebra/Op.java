package org.clfgen.algebra;

import java.util.Locale;

/** What a node of the graph computes from its operands a, b and c. */
public enum Op {
  /** An exact rational. */
  NUMBER(0),
  PI(0),
  VARIABLE(0),
  ADD(2),
  SUBTRACT(2),
  NEGATE(1),
  MULTIPLY(2),
  DIVIDE(2),
  /** a^b, which has no value for a negative a unless b is whole. A square root is a^(1/2). */
  POWER(2),
  CBRT(1),
  SIN(1),
  COS(1),
  TAN(1),
  ASIN(1),
  ACOS(1),
  ATAN(1),
  /** The angle of the point (b, a). */
  ATAN2(2),
  SINH(1),
  COSH(1),
  TANH(1),
  EXP(1),
  LOG(1),
  /** exp(a) − 1, without cancellation. */
  EXPM1(1),
  /** log(1 + a), without cancellation. */
  LOG1P(1),
  ABS(1),
  SIGN(1),
  MIN(2),
  MAX(2),
  /** b where a is above 0, else c. The branch that is not taken needs no value. */
  IF_POSITIVE(3),
  /** b where a is 0, else c. The branch that is not taken needs no value. */
  IF_ZERO(3),
  /** The nearest whole number, and of two the even one. */
  ROUND(1),
  ASINH(1);

  private final int arity;

  Op(int arity) {
    this.arity = arity;
  }

  public int arity() {
    return arity;
  }

  /** The name of a function in formulas, such as {@code atan2}. */
  public String functionName() {
    return name().toLowerCase(Locale.ROOT);
  }

  public boolean isCommutative() {
    return this == ADD || this == MULTIPLY || this == MIN || this == MAX;
  }

  public boolean isChoice() {
    return this == IF_POSITIVE || this == IF_ZERO;
  }

  /** The value in doubles, the same on every machine. Operands past the arity are ignored. */
  public double apply(double a, double b, double c) {
    return switch (OpKind.of(this)) {
      case NUMBER, VARIABLE -> throw new IllegalStateException(this + " has no operands");
      case PI -> Math.PI;
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case NEGATE -> -a;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case POWER -> b == 2 ? a * a : b == 0.5 ? Math.sqrt(a) : StrictMath.pow(a, b);
      case CBRT -> StrictMath.cbrt(a);
      case FUNCTION -> Descriptor.of(this).value().applyAsDouble(a);
      case ATAN2 -> StrictMath.atan2(a, b);
      case ABS -> Math.abs(a);
      case SIGN -> Math.signum(a);
      case ROUND -> Math.rint(a);
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      case IF_POSITIVE -> a > 0 ? b : c;
      case IF_ZERO -> a == 0 ? b : c;
    };
  }
}
