/** Puts checks and runs into tables, CSV, JSON and a page. The caller says where they go. */
package org.clfgen.report;
