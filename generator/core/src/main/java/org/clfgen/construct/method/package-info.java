/** Backstepping, feedback linearization and the Riccati equation. */
package org.clfgen.construct.method;
