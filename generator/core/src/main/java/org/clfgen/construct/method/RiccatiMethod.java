package org.clfgen.construct.method;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.clfgen.algebra.Expr;
import org.clfgen.construct.structure.Coordinate;
import org.clfgen.construct.structure.Equations;
import org.clfgen.construct.structure.Row;
import org.clfgen.construct.text.Candidate;
import org.clfgen.construct.text.Candidate.Standing;
import org.clfgen.construct.text.ClfScript;
import org.clfgen.construct.text.Obstacle;

/**
 * A quadratic V from the plant as linearized at the origin (the paper's Example 3).
 *
 * <p>If each actuated state has an input of its own, b = 0 means that V has no slope along any of
 * them, so their equations drop out of the decrease condition. V is then a CLF everywhere if the
 * other equations are linear and known. For any other plant the check decides.
 */
public final class RiccatiMethod {
  /** The shifts σ to try, in rates. */
  private static final List<Double> SHIFTS = List.of(0.5, 1.0, 2.0);

  /** Up to this many states, a dense S is cheap to find, to check and to run. */
  private static final int SMALL_PLANT = 40;

  private RiccatiMethod() {}

  public static List<Candidate> candidates(Equations equations, Weights weights) throws Obstacle {
    double rate = equations.rate();
    List<Coordinate> x = equations.states().stream().map(equations::coordinate).toList();
    Optional<String> weakness = weakness(equations);
    Optional<List<Row>> closedLoop = equations.closedLoop();
    if (closedLoop.isPresent()) {
      QuadraticSum v = StableMotion.ofClosedLoop(x, closedLoop.get(), rate, weights);
      return List.of(new Candidate(Standing.EXACT, weakness, script -> v.writeTo(script, 1)));
    }
    Regulator regulator = regulator(equations, x, weights);
    boolean small = regulator.largestBlock() <= SMALL_PLANT;
    Standing first = weakness.isEmpty() ? Standing.EXACT : Standing.LOCAL;
    List<Candidate> candidates = new ArrayList<>();
    for (double shift : SHIFTS) {
      boolean sparing = small && (weakness.isEmpty() || candidates.isEmpty());
      Standing standing = sparing ? first : Standing.LAST_RESORT;
      candidates.add(
          new Candidate(standing, weakness, script -> write(regulator, script, equations, shift)));
    }
    return candidates;
  }

  private static void write(
      Regulator regulator, ClfScript script, Equations equations, double shift) throws Obstacle {
    try {
      regulator.write(
          script,
          equations.rate(),
          shift * equations.rate(),
          equations.remedyForMode(equations.states()));
    } catch (Obstacle obstacle) {
      throw weakness(equations).isEmpty()
          ? obstacle
          : new Obstacle(
              "in the plant as linearized at the origin, " + obstacle.reason(), obstacle.fix());
    }
  }

  private static Regulator regulator(Equations equations, List<Coordinate> x, Weights weights) {
    Set<Integer> steered = equations.steered();
    List<Row> a = SteepTerms.leftOut(equations);
    List<Row> b = new ArrayList<>(equations.b());
    if (weights.areGiven()) {
      boolean small = x.size() <= SMALL_PLANT;
      return new Regulator(x, a, b, i -> small || !steered.contains(i), weights);
    }
    // The inputs can give these states any derivative, so each may as well have one to itself.
    int inputs = equations.model().plant().inputs().size();
    steered.forEach(i -> b.set(i, Row.unit(inputs + i)));
    return new Regulator(x, a, b, i -> !steered.contains(i), weights);
  }

  private static Optional<String> weakness(Equations equations) {
    for (int state : equations.states()) {
      if (!equations.isActuated(state)) {
        Optional<String> flaw = flaw(equations, state);
        if (flaw.isPresent()) {
          return Optional.of(equations.name(state) + "' has no input and " + flaw.get());
        }
      }
    }
    return equations.inputPivots().crowded().stream().findFirst().map(equations::shortOfInputs);
  }

  private static Optional<String> flaw(Equations equations, int state) {
    List<Expr> others =
        equations.variablesOf(state).stream().filter(v -> !equations.region().isState(v)).toList();
    if (!others.isEmpty()) {
      return Optional.of("depends on " + Obstacle.listed(others));
    }
    List<Integer> curved =
        equations.slopes(state).entrySet().stream()
            .filter(slope -> !slope.getValue().isConstant())
            .map(Map.Entry::getKey)
            .toList();
    return curved.isEmpty()
        ? Optional.empty()
        : Optional.of("is not linear in " + equations.names(curved));
  }
}
