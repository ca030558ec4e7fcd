/**
 * Turns a model into routines: all that a controller and its simulation compute, as steps in no
 * programming language.
 */
package org.clfgen.law;
