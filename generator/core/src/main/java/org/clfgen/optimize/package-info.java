/** Rewrites formulas into equal ones that cost less. */
package org.clfgen.optimize;
