package org.clfgen.construct.structure;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Tape;
import org.clfgen.construct.text.Obstacle;
import org.clfgen.source.Numbers;

/** States that no input reaches must decay at the rate for all unknowns, not just the guesses. */
public final class Unreached {
  /** A larger block is left to the check. */
  private static final int MAX_STATES = 20;

  private record Case(Mode mode, String values) {}

  private Unreached() {}

  public static void requireFast(Equations equations) throws Obstacle {
    List<Integer> unreached = new Levels(equations).unreached();
    Partition partition = new Partition(unreached);
    unreached.forEach(i -> equations.slopes(i).keySet().forEach(j -> partition.join(i, j)));
    for (List<Integer> block : partition.blocks()) {
      if (block.size() <= MAX_STATES) {
        requireFast(equations, block);
      }
    }
  }

  private static void requireFast(Equations equations, List<Integer> block) throws Obstacle {
    SamplePoints region = equations.region();
    Expr zero = equations.model().graph().zero();
    List<Expr> entries =
        equations.atRest(
            block.stream()
                .flatMap(i -> block.stream().map(j -> equations.slopes(i).getOrDefault(j, zero)))
                .toList());
    List<Expr> variables = Graph.variablesIn(entries);
    if (variables.isEmpty()) {
      return;
    }
    Tape tape = new Tape(entries, variables);
    List<String> names = block.stream().map(equations::name).toList();
    Optional<Case> worst =
        region.samples(variables).stream()
            .filter(point -> Arrays.stream(tape.evaluate(point)).allMatch(Double::isFinite))
            .map(
                point ->
                    new Case(
                        Mode.slowest(square(tape.evaluate(point), block.size()), names),
                        SamplePoints.describe(variables, point)))
            .max(Comparator.comparingDouble(found -> found.mode().growth()))
            .filter(found -> found.mode().largestRate() < Numbers.rounded(equations.rate(), 10));
    if (worst.isPresent()) {
      Obstacle slow =
          worst
              .get()
              .mode()
              .obstacle(
                  "uncontrollable",
                  "narrow the range of "
                      + Obstacle.listed(variables)
                      + ", or let an input reach that mode");
      throw new Obstacle("with " + worst.get().values() + ", " + slow.reason(), slow.fix());
    }
  }

  private static double[][] square(double[] entries, int n) {
    double[][] rows = new double[n][];
    Arrays.setAll(rows, i -> Arrays.copyOfRange(entries, i * n, (i + 1) * n));
    return rows;
  }
}
