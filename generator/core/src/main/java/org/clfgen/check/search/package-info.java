/** Seeded searches of the box for the point at which a condition is nearest to failing. */
package org.clfgen.check.search;
