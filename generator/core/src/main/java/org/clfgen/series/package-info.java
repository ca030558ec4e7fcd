/** How formulas behave near the origin, as series with fractional powers. */
package org.clfgen.series;
