package org.clfgen.check.numeric;

import org.clfgen.algebra.Op;

/**
 * How the value y of one operation responds to its operands a and b, in doubles. An infinite slope
 * counts as 0, so that a search can stand on a cusp.
 */
final class Sensitivity {
  private Sensitivity() {}

  static double power(double a, double b) {
    if (b == 2) {
      return a * a;
    }
    return b == 3 ? a * a * a : b == 4 ? (a * a) * (a * a) : Op.POWER.apply(a, b, 0);
  }

  static double toFirst(Op op, double a, double b, double y) {
    double slope =
        switch (op) {
          case NEGATE -> -1;
          case DIVIDE -> 1 / b;
          case POWER -> a == 0 ? (b == 1 ? 1 : 0) : b * (y / a);
          case CBRT -> y / (3 * a);
          case SIN -> StrictMath.cos(a);
          case COS -> -StrictMath.sin(a);
          case TAN -> 1 + y * y;
          case ASIN -> 1 / Math.sqrt(1 - a * a);
          case ACOS -> -1 / Math.sqrt(1 - a * a);
          case ATAN -> 1 / (1 + a * a);
          case ATAN2 -> b / (a * a + b * b);
          case SINH -> StrictMath.cosh(a);
          case COSH -> StrictMath.sinh(a);
          case TANH -> 1 - y * y;
          case EXP -> y;
          case EXPM1 -> y + 1;
          case LOG -> 1 / a;
          case LOG1P -> 1 / (1 + a);
          case ABS -> Math.signum(a);
          case MIN, MAX -> a == b ? 0.5 : y == a ? 1 : 0;
          case PI, SIGN -> 0;
          default -> throw new IllegalArgumentException(op + " needs no table");
        };
    return Double.isFinite(slope) ? slope : 0;
  }

  static double toSecond(Op op, double a, double b, double y) {
    double slope =
        switch (op) {
          case DIVIDE -> -y / b;
          case POWER -> y * StrictMath.log(a);
          case ATAN2 -> -a / (a * a + b * b);
          case MIN, MAX -> a == b ? 0.5 : y == b ? 1 : 0;
          default -> 0;
        };
    return Double.isFinite(slope) ? slope : 0;
  }

  /** The error that y inherits: by the slopes, except where the noise reaches a special point. */
  static double noise(
      Op op,
      double a,
      double b,
      double y,
      double noiseA,
      double noiseB,
      double slopeA,
      double slopeB) {
    double linear =
        (slopeA == 0 ? 0 : Math.abs(slopeA) * noiseA)
            + (slopeB == 0 ? 0 : Math.abs(slopeB) * noiseB);
    boolean nearZero = 4 * noiseA > Math.abs(a);
    double underflow = Math.abs(y) < Double.MIN_NORMAL && a != 0 ? Double.MIN_NORMAL : 0;
    return switch (op) {
      case DIVIDE -> 4 * noiseB > Math.abs(b) ? Double.POSITIVE_INFINITY : linear + underflow;
      case POWER ->
          !nearZero
              ? linear + underflow
              : b > 0 ? power(Math.abs(a) + noiseA, b) : Double.POSITIVE_INFINITY;
      case CBRT -> nearZero ? StrictMath.cbrt(Math.abs(a) + noiseA) : linear;
      case LOG -> nearZero ? Double.POSITIVE_INFINITY : linear;
      case EXP -> linear + underflow;
      case ASIN, ACOS -> 4 * noiseA > 1 - Math.abs(a) ? 4 * Math.sqrt(noiseA) : linear;
      case SIN, COS -> linear + noiseA * noiseA;
      case ABS -> noiseA;
      case SIGN -> nearZero ? 2 : 0;
      case MIN, MAX -> Math.abs(a - b) <= noiseA + noiseB ? Math.max(noiseA, noiseB) : linear;
      default -> linear;
    };
  }
}
