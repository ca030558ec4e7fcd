/** Writes a control Lyapunov function for a model that asks for {@code clf auto}. */
package org.clfgen.construct;
