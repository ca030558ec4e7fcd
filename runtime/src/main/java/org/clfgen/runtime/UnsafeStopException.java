package org.clfgen.runtime;

/**
 * A {@link FixedRateLoop} has ended without writing its safe input, so the machine may still be
 * driven. The cause is why the write failed. An exception that ended the loop is suppressed in it.
 */
public final class UnsafeStopException extends RuntimeException {
  private static final long serialVersionUID = 1;

  UnsafeStopException(Throwable cause) {
    super("the safe input was not written, so the machine may still be driven", cause);
  }
}
