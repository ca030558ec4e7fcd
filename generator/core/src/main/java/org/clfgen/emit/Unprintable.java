package org.clfgen.emit;

/** An accepted model holds something that a back end's language cannot. */
public final class Unprintable extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String cause;
  private final String help;

  public Unprintable(String cause, String help) {
    super(cause);
    this.cause = cause;
    this.help = help;
  }

  public String reason() {
    return cause;
  }

  public String help() {
    return help;
  }
}
