package org.clfgen.core;

/** The code that {@link Clfgen#generate(Analysis, Target)} writes. */
public sealed interface Target {
  /** The classes of {@link Generated}. */
  Target JAVA = new Java();

  /** A controller and a plant, for the runtime. */
  record Java() implements Target {}

  /**
   * {@code Name.h} and {@code Name.c}.
   *
   * @param singlePrecision whether all is computed in floats
   * @param selfTest whether to add {@code Name_self_test.c}, a program with test vectors
   */
  record C(boolean singlePrecision, boolean selfTest) implements Target {}
}
