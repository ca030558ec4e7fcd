package org.clfgen.validate;

import java.util.Random;

/** Seeded texts with every law, and with kinks, limits and formulas that cancel near the origin. */
public final class RandomModels {
  private static final String[] SHAPES = {
    "(# + #)",
    "(# - #)",
    "#*#",
    "#*#",
    "0.37*#",
    "#/(2 + #^2)",
    "(#)^2",
    "(#)^3",
    "sin(#)",
    "(1 - cos(#))",
    "tan(sin(#)/2)",
    "atan(#)",
    "tanh(#)",
    "asin(sin(#)/2)",
    "(acos(tanh(#)/2) - pi/2)",
    "asinh(#)",
    "(exp(sin(#)) - 1)",
    "log(cosh(sin(#)))",
    "sinh(atan(#))",
    "(sqrt(1 + (#)^2) - 1)",
    "cbrt(#)",
    "abs(#)",
    "sign(x)*abs(x)^1.5",
    "min(#, #)",
    "max(0, #)",
    "sqrt(max(0, #))",
    "atan2(#, 2 + cos(#))",
    "((2 + sin(#))^y - 1)",
    "(sin(y) - y)",
    "(sin(x)/x - 1)",
    "sqrt(x^4 + y^4)",
    "(sin(# + 1) - sin(1))"
  };

  private final Random random;

  private RandomModels(long seed) {
    random = new Random(new Random(seed).nextLong());
  }

  /** It can be read, but need not pass the checks on its CLF. */
  public static String text(long seed) {
    return new RandomModels(seed).text();
  }

  private String text() {
    String second = pick("", "v");
    return String.join(
        "\n",
        "state x in [-2, 2], y in [-1, 3]",
        "input u" + limit() + (second.isEmpty() ? "" : ", v" + limit()),
        "signal w in [-1, 1]",
        "unknown a" + pick("", " in [0.1, 2] guess 1") + ", b" + pick("", " in [-1, 0.3]"),
        "shared = " + formula(2),
        "x' = y + a*" + formula(2) + " + shared" + (second.isEmpty() ? "" : " + v"),
        "y' = b*(w + "
            + formula(2)
            + ") + "
            + pick("u", "(2 + cos(x))*u", "a*u")
            + " + "
            + formula(3),
        "clf x^2 + (y + "
            + pick("x", "shared", "a*shared", "b*x")
            + ")^2 + "
            + pick("0", "(" + formula(2) + ")^2"),
        control(second),
        "adapt "
            + pick(
                "standard(",
                "normalized(r = 3, ",
                "normalized(r = 0.7, ",
                "blended(r = 2, ",
                "momentum(r = 2, ")
            + pick(
                "gain = 0.3",
                "gain = [2, 0.1]",
                "omega = 2 + atan(rho)",
                "leak = 0.1 + x^2",
                "deadzone = 0.01")
            + ")");
  }

  private String control(String second) {
    String block =
        " { u = w + a*" + formula(1) + (second.isEmpty() ? "" : ", v = " + formula(1)) + " }";
    return "control "
        + pick(
            "min_norm(rate = 2)",
            "min_norm(rate = 1)" + block,
            "sontag(rate = 0.5)",
            "explicit(rate = 1)" + block);
  }

  private String limit() {
    return pick("", "", " in [-3, 5]", " in [0, inf]", " in [0.5, 20]");
  }

  private String formula(int depth) {
    if (depth == 0) {
      return pick("x", "y");
    }
    StringBuilder text = new StringBuilder("(");
    pick(SHAPES)
        .chars()
        .forEach(c -> text.append(c == '#' ? formula(depth - 1) : Character.toString(c)));
    return text.append(")").toString();
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
