package org.clfgen.emit.print;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Numbers and users' names as any language takes them. */
public final class Spelling {
  private static final String GREEK_SMALL = "GREEK SMALL LETTER ";
  private static final String GREEK_CAPITAL = "GREEK CAPITAL LETTER ";
  private static final int MAX_LENGTH = 60;
  private static final Pattern INDEX_AFTER_DIGIT = Pattern.compile("(\\d)\\[");
  private static final Pattern BEFORE_FIRST_LETTER = Pattern.compile("^[^A-Za-z]+");

  private Spelling() {}

  /** The shortest literal that reads back as this finite double; the same on every JDK. */
  public static String literal(double value) {
    return shortest(value, decimal -> decimal.doubleValue() == value);
  }

  /** The shortest literal that reads back as this finite float, without a suffix. */
  public static String literal(float value) {
    return shortest(value, decimal -> Float.parseFloat(decimal.toString()) == value);
  }

  private static String shortest(double value, Predicate<BigDecimal> readsBack) {
    BigDecimal decimal = BigDecimal.ZERO;
    for (int digits = 1; !readsBack.test(decimal); digits++) {
      decimal = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
    }
    int exponent = decimal.precision() - decimal.scale() - 1;
    if (exponent < -4 || exponent > 6) {
      return decimal.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
    }
    return decimal.toPlainString() + (decimal.scale() > 0 ? "" : ".0");
  }

  /**
   * A readable ASCII name that starts with a letter, or else is empty: θ[2] becomes theta2, and
   * 1/mass becomes per_mass.
   */
  public static String identifier(String name) {
    StringBuilder ascii = new StringBuilder();
    String indexed = INDEX_AFTER_DIGIT.matcher(name).replaceAll("$1_");
    Normalizer.normalize(indexed, Normalizer.Form.NFKD)
        .codePoints()
        .forEach(c -> ascii.append(spelled(c)));
    ascii.setLength(Math.min(ascii.length(), MAX_LENGTH));
    return BEFORE_FIRST_LETTER.matcher(ascii).replaceFirst("");
  }

  private static String spelled(int c) {
    if (c < 128) {
      return switch (c) {
        case '_', ',', '*', '(', '^' -> "_";
        case '/' -> "_per_";
        case '+' -> "_plus_";
        case '-' -> "_minus_";
        default -> Character.isLetterOrDigit(c) ? Character.toString(c) : "";
      };
    }
    return greek(c);
  }

  /** The name of a Greek letter, and nothing for any other character. */
  public static String greek(int c) {
    String name = String.valueOf(Character.getName(c)).replace("LAMDA", "LAMBDA");
    String letter = name.substring(name.lastIndexOf(' ') + 1).toLowerCase(Locale.ROOT);
    if (name.startsWith(GREEK_CAPITAL)) {
      return Character.toUpperCase(letter.charAt(0)) + letter.substring(1);
    }
    return name.startsWith(GREEK_SMALL) ? letter : "";
  }
}
