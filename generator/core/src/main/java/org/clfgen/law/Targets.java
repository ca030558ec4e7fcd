package org.clfgen.law;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Valuation;
import org.clfgen.model.Model;
import org.clfgen.model.Range;
import org.clfgen.model.Tracking;
import org.clfgen.model.Variable;
import org.clfgen.source.Numbers;

/**
 * What a controller keeps of its targets, and how it reads a sample beside them: a shaper starts at
 * the measured output, and an angle counts in the turn that is nearest to where it should be.
 */
final class Targets {
  /** A step moves a shaper by at most this many of its shortest time constants. */
  private static final double LONGEST_STEP = 0.5;

  /** In half-spans of the output. */
  private static final double FARTHEST_START = 1e6;

  private final Model model;
  private final Graph graph;
  private final List<Tracking.Output> outputs;
  private final Expr started;

  /** For each output, the cell with the target that it last followed. */
  private final List<Expr> latest = new ArrayList<>();

  Targets(Model model) {
    this.model = model;
    graph = model.graph();
    outputs = model.tracking().map(Tracking::outputs).orElse(List.of());
    started = graph.variable("started");
    outputs.forEach(
        o ->
            latest.add(
                o.shaper().isEmpty() ? graph.variable("target_" + o.goal().name()) : o.followed()));
  }

  /** Formulas of the model as the controller evaluates them on a sample. */
  List<Expr> read(List<Expr> formulas) {
    Map<Expr, Expr> replacements = replacements();
    return replacements.isEmpty() ? formulas : Graph.substitute(formulas, replacements);
  }

  Map<Expr, Expr> replacements() {
    Map<Expr, Expr> replacements = new HashMap<>();
    shaped()
        .forEach(o -> replacements.put(o.followed(), started.ifPositive(o.followed(), start(o))));
    Map<Expr, Expr> starts = Map.copyOf(replacements);
    for (Variable angle : model.machine().angles()) {
      Expr x = angle.symbol();
      Expr own =
          model.tracking().isPresent() ? graph.decimal(angle.range().middle()) : graph.zero();
      Expr centre =
          Graph.substitute(model.tracking().map(t -> t.centres().get(x)).orElse(own), starts);
      replacements.put(
          x, x.minus(Tracking.wholeTurns(x.minus(centre), 2 * angle.range().radius())));
    }
    return replacements;
  }

  List<Cell> cells() {
    Set<Expr> cells = new LinkedHashSet<>(latest);
    shaped().forEach(output -> cells.addAll(output.shaper()));
    shaped().findAny().ifPresent(any -> cells.add(started));
    return cells.stream().map(cell -> new Cell(cell, 0, Cell.Lifetime.RUN)).toList();
  }

  List<Extensions.Output> readouts() {
    return IntStream.range(0, outputs.size())
        .mapToObj(
            i ->
                new Extensions.Output(
                    outputs.get(i).goal().name(), outputs.get(i).scale(), latest.get(i)))
        .toList();
  }

  /** Each shaper moves as a plant does under a held input: with its highest derivative constant. */
  Map<Expr, Expr> next(Expr dt) {
    Map<Expr, Expr> next = new LinkedHashMap<>();
    for (int i = 0; i < outputs.size(); i++) {
      Tracking.Output output = outputs.get(i);
      List<Expr> cells = output.shaper();
      if (cells.isEmpty()) {
        next.put(latest.get(i), output.goal().target());
        continue;
      }
      int n = cells.size();
      Expr h = dt.min(graph.decimal(LONGEST_STEP / (n * output.pace())));
      List<Expr> now =
          read(Stream.concat(cells.stream(), Stream.of(rates().get(cells.get(n - 1)))).toList());
      for (int k = 0; k < n; k++) {
        Expr change = graph.zero();
        for (int j = n; j > k; j--) {
          change = now.get(j).plus(change).times(h.over(graph.number(j - (long) k)));
        }
        Expr moved = cells.get(k).plus(k == 0 ? change.minus(turnsToDrop(output)) : change);
        next.put(
            cells.get(k), k == 0 ? started.ifPositive(moved, start(output).plus(change)) : moved);
      }
      next.put(started, graph.one());
    }
    return next;
  }

  /** The derivative of each cell of a shaper. */
  Map<Expr, Expr> rates() {
    return model
        .tracking()
        .map(t -> Maps.filterKeys(t.flow(), t.shapers()::contains))
        .orElse(Map.of());
  }

  /** The measured output, unless it is so wild that V would overflow from then on. */
  private Expr start(Tracking.Output output) {
    Expr measured = output.goal().output();
    double usual = Valuation.of(measured, model.tracking().orElseThrow().trim());
    double reach = FARTHEST_START * output.scale() + Math.abs(usual);
    return Limits.clip(measured, new Range(-Numbers.rounded(reach, 2), Numbers.rounded(reach, 2)));
  }

  /** Keeps a shaped angle in the turn of its target, so that it never grows and loses digits. */
  private Expr turnsToDrop(Tracking.Output output) {
    return output.turn() == 0
        ? graph.zero()
        : Tracking.wholeTurns(output.followed().minus(output.goal().target()), output.turn());
  }

  private Stream<Tracking.Output> shaped() {
    return outputs.stream().filter(output -> !output.shaper().isEmpty());
  }
}
