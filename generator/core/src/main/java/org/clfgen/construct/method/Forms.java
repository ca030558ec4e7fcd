package org.clfgen.construct.method;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.clfgen.construct.text.ClfScript;
import org.clfgen.construct.text.Form;
import org.clfgen.construct.text.Literals;
import org.clfgen.construct.text.Obstacle;
import org.clfgen.model.linalg.Riccati;
import org.hipparchus.linear.MatrixUtils;

/**
 * Solves the matrix equations of one construction, each distinct one once. With A shifted by σ, the
 * form falls at the rate 2σ.
 */
public final class Forms {
  /** The solvers take the cube of this in time. */
  private static final int MAX_STATES = 150;

  private final Map<List<String>, Form> solved = new HashMap<>();

  static void requireSolvable(int states) throws Obstacle {
    if (states > MAX_STATES) {
      throw new Obstacle(
          states + " states are coupled in one block, and the limit is " + MAX_STATES,
          "use method = backstepping, which has no such limit, or write V yourself");
    }
  }

  public static Obstacle beyondDoubles() {
    return new Obstacle(
        "its matrix equation has no solution that doubles can hold accurately",
        "leave out any `Q` and `R`, or choose units in which the coefficients are nearer 1");
  }

  Form riccati(double[][] a, double shift, double[][] b, double[][] q, double[][] r)
      throws Obstacle {
    return solve(
        a,
        shift,
        b,
        q,
        r,
        script ->
            "care("
                + String.join(
                    ", ",
                    shifted(script, a, shift),
                    script.defineIfLong("B", Literals.matrix(b)),
                    script.defineIfLong("Q", Literals.matrix(q)),
                    script.defineIfLong("R", Literals.matrix(r)))
                + ")");
  }

  /** For a plant without inputs the Riccati equation is Lyapunov's. */
  Form lyapunov(double[][] a, double shift, double[][] q) throws Obstacle {
    return solve(
        a,
        shift,
        new double[a.length][1],
        q,
        new double[][] {{1}},
        script ->
            "lyap(transpose("
                + shifted(script, a, shift)
                + "), "
                + script.defineIfLong("Q", Literals.matrix(q))
                + ")");
  }

  private Form solve(
      double[][] a,
      double shift,
      double[][] b,
      double[][] q,
      double[][] r,
      Function<ClfScript, String> definition)
      throws Obstacle {
    List<String> key =
        List.of(
            Literals.matrix(a),
            Literals.text(shift),
            Literals.matrix(b),
            Literals.matrix(q),
            Literals.matrix(r));
    Form form = solved.get(key);
    if (form == null) {
      double[][] shifted = Arrays.stream(a).map(double[]::clone).toArray(double[][]::new);
      for (int i = 0; i < a.length; i++) {
        shifted[i][i] += shift;
      }
      double[][] s = Riccati.solve(shifted, b, q, r).orElseThrow(Forms::beyondDoubles);
      form = new Form(MatrixUtils.createRealMatrix(s), definition);
      solved.put(key, form);
    }
    return form;
  }

  private static String shifted(ClfScript script, double[][] a, double shift) {
    return script.defineIfLong("A", Literals.matrix(a))
        + " + "
        + (a.length == 1 ? Literals.text(shift) : Literals.times(shift, "eye(" + a.length + ")"));
  }
}
