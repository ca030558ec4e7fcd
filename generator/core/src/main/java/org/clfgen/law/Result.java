package org.clfgen.law;

/** What a routine says when it ends. */
public sealed interface Result permits Status, Fault {
  String name();
}
