package org.clfgen.validate;

/** The routines do not compute the laws. That is a fault of clfgen, and never of the model. */
public final class MismatchException extends IllegalStateException {
  private static final long serialVersionUID = 1;

  MismatchException(String difference) {
    super(
        "the controller failed its validation against Symja, so no code is given out: "
            + difference
            + ". This is a bug in clfgen, not in your model; please report it, with this message"
            + " and the .clf file");
  }
}
