/** Exact polynomial algebra, with which a condition is proved on the whole box. */
package org.clfgen.check.proof;
