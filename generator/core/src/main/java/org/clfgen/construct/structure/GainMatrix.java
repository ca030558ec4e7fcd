package org.clfgen.construct.structure;

import java.util.SortedMap;
import java.util.function.IntFunction;
import org.clfgen.algebra.Expr;

/** How some states or inputs, the columns, act on the derivatives that the rows name. */
public record GainMatrix(
    IntFunction<SortedMap<Integer, Expr>> row,
    IntFunction<String> rowName,
    IntFunction<String> columnName,
    SamplePoints region) {}
