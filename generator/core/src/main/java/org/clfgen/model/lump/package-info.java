/** Finds the fewest formulas in the unknowns, the lumps, in which the equations are affine. */
package org.clfgen.model.lump;
