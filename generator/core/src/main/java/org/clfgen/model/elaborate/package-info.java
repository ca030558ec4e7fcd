/** Reads each statement of a syntax tree, and puts the model together. */
package org.clfgen.model.elaborate;
