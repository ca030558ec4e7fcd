package org.clfgen.emit.selftest;

import java.util.List;
import org.clfgen.law.Fault;
import org.clfgen.law.Status;

/**
 * One step, which does not depend on any other.
 *
 * @param given dt, the state, the signals and the learned state
 * @param expected V before the step, the input, and the learned state after it
 * @param tolerances one for each expected value
 */
public record TestVector(
    Status status,
    Fault fault,
    List<Double> given,
    List<Double> expected,
    List<Double> tolerances) {}
