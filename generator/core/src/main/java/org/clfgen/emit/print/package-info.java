/** Prints routines as statements of a language in C's family, whose words a back end supplies. */
package org.clfgen.emit.print;
