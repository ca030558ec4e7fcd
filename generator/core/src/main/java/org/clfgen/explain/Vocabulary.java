package org.clfgen.explain;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.clfgen.algebra.Expr;

/** The names of a derivation. The user's come first, and the laws' own letters give way to them. */
final class Vocabulary {
  /** A letter of {@link Markup}, or else a formula or a function's name, which holds none. */
  private static final Pattern LETTER = Pattern.compile("`[^`]*`|\"[^\"]*\"|\\^T|(\\p{L})");

  private final Map<Expr, String> variables = new HashMap<>();
  private final Set<String> names = new LinkedHashSet<>();
  private final Set<String> taken = new HashSet<>();
  private final Set<Symbols.Look> looks = new HashSet<>();
  private final Set<String> shared = new HashSet<>();
  private final Map<String, Integer> counts = new HashMap<>();

  private boolean barred;

  /** Keeps new names clear of one that stands in the file. */
  void reserve(String name) {
    taken.add(name);
  }

  void add(Expr variable, String name) {
    variables.put(variable, add(name));
  }

  String add(String name) {
    reserve(name);
    names.add(name);
    looks.add(Symbols.natural(name));
    return name;
  }

  /** A new name like this text. */
  String fresh(String wanted) {
    String name = wanted.replaceAll("[^\\p{L}\\p{M}\\p{N}]+", "_").replaceAll("_$", "");
    while (taken.contains(name)) {
      name += "_";
    }
    return add(name);
  }

  /** The next new name among s1, s2 and so on. */
  String numbered(String stem) {
    String name;
    do {
      name = stem + counts.merge(stem, 1, Integer::sum);
    } while (taken.contains(name) || looks.contains(Symbols.natural(name)));
    return add(name);
  }

  String nameOf(Expr variable) {
    return variables.getOrDefault(variable, variable.name());
  }

  String derivativeOf(Expr variable) {
    return nameOf(variable).replaceFirst("\\[|$", Symbols.DOT + "$0");
  }

  void addDerivative(Expr derivative, Expr variable) {
    variables.put(derivative, derivativeOf(variable));
  }

  /** Lets the laws keep their letter for a vector, if the user means the same by it. */
  void share(String letter, List<Expr> vector) {
    if (vector.size() == 1
        && Symbols.natural(nameOf(vector.get(0))).equals(new Symbols.Look(letter, ""))) {
      shared.add(letter);
    }
  }

  boolean isShared(String letter) {
    return shared.contains(letter);
  }

  /** Names a variable of the laws, once the user's names are all there. */
  void addLetter(Expr variable, String letter) {
    variables.put(variable, apart(letter));
  }

  /** The markup with a bar on each letter that the user has for something else. */
  String apart(String markup) {
    return LETTER
        .matcher(markup)
        .replaceAll(
            found -> {
              String letter = found.group(1);
              boolean clashes =
                  letter != null
                      && !shared.contains(letter)
                      && looks.contains(new Symbols.Look(letter, ""));
              barred |= clashes;
              return Matcher.quoteReplacement(found.group() + (clashes ? Symbols.BAR : ""));
            });
  }

  /** Whether any letter has got a bar so far. */
  boolean hasBarred() {
    return barred;
  }

  List<String> names() {
    return List.copyOf(names);
  }
}
