package org.clfgen.construct.text;

import java.util.function.Function;
import org.hipparchus.linear.RealMatrix;

/**
 * The matrix of a quadratic form.
 *
 * @param definition adds the parts that the matrix needs to a script, and gives its formula
 */
public record Form(RealMatrix matrix, Function<ClfScript, String> definition) {}
