/** Decides whether V is a control Lyapunov function on the box. */
package org.clfgen.check;
