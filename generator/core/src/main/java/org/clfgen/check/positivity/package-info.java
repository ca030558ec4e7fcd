/** Whether V is positive definite. */
package org.clfgen.check.positivity;
