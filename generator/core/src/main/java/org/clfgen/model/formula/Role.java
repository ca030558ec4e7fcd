package org.clfgen.model.formula;

import org.clfgen.language.Statement;

/** What a variable stands for. */
public enum Role {
  STATE("state"),
  INPUT("input"),
  SIGNAL("signal"),
  UNKNOWN("unknown"),
  RATE("derivative"),
  RHO("built-in variable"),
  TIME("time");

  public final String noun;

  Role(String noun) {
    this.noun = noun;
  }

  public static Role of(Statement.Kind kind) {
    return switch (kind) {
      case STATE -> STATE;
      case INPUT -> INPUT;
      case SIGNAL -> SIGNAL;
      case UNKNOWN -> UNKNOWN;
    };
  }

  public String withArticle() {
    return (this == INPUT || this == UNKNOWN ? "an " : "a ") + noun;
  }
}
