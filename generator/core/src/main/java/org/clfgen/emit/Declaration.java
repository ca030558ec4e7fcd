package org.clfgen.emit;

import java.util.ArrayList;
import java.util.List;
import org.clfgen.model.Range;
import org.clfgen.model.Variable;

/**
 * A scalar or a whole vector, as the user declared it.
 *
 * @param offset the index of its first element among all of its kind
 */
public record Declaration(String name, int offset, int size, boolean vector, Range range) {
  public static List<Declaration> of(List<Variable> variables) {
    List<Declaration> declarations = new ArrayList<>();
    for (int from = 0, to = 1; from < variables.size(); from = to++) {
      while (to < variables.size() && variables.get(to).index() > 1) {
        to++;
      }
      Variable first = variables.get(from);
      declarations.add(
          new Declaration(first.declaredName(), from, to - from, first.index() > 0, first.range()));
    }
    return declarations;
  }

  /** Names that count up from {@code q[1]} make a vector. Any other is a scalar. */
  static List<Declaration> ofNames(List<String> names) {
    List<Declaration> declarations = new ArrayList<>();
    for (int from = 0, to = 1; from < names.size(); from = to++) {
      String first = names.get(from);
      boolean vector = first.matches("[\\p{L}\\p{N}_]+\\[1]");
      String name = vector ? first.substring(0, first.indexOf('[')) : first;
      while (vector
          && to < names.size()
          && names.get(to).equals(name + "[" + (to - from + 1) + "]")) {
        to++;
      }
      declarations.add(new Declaration(name, from, to - from, vector, Range.ALL));
    }
    return declarations;
  }
}
