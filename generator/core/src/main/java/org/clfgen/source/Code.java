package org.clfgen.source;

import java.util.Locale;

/** The kind of a diagnostic. Tools rely on the ids, so none is ever renamed. */
public enum Code {
  SYNTAX,
  UNDEFINED_NAME,
  DUPLICATE_NAME,
  MISSING,
  SHAPE,
  MISPLACED,
  OPTION,
  NOT_AFFINE,
  SINGULAR,
  NOT_POSITIVE,
  NO_DECREASE,
  DEGREE,
  NO_CLF,
  LIMIT,
  NOISE,
  UNBOUNDED_INPUT,
  JUMP,
  CHATTER,
  TOO_WEAK,
  OUTSIDE;

  /** The code as users see it, such as {@code undefined-name}. */
  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
