/** The derivation of a controller as it would stand in a paper: as text, LaTeX and MathML. */
package org.clfgen.explain;
