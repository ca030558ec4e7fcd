/** What all back ends share: their interface, the files that they give, and a model's outline. */
package org.clfgen.emit;
