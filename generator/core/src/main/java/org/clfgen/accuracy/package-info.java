/** Rewrites formulas so that they keep their relative accuracy near the origin. */
package org.clfgen.accuracy;
