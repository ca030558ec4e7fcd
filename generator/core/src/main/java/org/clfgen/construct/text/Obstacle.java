package org.clfgen.construct.text;

import java.util.List;
import java.util.function.Supplier;

/** Why a method gives no CLF for this plant, and what would help, in the user's names. */
public final class Obstacle extends Exception {
  public static final String USE_MIN_NORM =
      "write `control min_norm` for `control explicit`, which corrects your law only where V needs it";

  public static final String USE_TRACK =
      "name the outputs and their targets with `track`, as in `track y = 0`, which finds the place of rest";

  private static final long serialVersionUID = 1;
  private static final int NAMES_SHOWN = 6;

  private final String reason;
  private final transient Supplier<String> fix;

  public Obstacle(String reason, String fix) {
    this(reason, () -> fix);
  }

  /** With advice that takes work to find, and is needed only if every method fails. */
  public Obstacle(String reason, Supplier<String> fix) {
    super(reason, null, false, false);
    this.reason = reason;
    this.fix = fix;
  }

  public String reason() {
    return reason;
  }

  public String fix() {
    return fix.get();
  }

  /** Such as "a, b and c", cut short if there are many. */
  public static String listed(List<?> items) {
    List<String> names = items.stream().map(String::valueOf).toList();
    if (names.size() == 1) {
      return names.get(0);
    }
    int shown = Math.min(names.size(), NAMES_SHOWN) - 1;
    String last = names.size() > NAMES_SHOWN ? names.size() - shown + " more" : names.get(shown);
    return String.join(", ", names.subList(0, shown)) + " and " + last;
  }
}
