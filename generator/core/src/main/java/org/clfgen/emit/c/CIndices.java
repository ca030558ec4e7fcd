package org.clfgen.emit.c;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.clfgen.emit.Declaration;
import org.clfgen.emit.Kind;
import org.clfgen.emit.print.Scope;
import org.clfgen.emit.print.Spelling;

/** The macros that give the lengths of the arrays, and each index under the user's name. */
final class CIndices {
  private final String prefix;
  private final Scope scope = new Scope(name -> false);
  private final Set<String> names = new HashSet<>();
  private final List<String> blocks = new ArrayList<>();

  CIndices(String prefix, List<Kind> kinds) {
    this.prefix = prefix;
    kinds.forEach(this::add);
  }

  /** One block of lines for each kind. */
  List<String> blocks() {
    return blocks;
  }

  Set<String> names() {
    return names;
  }

  private void add(Kind kind) {
    List<String> lines = new ArrayList<>();
    lines.add(define(kind.noun().toUpperCase(Locale.ROOT) + "S", " " + kind.size()));
    for (Declaration declaration : kind.declarations()) {
      String ascii = Spelling.identifier(declaration.name());
      String name = kind.noun() + "_" + (ascii.isEmpty() ? declaration.offset() + 1 : ascii);
      int shift = declaration.offset() - 1;
      String element =
          "(i) ((i) %s) /* i from 1 to %s */"
              .formatted(shift < 0 ? "- 1" : "+ " + shift, declaration.size());
      lines.add(define(name, declaration.vector() ? element : " " + declaration.offset()));
    }
    blocks.add(String.join("\n", lines));
  }

  private String define(String name, String rest) {
    String macro = scope.claim(prefix + "_" + name);
    names.add(macro);
    return "#define " + macro + rest;
  }
}
