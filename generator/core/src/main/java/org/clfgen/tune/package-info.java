/** Chooses what {@code adapt auto} leaves open, from the sizes that things have over the ranges. */
package org.clfgen.tune;
