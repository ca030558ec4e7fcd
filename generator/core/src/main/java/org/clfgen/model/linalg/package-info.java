/** Solves Lyapunov and Riccati equations in doubles, to the last bit. */
package org.clfgen.model.linalg;
