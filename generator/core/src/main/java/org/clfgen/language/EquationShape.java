package org.clfgen.language;

import java.util.regex.Pattern;

/**
 * Tells from a statement's tokens whether it is an implicit equation: one with a derivative in it,
 * whose left side is more than a name with an index and a prime.
 */
final class EquationShape {
  private static final Pattern TARGET = Pattern.compile("n(\\[])?'*");

  /** The left side's tokens outside brackets, a letter each. */
  private final StringBuilder left = new StringBuilder();

  private boolean other;
  private boolean equals;
  private boolean derivative;

  void reset() {
    left.setLength(0);
    other = false;
    equals = false;
    derivative = false;
  }

  void add(Lexeme token) {
    other |= left.isEmpty() && !token.startsOperand() && !token.is(ClfLexer.MINUS);
    derivative |= token.is(ClfLexer.PRIME) || token.getText().equalsIgnoreCase("ddt");
    if (other || equals || token.depth > (token.closes() ? 1 : 0)) {
      return;
    }
    switch (token.getType()) {
      case ClfLexer.EQUALS -> {
        equals = true;
        other = TARGET.matcher(left).matches();
      }
      case ClfLexer.NAME -> left.append('n');
      case ClfLexer.OPEN_BRACKET -> left.append('[');
      case ClfLexer.CLOSE_BRACKET -> left.append(']');
      case ClfLexer.PRIME -> left.append('\'');
      default -> left.append('?');
    }
  }

  /** Whether only the rest of the statement can tell. */
  boolean isOpen() {
    return !other && !left.isEmpty();
  }

  /** Whether a left side with a derivative is still being read. */
  boolean awaitsEquals() {
    return isOpen() && derivative && !equals;
  }

  boolean isImplicit() {
    return isOpen() && derivative && equals;
  }
}
