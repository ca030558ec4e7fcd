/**
 * Holds the final routines against the laws as they are written, with Symja's derivatives and many
 * digits.
 */
package org.clfgen.validate;
