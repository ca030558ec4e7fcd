package org.clfgen.language;

import static java.util.Map.entry;

import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The words that are reserved in any letter case. */
final class Keywords {
  private static final Map<String, Integer> TYPES =
      Map.ofEntries(
          entry("package", ClfLexer.PACKAGE),
          entry("system", ClfLexer.SYSTEM),
          entry("state", ClfLexer.STATE),
          entry("input", ClfLexer.INPUT),
          entry("signal", ClfLexer.SIGNAL),
          entry("unknown", ClfLexer.UNKNOWN),
          entry("clf", ClfLexer.CLF),
          entry("control", ClfLexer.CONTROL),
          entry("adapt", ClfLexer.ADAPT),
          entry("scenario", ClfLexer.SCENARIO),
          entry("auto", ClfLexer.AUTO),
          entry("parameter", ClfLexer.PARAMETER));

  /** The words that start a statement. */
  static final List<String> STARTERS =
      TYPES.keySet().stream().filter(word -> startsStatement(typeOf(word))).sorted().toList();

  private Keywords() {}

  /** The token type of a word: its keyword's, or that of a name. */
  static int typeOf(String word) {
    return TYPES.getOrDefault(word.toLowerCase(Locale.ROOT), ClfLexer.NAME);
  }

  static boolean isKeyword(int type) {
    return TYPES.containsValue(type);
  }

  static boolean startsStatement(int type) {
    return isKeyword(type) && type != ClfLexer.AUTO && type != ClfLexer.PARAMETER;
  }

  static boolean declares(int type) {
    return type == ClfLexer.STATE
        || type == ClfLexer.INPUT
        || type == ClfLexer.SIGNAL
        || type == ClfLexer.UNKNOWN;
  }

  /** How to write the statement that starts with a token of this type. */
  static String example(int type) {
    return switch (type) {
      case ClfLexer.PACKAGE -> "write it as in `package com.example.control`";
      case ClfLexer.SYSTEM -> "write it as in `system MotorDrive`, with a name of one word";
      case ClfLexer.STATE ->
          "write it as in `state x, q[3] in [-1, 1]`; starting values belong in a scenario";
      case ClfLexer.INPUT -> "write it as in `input u, thrust[3] in [-4, 4]`";
      case ClfLexer.SIGNAL -> "write it as in `signal ref in [-1, 1], ref_rate`";
      case ClfLexer.UNKNOWN -> "write it as in `unknown a, m in [0.5, 10] guess 2`";
      case ClfLexer.TRACK -> "write it as in `track height = goal, yaw = 0`";
      case ClfLexer.IMPLICIT -> "an equation has one `=`, as in `mass*speed' = force`";
      case ClfLexer.CLF -> "write it as in `clf x^2/2`, `clf V` below `V = x^2/2`, or `clf auto`";
      case ClfLexer.CONTROL -> "write it as in `control min_norm(rate = 1) { u = -x }`";
      case ClfLexer.ADAPT -> "write it as in `adapt normalized(r = 4, gain = 1)`";
      case ClfLexer.SCENARIO -> "write it as in `scenario run(duration = 10) { x = 1, a = 2 }`";
      default ->
          "a line holds one `name = formula`, or one equation with a derivative such as `x'` in it";
    };
  }
}
