package org.clfgen.validate;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.clfgen.law.ControllerLaw;
import org.clfgen.law.Slot;
import org.clfgen.law.Slot.Store;
import org.clfgen.model.Model;
import org.clfgen.model.Plant;
import org.clfgen.model.Range;
import org.clfgen.model.Variable;

/**
 * A seeded value for all that the routines read.
 *
 * @param zeros how many zeros after the decimal point the states have, against their ranges
 */
record Point(int index, int zeros, Map<Store, double[]> stores) {
  /** A slot that holds 0 at every point. */
  static final Slot ZERO = new Slot(Store.VALUES, 0);

  /** Ordinary and tiny by turns, so that any two points hold both kinds. */
  private static final int[] ZEROS = {0, 12, 1, 2, 0, 30, 0, 5, 1, 2, 0, 100};

  /** Nearer to the end of a range than this, a state would be rounded onto it. */
  private static final double LEAST_OFFSET = 1e-6;

  static Point draw(Model model, ControllerLaw law, int index) {
    Random random = new Random(0x9E3779B97F4A7C15L * (index + 1));
    Plant plant = model.plant();
    int zeros = ZEROS[index % ZEROS.length];
    double scale = Double.parseDouble("1e-" + zeros);
    double[] learned = random.doubles(law.learnedSize(), -1, 1).toArray();
    int count = plant.unknowns().size();
    for (int i = 0; i < law.ratedSize() - (law.rho().isPresent() ? 1 : 0); i++) {
      learned[i] = estimate(plant.unknowns().get(i % count).range(), index % 3 == 2, random);
    }
    law.rho()
        .ifPresent(
            rho -> learned[law.ratedSize() - 1] = rho.window().clip(learned[law.ratedSize() - 1]));
    Map<Store, double[]> stores = new EnumMap<>(Store.class);
    stores.put(Store.STATE, within(plant.states(), scale, random));
    stores.put(Store.SIGNALS, within(plant.signals(), 1, random));
    stores.put(Store.APPLIED, within(plant.inputs(), 1, random));
    stores.put(Store.LEARNED, learned);
    stores.put(Store.TRUTH, learned);
    return new Point(index, zeros, stores);
  }

  /** 0 for a store that routines fill themselves. */
  double get(Slot slot) {
    double[] store = stores.get(slot.store());
    return store == null ? 0 : store[slot.index()];
  }

  private static double[] within(List<Variable> variables, double scale, Random random) {
    return variables.stream()
        .mapToDouble(variable -> within(variable.range(), scale, random))
        .toArray();
  }

  /** In the range, shrunk toward its value nearest to 0. */
  private static double within(Range declared, double scale, Random random) {
    Range range = declared.examined();
    double share = random.nextDouble();
    double value = range.lower() * (1 - share) + range.upper() * share;
    double centre = range.clip(0);
    return centre + (centre == 0 ? scale : Math.max(scale, LEAST_OFFSET)) * (value - centre);
  }

  /** Where ends are wanted, every other estimate lies just past one, so that it is projected. */
  private static double estimate(Range range, boolean ends, Random random) {
    double inside = within(range, 1, random);
    double end = random.nextBoolean() ? range.lower() : range.upper();
    return ends && random.nextBoolean() && Double.isFinite(end)
        ? end + LEAST_OFFSET * (end - inside)
        : inside;
  }
}
