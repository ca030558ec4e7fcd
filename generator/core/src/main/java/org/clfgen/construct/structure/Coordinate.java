package org.clfgen.construct.structure;

/**
 * One of the quantities in which a constructed V is quadratic.
 *
 * @param text a name, an element or a call, so that it needs no brackets
 * @param slope its gradient in the states at the nominal point
 */
public record Coordinate(String text, Row slope) {}
