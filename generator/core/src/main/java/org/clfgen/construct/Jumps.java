package org.clfgen.construct;

import java.util.Arrays;
import java.util.List;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.FormulaText;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;
import org.clfgen.algebra.Tape;
import org.clfgen.construct.structure.SamplePoints;
import org.clfgen.construct.text.Obstacle;
import org.clfgen.model.Model;

/**
 * Finds where V is not continuous. Differentiating a kink of the plant gives a step, across which V
 * could jump up unseen by the decrease condition.
 */
final class Jumps {
  private static final int BISECTIONS = 60;
  private static final int CROSSINGS = 8;
  private static final int MAX_SWITCHES = 64;
  private static final double JUMP = 1e-6;

  private Jumps() {}

  static void requireNone(Model model) throws Obstacle {
    List<Expr> switches =
        Graph.reachable(List.of(model.v())).stream()
            .filter(node -> node.op() == Op.SIGN || node.op().isChoice())
            .map(node -> node.operand(0))
            .distinct()
            .limit(MAX_SWITCHES)
            .toList();
    for (Expr test : switches) {
      if (jumpsAt(test, model)) {
        throw new Obstacle(
            "V would jump where `"
                + FormulaText.brief(test)
                + "` is 0, as an equation without an input is not smooth there",
            "round that corner off, as with `sqrt(e^2 + 0.0001) - 0.01` for `abs(e)` or `tanh(100*e)` for `sign(e)`");
      }
    }
  }

  private static boolean jumpsAt(Expr test, Model model) {
    List<Expr> formulas = List.of(test, model.v());
    List<Expr> variables = Graph.variablesIn(formulas);
    Tape tape = new Tape(formulas, variables);
    List<double[]> samples = new SamplePoints(model.plant()).samples(variables);
    List<double[]> above = samples.stream().filter(p -> tape.evaluate(p)[0] > 0).toList();
    List<double[]> below = samples.stream().filter(p -> tape.evaluate(p)[0] <= 0).toList();
    for (int k = 1; k <= Math.min(CROSSINGS, Math.min(above.size(), below.size())); k++) {
      if (jumpsBetween(above.get(above.size() - k), below.get(below.size() - k), tape)) {
        return true;
      }
    }
    return false;
  }

  /** The tape gives the switch, which is positive only at the first point, and V. */
  private static boolean jumpsBetween(double[] above, double[] below, Tape tape) {
    double size = tape.evaluate(above)[1] + tape.evaluate(below)[1];
    double[][] ends = {above, below};
    for (int step = 0; step < BISECTIONS; step++) {
      double[] middle = new double[above.length];
      Arrays.setAll(middle, i -> ends[0][i] / 2 + ends[1][i] / 2);
      ends[tape.evaluate(middle)[0] > 0 ? 0 : 1] = middle;
    }
    return Math.abs(tape.evaluate(ends[0])[1] - tape.evaluate(ends[1])[1]) > JUMP * size;
  }
}
