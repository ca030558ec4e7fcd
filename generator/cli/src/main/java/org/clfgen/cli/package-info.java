/** The {@code clfgen} command: arguments, streams, progress and exit codes. */
package org.clfgen.cli;
