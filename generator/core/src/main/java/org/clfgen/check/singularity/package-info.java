/** Where a formula has no finite value. */
package org.clfgen.check.singularity;
