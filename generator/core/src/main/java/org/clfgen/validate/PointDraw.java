package org.clfgen.validate;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.clfgen.algebra.Constants;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Tape;
import org.clfgen.law.Cell;
import org.clfgen.law.ControllerLaw;
import org.clfgen.law.Slot.Store;
import org.clfgen.model.Model;
import org.clfgen.model.Plant;
import org.clfgen.model.Range;
import org.clfgen.model.Tracking;
import org.clfgen.model.Variable;

/** Draws one seeded point: anywhere in the ranges, or shrunk toward the origin or the trim. */
final class PointDraw {
  /** Ordinary and tiny by turns, so that any two points hold both kinds. */
  private static final int[] ZEROS = {0, 12, 1, 2, 0, 30, 0, 5, 1, 2, 0, 100};

  /** Nearer than this to a value other than 0, a double has few digits of its distance left. */
  private static final int MOST_ZEROS_OFF_THE_ORIGIN = 5;

  private static final double LEAST_OFFSET = Math.pow(10, -MOST_ZEROS_OFF_THE_ORIGIN);

  /** The longest time step, in units of 1/λ. */
  private static final double LONGEST_STEP = 0.1;

  private final Model model;
  private final Plant plant;
  private final ControllerLaw law;
  private final int index;
  private final Random random;
  private final int zeros;
  private final double scale;
  private final Map<Expr, Double> trim;

  private PointDraw(Model model, ControllerLaw law, int index) {
    this.model = model;
    this.plant = model.plant();
    this.law = law;
    this.index = index;
    random = new Random(0x9E3779B97F4A7C15L * (index + 1));
    trim = model.tracking().map(Tracking::trim).orElse(Map.of());
    int wanted = ZEROS[index % ZEROS.length];
    zeros = model.tracking().isPresent() ? Math.min(wanted, MOST_ZEROS_OFF_THE_ORIGIN) : wanted;
    scale = Double.parseDouble("1e-" + zeros);
  }

  static Point of(Model model, ControllerLaw law, int index) {
    return new PointDraw(model, law, index).point();
  }

  private Point point() {
    double[] signals = within(plant.signals(), model.tracking().isPresent() ? scale : 1);
    double rate = Constants.valueOf(model.control().rate().value());
    Map<Store, double[]> stores = new EnumMap<>(Store.class);
    stores.put(Store.STATE, states());
    stores.put(Store.SIGNALS, signals);
    stores.put(Store.LEARNED, learned(signals));
    stores.put(Store.APPLIED, within(plant.inputs(), 1));
    stores.put(Store.TRUTH, within(model.machine().physical().unknowns(), 1));
    stores.put(Store.RATE, within(plant.states(), 1));
    stores.put(Store.ARGUMENT, new double[] {random.nextDouble() * LONGEST_STEP / rate});
    stores.put(Store.HANDED, random.doubles(law.extensions().handed().size()).toArray());
    return new Point(index, zeros, stores);
  }

  /** At an ordinary point, an angle that wraps may be in another turn. */
  private double[] states() {
    double[] x = within(plant.states(), scale);
    for (Variable angle : zeros == 0 ? model.machine().angles() : List.<Variable>of()) {
      x[plant.states().indexOf(angle)] += 2 * angle.range().radius() * random.nextInt(-2, 3);
    }
    return x;
  }

  private double[] learned(double[] signals) {
    double[] learned = new double[law.learnedSize()];
    int rho = law.ratedSize() - (law.rho().isPresent() ? 1 : 0);
    for (int i = 0; i < rho; i++) {
      learned[i] = estimate(plant.unknowns().get(i % plant.unknowns().size()));
    }
    law.rho().ifPresent(present -> learned[rho] = present.window().clip(random.nextDouble(-1, 1)));
    Map<Expr, Double> shaped = shaped(signals);
    int next = law.ratedSize();
    for (Cell cell : law.extensions().cells()) {
      learned[next++] = shaped.getOrDefault(cell.symbol(), random.nextDouble());
    }
    return learned;
  }

  /** Each shaper on its way to its target. */
  private Map<Expr, Double> shaped(double[] signals) {
    Map<Expr, Double> cells = new HashMap<>();
    for (Tracking.Output output : model.tracking().map(Tracking::outputs).orElse(List.of())) {
      double target = new Tape(List.of(output.goal().target()), plant.w()).evaluate(signals)[0];
      double size = scale * output.scale() / 4;
      for (Expr cell : output.shaper()) {
        double centre = cell.equals(output.followed()) && Double.isFinite(target) ? target : 0;
        cells.put(cell, centre + size * random.nextDouble(-1, 1));
        size *= output.pace();
      }
    }
    return cells;
  }

  private double[] within(List<Variable> variables, double share) {
    return variables.stream().mapToDouble(variable -> within(variable, share)).toArray();
  }

  /** In the range, shrunk toward the trim or else toward the value nearest to 0. */
  private double within(Variable variable, double share) {
    Range range = variable.range().examined();
    double place = random.nextDouble();
    double value = range.lower() * (1 - place) + range.upper() * place;
    double centre = trim.getOrDefault(variable.symbol(), range.clip(0));
    return share == 1
        ? value
        : centre + (centre == 0 ? share : Math.max(share, LEAST_OFFSET)) * (value - centre);
  }

  /** At every third point, every other estimate lies just past an end, so that it is projected. */
  private double estimate(Variable lump) {
    double inside = within(lump, model.tracking().isPresent() ? scale : 1);
    double end = random.nextBoolean() ? lump.range().lower() : lump.range().upper();
    return index % 3 == 2 && random.nextBoolean() && Double.isFinite(end)
        ? end + LEAST_OFFSET * (end - inside)
        : inside;
  }
}
