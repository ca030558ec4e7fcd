package org.clfgen.construct.method;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.FormulaText;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;
import org.clfgen.calculus.Derivatives;
import org.clfgen.calculus.Flow;
import org.clfgen.calculus.Jacobian;
import org.clfgen.construct.structure.Equations;
import org.clfgen.construct.structure.GainMatrix;
import org.clfgen.construct.structure.Levels;
import org.clfgen.construct.structure.OutputChain;
import org.clfgen.construct.structure.Pivots;
import org.clfgen.construct.structure.Row;
import org.clfgen.construct.structure.SamplePoints;
import org.clfgen.construct.text.Obstacle;
import org.clfgen.model.Plant;

/** Differentiates given outputs until an input shows, and tests for full relative degree. */
final class Outputs {
  private static final int MAX_WRITTEN_NODES = 2000;
  private static final String OTHER_OUTPUTS =
      "choose outputs, one per input, that each lie at the far end from their input";

  private final Equations equations;
  private final SamplePoints region;
  private final Flow flow;
  private final Jacobian byInput;
  private final List<Integer> internal;

  private final List<OutputChain> chains = new ArrayList<>();
  private final List<Expr> coordinates = new ArrayList<>();
  private final List<String> names = new ArrayList<>();

  /** The row of the decoupling matrix of each chain, and the derivative that it belongs to. */
  private final List<SortedMap<Integer, Expr>> decoupling = new ArrayList<>();

  private final List<String> lastNames = new ArrayList<>();

  private Outputs(Equations equations) {
    this.equations = equations;
    region = equations.region();
    Plant plant = equations.model().plant();
    Map<Expr, Expr> field = new HashMap<>();
    equations
        .states()
        .forEach(i -> field.put(equations.symbol(i), plant.dynamics().get(i).value()));
    flow = new Flow(field);
    byInput = new Jacobian(plant.u());
    internal = new Levels(equations).unreached();
  }

  static NormalForm normalForm(Equations equations, List<Expr> outputs) throws Obstacle {
    Outputs analysis = new Outputs(equations);
    QuadraticSum energy = Cascade.internalEnergy(equations, analysis.internal, Map.of());
    for (Expr output : outputs) {
      analysis.differentiate(output);
    }
    analysis.requireFullDegree();
    boolean usesUnknowns =
        Graph.variablesIn(analysis.coordinates).stream().anyMatch(equations.region()::isUnknown);
    return new NormalForm(analysis.chains, usesUnknowns, analysis.internal, energy, List.of());
  }

  static Obstacle signalIn(String derivative, Expr signal) {
    return new Obstacle(
        derivative + " has no input and holds the signal " + signal + ", which V may not depend on",
        Obstacle.USE_TRACK
            + "; or write the states as tracking errors, so that "
            + signal
            + " acts only beside an input");
  }

  private void differentiate(Expr output) throws Obstacle {
    String name = "`" + FormulaText.brief(output) + "`";
    Map<Integer, String> formulas = new HashMap<>(Map.of(0, written(output, name)));
    List<Row> slopes = new ArrayList<>();
    Expr y = output;
    while (true) {
      Optional<String> offset = equations.offset(y);
      if (offset.isPresent()) {
        throw new Obstacle(
            name + " is not 0 at the origin" + offset.get(),
            "choose outputs that are 0 there, and stay so");
      }
      coordinates.add(y);
      names.add(name);
      slopes.add(Row.atOrigin(equations.gradient(y), region));
      Expr rate = flow.rateOf(y);
      SortedMap<Integer, Expr> gains = byInput.row(rate);
      gains.values().removeIf(region::vanishes);
      if (!gains.isEmpty()) {
        decoupling.add(gains);
        lastNames.add(name);
        chains.add(new OutputChain(slopes, formulas));
        return;
      }
      if (slopes.size() >= equations.states().size()) {
        throw new Obstacle(
            "no input reaches the output `" + FormulaText.brief(output) + "`", OTHER_OUTPUTS);
      }
      name += "'";
      y = withoutCancelled(rate, name);
      if (!y.equals(rate)) {
        formulas.put(slopes.size(), written(y, name));
      }
    }
  }

  /** {@code ddt} refuses inputs and signals even where they cancel, so they are taken out. */
  private Expr withoutCancelled(Expr rate, String name) throws Obstacle {
    List<Expr> others =
        Graph.variablesIn(List.of(rate)).stream().filter(v -> !region.isState(v)).toList();
    if (others.stream().allMatch(region::isUnknown)) {
      return rate;
    }
    Graph graph = rate.graph();
    Map<Expr, Expr> values = new HashMap<>();
    for (Expr other : others) {
      if (region.vanishes(Derivatives.partial(rate, other))) {
        values.put(other, graph.decimal(region.range(other).clip(0)));
      } else if (region.isSignal(other)) {
        throw signalIn(name, other);
      }
    }
    Expr rest = Graph.substitute(List.of(rate), values).get(0);
    SortedMap<Integer, Expr> gradient = equations.gradient(rest);
    gradient.values().removeIf(region::vanishes);
    boolean linear =
        gradient.values().stream().allMatch(Expr::isConstant) && equations.offset(rest).isEmpty();
    return linear
        ? graph.dot(
            List.copyOf(gradient.values()),
            gradient.keySet().stream().map(equations::symbol).toList())
        : rest;
  }

  private static String written(Expr formula, String name) throws Obstacle {
    return FormulaText.whole(formula, Map.of(), MAX_WRITTEN_NODES)
        .filter(
            text ->
                Graph.reachable(List.of(formula)).stream().map(Expr::op).noneMatch(Op::isChoice))
        .orElseThrow(
            () ->
                new Obstacle(
                    name + " is too intricate to write out", "make that output one of the states"));
  }

  private void requireFullDegree() throws Obstacle {
    int wanted = equations.states().size() - internal.size();
    if (coordinates.size() != wanted) {
      throw new Obstacle(
          "the relative degree of "
              + Obstacle.listed(chains.stream().map(chain -> "`" + chain.output() + "`").toList())
              + " is "
              + Obstacle.listed(chains.stream().map(OutputChain::length).toList())
              + ", but the inputs reach "
              + wanted
              + " states",
          OTHER_OUTPUTS);
    }
    Pivots inputs =
        Pivots.of(
            Row.indices(chains.size()),
            new GainMatrix(decoupling::get, lastNames::get, equations::inputName, region));
    if (!inputs.crowded().isEmpty()) {
      throw new Obstacle("the inputs cannot steer the outputs independently", OTHER_OUTPUTS);
    }
    inputs.requireRegular();
    List<SortedMap<Integer, Expr>> jacobian =
        coordinates.stream().map(equations::gradient).toList();
    jacobian.forEach(row -> row.keySet().removeAll(internal));
    Pivots states =
        Pivots.of(
            Row.indices(wanted),
            new GainMatrix(jacobian::get, names::get, equations::name, region));
    if (!states.crowded().isEmpty() || states.singularity().isPresent()) {
      throw new Obstacle(
          "the outputs and their derivatives do not determine the states everywhere within the ranges",
          states.singularity().map(Obstacle::fix).orElse(OTHER_OUTPUTS));
    }
  }
}
