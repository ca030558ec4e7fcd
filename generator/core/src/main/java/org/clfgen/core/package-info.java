/** The compiler's entry: analyze a file, then generate its code. */
package org.clfgen.core;
