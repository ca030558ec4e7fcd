/** Runs the routines inside the compiler, for vectors that test printed code on a user's board. */
package org.clfgen.emit.selftest;
