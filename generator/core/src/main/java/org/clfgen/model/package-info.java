/** What a file says, as values: a plant, a CLF, laws and scenarios, all in scalars. */
package org.clfgen.model;
