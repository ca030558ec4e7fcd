/** Turns the formulas of a file into matrices of graph nodes, within the limits on work. */
package org.clfgen.model.formula;
