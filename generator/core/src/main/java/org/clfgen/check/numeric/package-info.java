/** The box that is checked, and values in it: bounded, in doubles, or with many digits. */
package org.clfgen.check.numeric;
