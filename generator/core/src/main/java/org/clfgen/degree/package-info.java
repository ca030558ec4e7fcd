/** The vanishing degree of the adaptation signal, which bounds the exponent r. */
package org.clfgen.degree;
