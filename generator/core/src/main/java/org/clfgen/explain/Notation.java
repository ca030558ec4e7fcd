package org.clfgen.explain;

import java.util.List;

/** A language for typeset mathematics. A row is a list of items, between which a line may break. */
interface Notation {
  /** One letter or a word. */
  String identifier(String name);

  String number(String digits);

  String operator(String symbol);

  /** In front of a term, where nothing is subtracted. */
  String minusSign();

  /** The name of a function. */
  String upright(String word);

  /** Sets two factors apart. */
  String thinSpace();

  /** Sets two equations apart. */
  String wideSpace();

  String group(List<String> row);

  String fraction(List<String> above, List<String> below);

  String subscript(String base, List<String> index);

  String superscript(String base, List<String> exponent);

  /** A square root, or a cube root. */
  String root(List<String> radicand, boolean cube);

  /** Puts one of the combining marks for a hat, a dot, a bar or a tilde on a base. */
  String accent(String base, char mark);

  /** Between brackets that grow with it, and so on one line. */
  String fenced(String open, List<String> row, String close);

  String matrix(List<List<List<String>>> rows);
}
