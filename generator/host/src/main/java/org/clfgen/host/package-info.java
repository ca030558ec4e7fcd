/** Files, threads and resources, used in one way by the command line and the Maven plugin. */
package org.clfgen.host;
