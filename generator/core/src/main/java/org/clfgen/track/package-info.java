/** Designs V and the nominal input that make outputs follow their targets, and checks them. */
package org.clfgen.track;
