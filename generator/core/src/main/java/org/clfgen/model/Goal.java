package org.clfgen.model;

import java.util.OptionalDouble;
import org.clfgen.algebra.Expr;
import org.clfgen.source.Span;

/**
 * One scalar output of a {@code track} statement.
 *
 * @param output a formula in the states
 * @param target a formula in the signals
 * @param pace the corner of the filter that shapes a bare set point, in 1/s
 * @param speed the most that the shaped target may change in a second
 */
public record Goal(
    String name, Expr output, Expr target, OptionalDouble pace, OptionalDouble speed, Span span) {}
