package org.clfgen.law;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.law.Cell.Lifetime;
import org.clfgen.model.Model;
import org.clfgen.model.Range;
import org.clfgen.model.Variable;

/** A controller with lumps, cells of three lifetimes, an update and all readouts. */
public final class Extended {
  public static final String MODEL =
      """
      system Output
      state x
      input u in [-4, 4]
      signal w
      unknown k in [0, 8] guess 2
      x' = u + k*x
      clf x^2/2
      control min_norm(rate = 1)
      adapt standard(gain = 1)
      """;

  private Extended() {}

  /** k is the lump 1/mass. The update adds w to it, and fails where w is 1. */
  public static ControllerLaw law(Model model, Precision precision) {
    Graph graph = model.graph();
    Expr k = model.plant().theta().get(0);
    Expr w = model.plant().w().get(0);
    Expr dt = graph.variable("dt");
    Cell total = new Cell(graph.variable("total"), 0, Lifetime.KEPT);
    Cell steps = new Cell(graph.variable("steps"), 0, Lifetime.RUN);
    Cell last = new Cell(graph.variable("last"), -7, Lifetime.SAMPLE);
    Map<Expr, Expr> next =
        Map.of(
            k,
            k.plus(w.over(graph.one().minus(w).pow(2)).times(graph.one().minus(w).pow(2))),
            total.symbol(),
            total.symbol().plus(dt.times(k)),
            steps.symbol(),
            steps.symbol().plus(graph.one()),
            last.symbol(),
            model.plant().u().get(0));
    List<Variable> unknowns = List.of(physical(model, "mass"), physical(model, "hidden"));
    Expr none = graph.zero().over(graph.zero());
    Extensions extensions =
        new Extensions(
            Optional.of(
                new Extensions.Physical(
                    unknowns, List.of(0.5, 3.0), List.of(graph.one().over(k), none))),
            List.of(total, steps, last),
            Optional.of(new Extensions.Update(dt, List.of(), next, Map.of())),
            List.of(k.plus(steps.symbol()), none),
            List.of(
                new Extensions.Output("q[1]", 2, total.symbol()),
                new Extensions.Output("q[2]", 2, steps.symbol()),
                new Extensions.Output("sin(x)", 3, last.symbol())));
    return ControllerLaw.of(model, extensions, precision);
  }

  private static Variable physical(Model model, String name) {
    return new Variable(
        model.graph().variable(name),
        name,
        0,
        new Range(0.125, 9),
        model.plant().unknowns().get(0).span());
  }
}
