/** The back end that prints routines as Java 8 classes for the runtime, with JavaPoet. */
package org.clfgen.emit.java;
