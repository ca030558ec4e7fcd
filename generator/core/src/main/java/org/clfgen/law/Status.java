package org.clfgen.law;

/** What the law found. Each back end has constants of these names. */
public enum Status implements Result {
  ADAPTING,
  AT_REST,
  SATURATED,
  FAULT
}
