/** The text of a file, places in it, and the diagnostics that point to them. */
package org.clfgen.source;
