package org.clfgen.explain;

import java.text.Normalizer;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How a name of the user's looks in print: {@code theta2} and {@code theta[2]} are θ₂. */
final class Symbols {
  /** By their names in formulas, which are also their names in LaTeX. */
  static final Map<String, String> GREEK = greek();

  /** The combining mark that sets a letter of the laws apart from the same letter of the user's. */
  static final String BAR = "\u0304";

  /** The combining mark of a time derivative. */
  static final String DOT = "\u0307";

  private static final Pattern PARTS =
      Pattern.compile("(\\p{L}+?)(?:_?([0-9₀-₉]+)|_(\\p{L}\\p{Alnum}?))");

  /** A letter or a word, and its subscript, which may be empty. */
  record Look(String base, String index) {}

  private final Map<Look, Integer> claims = new HashMap<>();

  /** Of these names, those that would look alike are printed as they are written. */
  Symbols(Collection<String> names) {
    names.forEach(name -> claims.merge(natural(name), 1, Integer::sum));
  }

  Look of(String name) {
    Look look = natural(name);
    return claims.getOrDefault(look, 0) > 1 ? new Look(name, "") : look;
  }

  static Look natural(String name) {
    int bracket = name.indexOf('[');
    if (bracket > 0) {
      Look vector = natural(name.substring(0, bracket));
      String element = name.substring(bracket + 1, name.length() - 1);
      return new Look(
          vector.base(), vector.index().isEmpty() ? element : vector.index() + "," + element);
    }
    Matcher parts = PARTS.matcher(name);
    if (!parts.matches()) {
      return new Look(GREEK.getOrDefault(name, name), "");
    }
    String base = GREEK.getOrDefault(parts.group(1), parts.group(1));
    if (parts.group(2) == null) {
      return base.length() == 1 ? new Look(base, parts.group(3)) : new Look(name, "");
    }
    return new Look(base, Normalizer.normalize(parts.group(2), Normalizer.Form.NFKC));
  }

  private static Map<String, String> greek() {
    List<String> names =
        List.of(
            ("alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau"
                    + " upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega")
                .split(" ", -1));
    String letters = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ";
    Map<String, String> greek = new HashMap<>();
    names.forEach(name -> greek.put(name, String.valueOf(letters.charAt(greek.size()))));
    return Map.copyOf(greek);
  }
}
