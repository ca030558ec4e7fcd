package org.clfgen.track;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.model.Plant;
import org.clfgen.model.Variable;
import org.clfgen.model.linalg.Schur;
import org.clfgen.source.Numbers;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.DiagonalMatrix;
import org.hipparchus.linear.RealMatrix;

/**
 * The motion that is left while the errors are held at 0: the zero dynamics, linearized at each
 * trim.
 *
 * @param obstacle why that motion rules inversion out
 * @param neutral whether some of it neither grows nor dies out
 */
record InternalStates(Optional<String> obstacle, boolean neutral, List<String> notes) {
  /** A decay this much slower than the rate counts as none. */
  private static final double SLOWEST = 1e-4;

  /** A zero this much faster than the plant and the rate means that an input barely acts. */
  private static final double FASTEST = 10;

  /**
   * Examines that motion.
   *
   * @param lower the outputs and their derivatives that the errors hold
   * @param holding the inputs that keep the highest derivatives at 0
   */
  static InternalStates of(Task task, Trims trims, List<Expr> lower, List<Expr> holding) {
    List<String> notes = new ArrayList<>(drifting(trims));
    List<Variable> states = trims.resting();
    if (lower.size() == states.size()) {
      return new InternalStates(Optional.empty(), false, notes);
    }
    Plant plant = task.plant();
    Map<Expr, Expr> inputs = new HashMap<>();
    IntStream.range(0, holding.size()).forEach(j -> inputs.put(plant.u().get(j), holding.get(j)));
    RealMatrix units =
        new DiagonalMatrix(states.stream().mapToDouble(x -> 1 / x.range().radius()).toArray());
    Function<Map<Expr, Double>, RealMatrix> held =
        Dense.jacobian(Graph.substitute(trims.rates(plant), inputs), states);
    Function<Map<Expr, Double>, RealMatrix> errors = Dense.jacobian(lower, states);
    String names = leftOut(errors.apply(trims.typical()), states);
    RealMatrix open =
        units.multiply(Dense.jacobian(trims.rates(plant), states).apply(trims.typical()));
    double natural =
        Schur.of(open).eigenvalues().stream()
            .mapToDouble(Complex::norm)
            .reduce(task.rate(), Math::max);
    double decay = Double.POSITIVE_INFINITY;
    for (Map<Expr, Double> point : trims.points()) {
      RealMatrix free = Dense.nullSpace(errors.apply(point));
      List<Complex> zeros =
          Schur.of(free.transpose().multiply(units).multiply(held.apply(point)).multiply(free))
              .eigenvalues();
      decay = zeros.stream().mapToDouble(zero -> -zero.getReal()).reduce(decay, Math::min);
      if (!(decay > -SLOWEST * task.rate())) {
        return new InternalStates(
            Optional.of(names + " would not settle while the target is held"), false, notes);
      }
      if (point.equals(trims.typical())
          && zeros.stream().anyMatch(zero -> zero.norm() > FASTEST * natural)) {
        return new InternalStates(
            Optional.of("an input acts only weakly on the first derivative that it reaches"),
            false,
            notes);
      }
    }
    if (decay < SLOWEST * task.rate()) {
      notes.add(
          "the errors leave out "
              + names
              + "; near the target some of that motion neither grows nor dies out, and no input holds it");
      return new InternalStates(Optional.empty(), true, notes);
    }
    notes.add(
        "the errors leave out %s; near the target that motion dies out at the rate %s or faster, by its eigenvalues at %s"
            .formatted(
                names, Numbers.text(decay, 3), Numbers.count(trims.points().size(), "trim")));
    return new InternalStates(Optional.empty(), false, notes);
  }

  static List<String> drifting(Trims trims) {
    return trims.drifting().stream()
        .map(
            x ->
                "nothing holds "
                    + x.name()
                    + ": it adds up what the other states do, and goes on moving while the target is held")
        .toList();
  }

  /** The states that move most while the errors stay 0. */
  private static String leftOut(RealMatrix errors, List<Variable> states) {
    RealMatrix free = Dense.nullSpace(errors);
    return IntStream.range(0, states.size())
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -free.getRowVector(i).getNorm()))
        .limit(free.getColumnDimension())
        .sorted()
        .map(i -> states.get(i).name())
        .collect(Collectors.joining(", "));
  }
}
