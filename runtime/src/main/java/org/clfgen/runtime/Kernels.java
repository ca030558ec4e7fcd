package org.clfgen.runtime;

/**
 * The elementary functions that generated code calls. Each is within 2 ulp of the true value, and
 * treats zeros, infinities and NaN as {@link Math} does.
 *
 * <p>Each takes the value at the nearest point of a table and corrects it with a short polynomial.
 * The only branch is for large arguments, and the methods are small enough to inline. The tables
 * are built before the first {@link Controller} is, so that no step waits for them.
 */
public final class Kernels {
  // Adding this rounds a double to an integer, which then stands in the low bits of the sum.
  private static final double TO_INTEGER = 0x1.8p52;
  private static final double TO_CELL = TO_INTEGER / KernelTables.CELLS_PER_UNIT;

  // Within these limits a count of arcs or notches times a leading part below is exact.
  private static final double ANGLE_LIMIT = 4096;
  private static final double EXP_LIMIT = 700;

  // From runtime/tools/coefficients.py. An arc is 2π/1024, and a notch is ln(2)/256.
  private static final double ARCS_PER_RADIAN = 0x1.45f306dc9c883p+7;
  private static final double ARC_1 = 0x1.921fb54400000p-8;
  private static final double ARC_2 = 0x1.0b4611a600000p-42;
  private static final double ARC_3 = 0x1.3198a2e037073p-77;
  private static final double SIN_2 = 0x1.5555555555440p-3;
  private static final double SIN_4 = -0x1.11110b73b3995p-7;
  private static final double COS_2 = 0x1.ffffffffffc36p-2;
  private static final double COS_4 = -0x1.55554b81f1cabp-5;
  private static final double ATAN_2 = 0x1.5555555554002p-2;
  private static final double ATAN_4 = -0x1.99999899b197ep-3;
  private static final double ATAN_6 = 0x1.2476dd5b4e4b1p-3;
  private static final double COTH_2 = 0x1.555555555554bp-2;
  private static final double COTH_4 = -0x1.6c16c16830283p-6;
  private static final double COTH_6 = 0x1.156353cc836e2p-9;
  private static final double NOTCHES_PER_UNIT = 0x1.71547652b82fep+8;
  private static final double NOTCH_1 = 0x1.62e42fefc0000p-9;
  private static final double NOTCH_2 = -0x1.c610ca86c3899p-45;
  private static final double EXP_2 = 0x1.fffffffffffdbp-2;
  private static final double EXP_3 = 0x1.5555572084b01p-3;
  private static final double EXP_4 = 0x1.5555573f2171dp-5;

  private static final double[] SINES = KernelTables.sines();
  private static final double[] ARCTANGENTS = KernelTables.arctangents();
  private static final double[] HYPERBOLIC_TANGENTS = KernelTables.hyperbolicTangents();
  private static final long[] POWERS_OF_TWO = KernelTables.powersOfTwo();

  private Kernels() {}

  /** Has the JVM initialize this class, which builds the tables. */
  static void load() {}

  /** Returns the sine of x, in radians. */
  public static double sin(double x) {
    return Math.abs(x) < ANGLE_LIMIT ? sinAhead(x, 0) : Math.sin(x);
  }

  /** Returns the cosine of x, in radians. Beside {@code sin(x)} the JIT shares most of the work. */
  public static double cos(double x) {
    return Math.abs(x) < ANGLE_LIMIT ? sinAhead(x, KernelTables.QUARTER_TURN) : Math.cos(x);
  }

