/** Derivatives and Taylor coefficients, from Symja's and the chain rule. */
package org.clfgen.calculus;
