package org.clfgen.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Tape;

/**
 * The plant as the user described it, beside the {@link Plant} in lumps that the laws see.
 *
 * @param physical the plant in the user's unknowns, solved for the derivatives
 * @param lumps each unknown of the laws as a formula in the user's
 * @param estimates each of the user's unknowns as a formula in the lumps, where they determine it
 * @param rates the variables that stand for ẋ
 * @param residuals the equations as R(x, ẋ, w, θ, u) = 0, one per state, affine in ẋ and in the
 *     lumps
 * @param coupled the indices of the equations in which a lump multiplies a derivative
 * @param signalRates the derivative of each signal that has one
 * @param angles the states that wrap, each with its range as one turn
 */
public record Machine(
    Plant physical,
    List<Expr> lumps,
    List<Optional<Expr>> estimates,
    List<Expr> rates,
    List<Expr> residuals,
    List<Integer> coupled,
    Map<Expr, Expr> signalRates,
    List<Variable> angles) {

  /** Of a plant that is affine in its unknowns, which are then the lumps. */
  public static Machine affine(Plant plant) {
    List<Expr> rates = plant.x().stream().map(x -> x.graph().variable(x.name() + "'")).toList();
    List<Expr> f = plant.rates();
    return new Machine(
        plant,
        plant.theta(),
        plant.theta().stream().map(Optional::of).toList(),
        rates,
        IntStream.range(0, f.size()).mapToObj(i -> rates.get(i).minus(f.get(i))).toList(),
        List.of(),
        Map.of(),
        List.of());
  }

  /** Whether the laws estimate something other than the user's own unknowns. */
  public boolean isLumped() {
    return !lumps.equals(physical.theta());
  }

  /** The lumps at given values of the user's unknowns. */
  public double[] lumpsAt(double... unknowns) {
    return new Tape(lumps, physical.theta()).evaluate(unknowns);
  }

  /**
   * The lumps with each of the user's unknowns in the middle of its range, or else at its guess.
   */
  public double[] typicalLumps() {
    double[] values = new double[physical.unknowns().size()];
    for (int j = 0; j < values.length; j++) {
      Range range = physical.unknowns().get(j).range();
      values[j] = range.isBounded() ? range.middle() : physical.guesses().get(j);
    }
    return lumpsAt(values);
  }

  public Machine with(Map<Expr, Expr> newSignalRates, List<Variable> newAngles) {
    return new Machine(
        physical, lumps, estimates, rates, residuals, coupled, newSignalRates, newAngles);
  }
}
