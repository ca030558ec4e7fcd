package org.clfgen.law;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;
import org.clfgen.calculus.Derivatives;
import org.clfgen.model.Machine;
import org.clfgen.model.Model;
import org.clfgen.model.Plant;
import org.clfgen.model.Range;

/** Reads the user's own unknowns off the lumps. One that they do not determine is 0/0. */
record PhysicalUnknowns(Model model) {

  /** Each within its range, where its true value is too. Empty if the unknowns are the lumps. */
  Optional<Extensions.Physical> estimates() {
    Plant physical = model.machine().physical();
    return Optional.of(model.machine())
        .filter(Machine::isLumped)
        .map(
            machine ->
                new Extensions.Physical(
                    physical.unknowns(), physical.guesses(), each(Limits::clip)));
  }

  /** To first order, with the lumps' errors all adding up, and never more than half the range. */
  List<Expr> uncertainties(List<Expr> ofLumps) {
    Graph graph = model.graph();
    Map<Expr, Expr> deviations = new HashMap<>();
    IntStream.range(0, ofLumps.size())
        .forEach(j -> deviations.put(model.plant().unknowns().get(j).symbol(), ofLumps.get(j)));
    return each(
        (estimate, range) -> {
          List<Expr> lumps = Graph.variablesIn(List.of(estimate));
          List<Expr> slopes =
              Derivatives.gradient(estimate, lumps).stream()
                  .map(slope -> slope.apply(Op.ABS))
                  .toList();
          return Limits.clip(
              graph.dot(slopes, lumps.stream().map(deviations::get).toList()),
              new Range(Double.NEGATIVE_INFINITY, range.upper() / 2 - range.lower() / 2));
        });
  }

  private List<Expr> each(BiFunction<Expr, Range, Expr> reading) {
    Machine machine = model.machine();
    Expr none = model.graph().zero().over(model.graph().zero());
    return IntStream.range(0, machine.estimates().size())
        .mapToObj(
            j ->
                machine
                    .estimates()
                    .get(j)
                    .map(
                        estimate ->
                            reading.apply(estimate, machine.physical().unknowns().get(j).range()))
                    .orElse(none))
        .toList();
  }
}
