/**
 * The back end that prints routines as C99. Templates hold what the runtime is to Java: the public
 * functions, the solver of input limits and the snapshots.
 */
package org.clfgen.emit.c;
