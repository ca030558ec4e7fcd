package org.clfgen.explain;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Op;
import org.clfgen.model.Machine;
import org.clfgen.model.Model;
import org.clfgen.model.Tracking;
import org.clfgen.validate.SymjaModel;

/** States what is to be controlled: the lumps, the plant and the errors. */
final class PlantSections {
  private final Script script;
  private final SymjaModel symja;
  private final Machine machine;
  private final List<Expr> x;
  private final List<Expr> w;
  private final List<Expr> u;
  private final List<Expr> theta;

  PlantSections(Script script, SymjaModel symja) {
    this.script = script;
    this.symja = symja;
    Model model = symja.model();
    machine = model.machine();
    x = symja.copy(model.plant().x());
    w = symja.copy(model.plant().w());
    u = symja.copy(model.plant().u());
    theta = symja.copy(model.plant().theta());
  }

  void lumps(Map<Expr, Expr> lumps) {
    script.section("Lumps");
    script.say(
        "The equations are affine in these formulas of the unknowns, so the laws estimate them:");
    lumps.forEach((lump, formula) -> script.show(script.name(lump) + " = %s", formula));
    List<Expr> unknowns = symja.copy(machine.physical().theta());
    Map<Expr, Expr> recovered = new LinkedHashMap<>();
    for (int j = 0; j < unknowns.size(); j++) {
      Expr unknown = unknowns.get(j);
      machine
          .estimates()
          .get(j)
          .map(symja::copy)
          .filter(estimate -> estimate.op() != Op.VARIABLE)
          .ifPresent(estimate -> recovered.put(unknown, estimate));
    }
    if (!recovered.isEmpty()) {
      script.say("The estimates of these unknowns follow from theirs:");
      recovered.forEach(
          (unknown, estimate) -> script.show(script.name(unknown) + " = %s", estimate));
    }
  }

  void plant(List<SortedMap<Integer, Expr>> regressor) {
    script.section("Plant");
    List<String> vectors =
        new ArrayList<>(
            List.of("the state " + script.listed("x", x), "the input " + script.listed("u", u)));
    if (!w.isEmpty()) {
      vectors.add("the signals " + script.listed("w", w));
    }
    if (!theta.isEmpty()) {
      vectors.add(
          (machine.isLumped() ? "the lumps " : "the unknowns ") + script.listed("θ", theta));
    }
    String last = vectors.remove(vectors.size() - 1);
    script.say("With " + String.join(", ", vectors) + " and " + last + ", the plant is");
    if (machine.coupled().isEmpty()) {
      solved(regressor);
    } else {
      implicit();
    }
  }

  private void solved(List<SortedMap<Integer, Expr>> regressor) {
    script.show("x\u0307 = F = f + " + (theta.isEmpty() ? "" : "Δ^T θ + ") + "B u");
    script.say("with these parts, which are 0 where no entry is given:");
    List<Expr> both = Stream.concat(u.stream(), theta.stream()).toList();
    script.vector(
        "f", symja.atZero(symja.dynamics(), both), i -> "f_{" + script.name(x.get(i)) + "}");
    if (!theta.isEmpty()) {
      script.matrix("Δ", x.size(), regressor, script.entries("Δ", theta, x));
    }
    // Where an unknown multiplies an input, that term belongs to Δ.
    List<SortedMap<Integer, Expr>> b = byColumn(symja.jacobian(symja.dynamics(), u), u);
    Iterator<Expr> known =
        symja.atZero(b.stream().flatMap(row -> row.values().stream()).toList(), theta).iterator();
    b.forEach(row -> row.replaceAll((column, entry) -> known.next()));
    script.matrix("B", u.size(), b, script.entries("B", x, u));
  }

  /** Solved, such a plant is not affine in the lumps, and is far longer. */
  private void implicit() {
    List<Expr> residuals = symja.copy(machine.residuals());
    script.show("R = E x\u0307 − h = 0");
    script.say("in which lumps multiply derivatives. It is affine in $θ$ as it stands:");
    script.vector("R", residuals, i -> "R_{" + script.name(x.get(i)) + "}");
    List<SortedMap<Integer, Expr>> slopes = byColumn(symja.jacobian(residuals, theta), theta);
    slopes.forEach(row -> row.replaceAll((column, entry) -> entry.negated()));
    script.say("Its regressor $W = −{∂R}/{∂θ}$, which is 0 where no entry is given, is");
    script.matrix("W", theta.size(), slopes, script.entries("W", x, theta));
    script.say(
        "Solved for the derivatives, it is $x\u0307 = F = E^{−1} h$, with $Δ^T = {∂F}/{∂θ} = E^{−1} W$.");
  }

  void errors(Tracking tracking, Map<Expr, String> errors) {
    script.section("Errors");
    script.say("These outputs follow their targets:");
    for (Tracking.Output output : tracking.outputs()) {
      script.show(
          "%s → %s", symja.copy(output.goal().output()), symja.copy(output.goal().target()));
    }
    List<Expr> moving = symja.moving();
    List<Expr> motion = symja.motion();
    if (!moving.isEmpty()) {
      script.say(
          "The targets move with $y = "
              + script.names(moving)
              + "$"
              + (tracking.shapers().isEmpty()
                  ? ":"
                  : ". Those whose derivatives are lacking are shaped by the controller:"));
      for (int i = 0; i < moving.size(); i++) {
        script.show(script.derivative(moving.get(i)) + " = %s", motion.get(i));
      }
    }
    script.say("$V$ is positive definite in the errors");
    errors.forEach((error, name) -> script.define(name, error));
    tracking
        .notes()
        .forEach(
            note ->
                script.say(
                    Character.toUpperCase(note.charAt(0))
                        + note.substring(1).replace("`", "")
                        + "."));
  }

  /** Rows of slopes by the places of their variables. */
  static List<SortedMap<Integer, Expr>> byColumn(List<Map<Expr, Expr>> rows, List<Expr> variables) {
    Map<Expr, Integer> places = new HashMap<>();
    variables.forEach(variable -> places.put(variable, places.size()));
    List<SortedMap<Integer, Expr>> sorted = new ArrayList<>();
    for (Map<Expr, Expr> row : rows) {
      SortedMap<Integer, Expr> columns = new TreeMap<>();
      row.forEach((variable, slope) -> columns.put(places.get(variable), slope));
      sorted.add(columns);
    }
    return sorted;
  }
}
