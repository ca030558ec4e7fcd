/** Which states and inputs act on which, and what the inputs can reach. */
package org.clfgen.construct.structure;
