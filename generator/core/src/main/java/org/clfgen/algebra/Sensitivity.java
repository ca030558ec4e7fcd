package org.clfgen.algebra;

/**
 * How the value y of one operation responds to its operands a and b, in doubles: its slopes, and so
 * the rounding error that it inherits. An infinite slope counts as 0, so that a search can stand on
 * a cusp. The operands of a choice are left to the caller.
 */
public final class Sensitivity {
  private static final double EPSILON = 0x1p-52;

  private Sensitivity() {}

  /** ∂y/∂a. */
  public static double toFirst(Op op, double a, double b, double y) {
    double slope =
        switch (OpKind.of(op)) {
          case ADD, SUBTRACT -> 1;
          case NEGATE -> -1;
          case MULTIPLY -> b;
          case DIVIDE -> 1 / b;
          case POWER -> a == 0 ? (b == 1 ? 1 : 0) : b * (y / a);
          case CBRT -> y / (3 * a);
          case FUNCTION -> Descriptor.of(op).slope().applyAsDouble(a, y);
          case ATAN2 -> b / StrictMath.hypot(a, b) / StrictMath.hypot(a, b);
          case ABS -> Math.signum(a);
          case MIN, MAX -> a == b ? 0.5 : y == a ? 1 : 0;
          case NUMBER, PI, VARIABLE, SIGN, ROUND, IF_POSITIVE, IF_ZERO -> 0;
        };
    return Double.isFinite(slope) ? slope : 0;
  }

  /** ∂y/∂b. */
  public static double toSecond(Op op, double a, double b, double y) {
    double slope =
        switch (OpKind.of(op)) {
          case ADD, MULTIPLY, MIN, MAX -> toFirst(op, b, a, y);
          case SUBTRACT -> -1;
          case DIVIDE -> -y / b;
          case POWER -> y * StrictMath.log(a);
          case ATAN2 -> -toFirst(op, b, a, y);
          case NUMBER,
              PI,
              VARIABLE,
              NEGATE,
              CBRT,
              FUNCTION,
              ABS,
              SIGN,
              ROUND,
              IF_POSITIVE,
              IF_ZERO ->
              0;
        };
    return Double.isFinite(slope) ? slope : 0;
  }

  /** The most by which rounding has moved a normal double. */
  public static double rounding(double value) {
    return EPSILON * Math.abs(value);
  }

  /** The error of y, given those of a and b: by the slopes, unless one reaches a special point. */
  public static double error(
      Op op,
      double a,
      double b,
      double y,
      double errorA,
      double errorB,
      double slopeA,
      double slopeB) {
    double linear =
        (slopeA == 0 ? 0 : Math.abs(slopeA) * errorA)
            + (slopeB == 0 ? 0 : Math.abs(slopeB) * errorB);
    double plain = linear + rounding(y);
    boolean nearZero = 4 * errorA > Math.abs(a);
    return switch (OpKind.of(op)) {
      case NUMBER, PI, VARIABLE, ADD, SUBTRACT, IF_POSITIVE, IF_ZERO -> plain;
      case ATAN2 -> nearZero && b < 4 * errorB ? 2 * Math.PI : plain;
      case MULTIPLY -> plain + errorA * errorB;
      case DIVIDE -> 4 * errorB > Math.abs(b) ? Double.POSITIVE_INFINITY : plain;
      case POWER ->
          !nearZero
              ? plain
              : b > 0 ? op.apply(Math.abs(a) + errorA, b, 0) : Double.POSITIVE_INFINITY;
      case CBRT -> nearZero ? StrictMath.cbrt(Math.abs(a) + errorA) : plain;
      case FUNCTION -> errorA == 0 ? plain : ofFunction(Descriptor.of(op), a, y, errorA, plain);
      case NEGATE, ABS -> errorA;
      case SIGN -> nearZero ? 2 : 0;
      case ROUND -> Math.rint(a + 4 * errorA) - Math.rint(a - 4 * errorA);
      case MIN, MAX -> Math.abs(a - b) <= errorA + errorB ? Math.max(errorA, errorB) : linear;
    };
  }

  /** The slope says too little at a turn, and nothing at a pole, an end or a lost argument. */
  private static double ofFunction(Descriptor f, double a, double y, double error, double plain) {
    if (error > 1 && !(4 * error < Math.abs(a))) {
      return f.range().upper() - f.range().lower();
    }
    if (!f.isTotal()) {
      Interval reach = new Interval(a - 4 * error, a + 4 * error);
      if (!f.isAnalyticOn(reach)) {
        Interval image = f.image(reach);
        return image.upper() - image.lower();
      }
    }
    return f.turns() == Descriptor.Places.NOWHERE
        ? plain
        : plain + error * error * Math.max(1, Math.abs(y));
  }
}
