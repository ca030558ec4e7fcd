/** Decides whether V is a control Lyapunov function, and says what that means for the machine. */
package org.clfgen.check;