  /** Returns the arctangent of x, in radians. */
  public static double atan(double x) {
    if (!(Math.abs(x) < KernelTables.CELL_LIMIT)) {
      return atanOfLarge(x);
    }
    // atan(x) = atan(c) + atan(t), with d = x − c and t = d/(1 + xc) = d − shrink.
    double rounded = x + TO_CELL;
    double c = rounded - TO_CELL;
    double d = x - c;
    double xc = x * c;
    double shrink = d * xc / (1 + xc);
    double t = d - shrink;
    double z = t * t;
    double bend = t * z * (ATAN_2 + z * ATAN_4 + z * z * ATAN_6);
    return ARCTANGENTS[lowBits(rounded) & (KernelTables.CELLS - 1)] + (d - (shrink + bend));
  }

  /** Returns the hyperbolic tangent of x. */
  public static double tanh(double x) {
    if (!(Math.abs(x) < KernelTables.CELL_LIMIT)) {
      return tanhOfLarge(x);
    }
    // tanh(c + d) = T + d − d(g + T²)/(1 + g), with T = tanh(c) and g = Td + d coth(d) − 1.
    double rounded = x + TO_CELL;
    double d = x - (rounded - TO_CELL);
    double z = d * d;
    double table = HYPERBOLIC_TANGENTS[lowBits(rounded) & (KernelTables.CELLS - 1)];
    double g = (table * d + z * COTH_2) + z * z * (COTH_4 + z * COTH_6);
    // Adding 0 turns −0 into 0, so that the subtraction keeps the sign of a zero x.
    return table + (d - (d + 0.0) * (g + table * table) / (1 + g));
  }

  /** Returns e to the power x. */
  public static double exp(double x) {
    if (!(Math.abs(x) < EXP_LIMIT)) {
      return Math.exp(x);
    }
    // exp(x) = 2^(k/256) exp(r), with x = k notches + r.
    double rounded = x * NOTCHES_PER_UNIT + TO_INTEGER;
    double k = rounded - TO_INTEGER;
    double r = x - k * NOTCH_1 - k * NOTCH_2;
    double z = r * r;
    int notches = lowBits(rounded);
    long exponent = (long) (notches >> KernelTables.NOTCH_BITS) << 52;
    double scale =
        Double.longBitsToDouble(POWERS_OF_TWO[notches & (KernelTables.NOTCHES - 1)] + exponent);
    return scale + (scale * r + scale * z * (EXP_2 + r * EXP_3 + z * EXP_4));
  }

  /** The inverse of sinh, which {@link Math} lacks. It needs no table. */
  public static double asinh(double x) {
    double size = Math.abs(x);
    return Math.copySign(
        size > 0x1p28
            ? Math.log(size) + Math.log(2)
            : Math.log1p(size + x * x / (1 + Math.sqrt(1 + x * x))),
        x);
  }

  /**
   * Returns sin(x + lead arcs) = S + C sin(r) − S (1 − cos(r)), where x = k arcs + r, and S and C
   * are the sine and cosine of k + lead arcs. Only S and C depend on the lead.
   */
  private static double sinAhead(double x, int lead) {
    double rounded = x * ARCS_PER_RADIAN + TO_INTEGER;
    double k = rounded - TO_INTEGER;
    double r = x - k * ARC_1 - k * ARC_2;
    double z = r * r;
    // The arc's last part counts only next to a zero. Here it costs r no second rounding.
    double bend = k * ARC_3 + r * z * (SIN_2 + z * SIN_4);
    double versine = z * (COS_2 + z * COS_4);
    int index = (lowBits(rounded) & (KernelTables.ARCS - 1)) + lead;
    double sine = SINES[index];
    double cosine = SINES[index + KernelTables.QUARTER_TURN];
    return sine + (cosine * r - (cosine * bend + sine * versine));
  }

  private static double atanOfLarge(double x) {
    return Double.isNaN(x) ? x : Math.copySign(Math.PI / 2, x) - atan(1 / x);
  }

  private static double tanhOfLarge(double x) {
    return Math.copySign(1 - 2 * exp(-2 * Math.min(Math.abs(x), 20)), x);
  }

  private static int lowBits(double value) {
    return (int) Double.doubleToRawLongBits(value);
  }
}
