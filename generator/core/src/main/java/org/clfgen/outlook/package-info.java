/** What stands between a CLF that holds on its box and a machine that settles. */
package org.clfgen.outlook;
