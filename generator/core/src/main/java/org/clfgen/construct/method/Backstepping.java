package org.clfgen.construct.method;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.clfgen.construct.structure.Equations;
import org.clfgen.construct.structure.OutputChain;
import org.clfgen.construct.structure.Row;
import org.clfgen.construct.text.Candidate;
import org.clfgen.construct.text.ClfScript;
import org.clfgen.construct.text.Literals;
import org.clfgen.construct.text.Obstacle;
import org.clfgen.source.Numbers;

/**
 * The sum of squared backstepping errors of a strict-feedback plant (the paper's Example 4).
 *
 * <p>Along each chain z₁ is the first state and zᵢ₊₁ = (żᵢ + λzᵢ)/ω + zᵢ₋₁, so żᵢ = −λzᵢ + ω(zᵢ₊₁ −
 * zᵢ₋₁). The terms in ω cancel in V̇, which leaves V̇ = −2λV where the last error, and so b, is 0.
 * Each error keeps the gains before it as a factor, so nothing divides by a gain.
 */
public final class Backstepping {
  private Backstepping() {}

  public static List<Candidate> candidates(Equations equations) throws Obstacle {
    Cascade cascade = new Cascade(equations);
    cascade.requireAffine();
    NormalForm form = cascade.normalForm();
    return form.candidates(
        equations,
        script -> {
          double omega = frequency(equations);
          form.chains().stream()
              .collect(
                  Collectors.groupingBy(OutputChain::length, TreeMap::new, Collectors.toList()))
              .descendingMap()
              .values()
              .forEach(alike -> write(script, alike, equations, omega));
        });
  }

  /** Chains of one length are stepped through together, as a vector. */
  private static void write(
      ClfScript script, List<OutputChain> chains, Equations equations, double omega) {
    double rate = equations.rate();
    int length = chains.get(0).length();
    List<String> z = new ArrayList<>();
    z.add(script.define("z1", script.column(chains.stream().map(OutputChain::output).toList())));
    for (int i = 1; i < length; i++) {
      String derivative =
          "ddt(" + z.get(i - 1) + ")" + (omega == 1 ? "" : "/" + Literals.text(omega));
      String rest =
          Literals.times(rate / omega, z.get(i - 1)) + (i > 1 ? " + " + z.get(i - 2) : "");
      z.add(script.define("z" + (i + 1), derivative + " + " + rest));
    }
    List<Row> slopes = new ArrayList<>();
    for (OutputChain chain : chains) {
      Row before = Row.ZERO;
      Row error = chain.slopes().get(0);
      for (int i = 0; i < length; i++) {
        slopes.add(error);
        Row following =
            before.plus(1 / omega, error.times(equations.a())).plus(rate / omega, error);
        before = error;
        error = following;
      }
    }
    String sum =
        z.stream()
            .map(e -> QuadraticSum.product(e, e, chains.size()))
            .collect(Collectors.joining(" + "));
    script.add(length == 1 ? sum : "(" + sum + ")", QuadraticSum.sizeOfSquares(slopes));
  }

  /**
   * ω sets the time scale. The rate is the natural one, but each step would then magnify the
   * plant's own terms by 1/ω, so at a slow rate ω rises to their size, up to 1.
   */
  private static double frequency(Equations equations) {
    double feedback = 0;
    for (int i : equations.states()) {
      var self = equations.slopes(i).get(i);
      if (!equations.isActuated(i) && self != null) {
        feedback = Math.max(feedback, equations.region().largest(self));
      }
    }
    return Math.max(equations.rate(), Numbers.rounded(Math.min(1, feedback), 1));
  }
}
