package org.clfgen.outlook;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Valuation;
import org.clfgen.model.Clf;
import org.clfgen.model.Control;
import org.clfgen.model.Formula;
import org.clfgen.model.Model;
import org.clfgen.model.Plant;
import org.clfgen.model.Range;
import org.clfgen.model.Tracking;
import org.clfgen.model.Variable;
import org.clfgen.outlook.Outlook.Extent;
import org.clfgen.outlook.Outlook.LevelSet;

/**
 * A tracking model whose targets stand still, with them and the unknowns in the middle of their
 * ranges. In the states' distances from rest, its level sets are measured as any other's.
 *
 * @param distances has a state for each that V holds; the others stay at rest
 * @param rest the value of each variable of the tracking model
 */
record AtTarget(Model tracking, Model distances, Map<Expr, Double> rest) {
  /** Nothing, if the place of rest lies outside the box. */
  static Optional<AtTarget> of(Model model, Tracking tracking) {
    Graph graph = model.graph();
    Plant plant = model.plant();
    Map<Expr, Double> rest = new HashMap<>(tracking.trim());
    tracking.settled().forEach((cell, value) -> rest.put(cell, Valuation.of(value, rest)));
    Map<Expr, Expr> values = new HashMap<>();
    rest.forEach((variable, value) -> values.put(variable, graph.decimal(value)));
    plant.u().forEach(values::remove);

    Set<Expr> inV = Set.copyOf(Graph.variablesIn(List.of(model.v())));
    List<Variable> states = new ArrayList<>();
    List<Formula> dynamics = new ArrayList<>();
    for (int i = 0; i < plant.states().size(); i++) {
      Variable state = plant.states().get(i);
      double centre = rest.getOrDefault(state.symbol(), 0.0);
      Range range = state.range().examined();
      if (!range.contains(centre)) {
        return Optional.empty();
      }
      if (inV.contains(state.symbol())) {
        values.put(state.symbol(), graph.decimal(centre).plus(state.symbol()));
        states.add(
            new Variable(
                state.symbol(),
                state.declaredName(),
                state.index(),
                new Range(range.lower() - centre, range.upper() - centre),
                state.span()));
        dynamics.add(plant.dynamics().get(i));
      }
    }
    Control control = model.control();
    Model distances =
        new Model(
            model.packageName(),
            model.name(),
            graph,
            new Plant(
                states, plant.inputs(), List.of(), List.of(), List.of(), with(values, dynamics)),
            new Clf.Written(
                Graph.substitute(List.of(model.v()), values).get(0), model.clf().span()),
            new Control(
                control.law(), control.rate(), with(values, control.inputs()), control.span()),
            model.adaptation(),
            List.of(),
            List.of(),
            Map.of(),
            List.of());
    return Optional.of(new AtTarget(model, distances, rest));
  }

  private static List<Formula> with(Map<Expr, Expr> values, List<Formula> formulas) {
    Iterator<Expr> images =
        Graph.substitute(formulas.stream().map(Formula::value).toList(), values).iterator();
    return formulas.stream().map(formula -> new Formula(images.next(), formula.span())).toList();
  }

  /** A level set in the machine's own coordinates. V does not bound a state that it lacks. */
  LevelSet inStates(LevelSet set) {
    Map<Expr, Range> ranges = new HashMap<>();
    for (Extent extent : set.states()) {
      double centre = rest.getOrDefault(extent.variable().symbol(), 0.0);
      ranges.put(
          extent.variable().symbol(),
          new Range(centre + extent.range().lower(), centre + extent.range().upper()));
    }
    return new LevelSet(
        set.level(),
        tracking.plant().states().stream()
            .map(
                state ->
                    new Extent(
                        state, ranges.getOrDefault(state.symbol(), state.range().examined())))
            .toList());
  }
}
