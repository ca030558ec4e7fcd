/** Whether an input can make V fall at the rate. */
package org.clfgen.check.decrease;
