/** The graph of formulas, its operations, and its evaluation. */
package org.clfgen.algebra;
