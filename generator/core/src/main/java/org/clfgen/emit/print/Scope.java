package org.clfgen.emit.print;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;

/** Hands out distinct names. */
public final class Scope {
  private final Predicate<String> reserved;
  private final Set<String> taken = new HashSet<>();
  private int temporaries;

  public Scope(Predicate<String> reserved) {
    this.reserved = reserved;
  }

  /** The name itself if it is free, else with {@code _} at its end. */
  public String claim(String name) {
    String free = name;
    while (reserved.test(free) || !taken.add(free)) {
      free += "_";
    }
    return free;
  }

  /** A scope whose names hide none of this one's. */
  Scope inner() {
    return new Scope(reserved.or(taken::contains));
  }

  /** The name in ASCII; a temporary's if nothing of it is left. */
  String variable(String name) {
    String ascii = Spelling.identifier(name);
    return claim(ascii.isEmpty() ? "t" + ++temporaries : ascii);
  }
}
