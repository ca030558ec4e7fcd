package org.clfgen.law;

import org.clfgen.algebra.Expr;

/**
 * One number that a controller remembers between samples. It has no rate: only the update moves it.
 *
 * @param symbol its variable. Snapshots know a kept cell by this variable's name.
 */
public record Cell(Expr symbol, double start, Lifetime lifetime) {
  /** When a cell returns to its start, besides on a reset. */
  public enum Lifetime {
    /** Never: it goes into snapshots. */
    KEPT,
    /** When a snapshot is restored. */
    RUN,
    /**
     * When a snapshot is restored, and when the update overflows. Such a cell starts at 0, and is
     * written before the update is known to succeed, which frees its register.
     */
    FLEETING,
    /** When a snapshot is restored, and after any fault. */
    SAMPLE
  }

  public String name() {
    return symbol.name();
  }
}
