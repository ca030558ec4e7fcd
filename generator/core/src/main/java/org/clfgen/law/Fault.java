package org.clfgen.law;

/** Why a step failed. Each back end has constants of these names. */
public enum Fault implements Result {
  NONE,
  BAD_MEASUREMENT,
  BAD_TIME_STEP,
  OVERFLOW,
  OMEGA_COLLAPSED,
  OMEGA_RAN_AWAY
}
