/** Orders the values of a routine into lines, and splits long routines, for any back end. */
package org.clfgen.emit.schedule;
