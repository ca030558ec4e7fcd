package org.clfgen.validate;

import java.util.Map;
import org.clfgen.law.Slot;
import org.clfgen.law.Slot.Store;

/**
 * A value for all that the routines read.
 *
 * @param zeros how many zeros after the decimal point the states have, against their ranges
 */
record Point(int index, int zeros, Map<Store, double[]> stores) {
  /** A slot that holds 0 at every point. */
  static final Slot ZERO = new Slot(Store.VALUES, 0);

  /** 0 for a store that routines fill themselves. */
  double get(Slot slot) {
    double[] store = stores.get(slot.store());
    return store == null ? 0 : store[slot.index()];
  }
}
