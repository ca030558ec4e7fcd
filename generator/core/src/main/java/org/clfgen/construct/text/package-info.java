/** A construction as {@code .clf} text, or the reason why a method has none. */
package org.clfgen.construct.text;
