/** Compiles a model in memory, and runs and measures its scenarios. It prints nothing. */
package org.clfgen.simulate;
