package org.clfgen.law;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;
import org.clfgen.model.Machine;
import org.clfgen.model.Model;
import org.clfgen.model.Plant;
import org.clfgen.model.Range;
import org.clfgen.model.Variable;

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

  /**
   * What each lump's deviation, to its worse side, does to an unknown, with all adding up. It is
   * never more than the way to the far end of the unknown's range.
   */
  List<Expr> uncertainties(List<Expr> ofLumps) {
    List<Variable> lumps = model.plant().unknowns();
    Map<Expr, Integer> places = new HashMap<>();
    lumps.forEach(lump -> places.put(lump.symbol(), places.size()));
    return each(
        (estimate, range) -> {
          Graph graph = model.graph();
          Expr sum = graph.zero();
          for (Expr lump : Graph.variablesIn(List.of(estimate))) {
            int j = Objects.requireNonNull(places.get(lump));
            UnaryOperator<Expr> change =
                moved ->
                    Graph.substitute(
                            estimate, Map.of(lump, Limits.clip(moved, lumps.get(j).range())))
                        .minus(estimate)
                        .apply(Op.ABS);
            sum =
                sum.plus(
                    change
                        .apply(lump.plus(ofLumps.get(j)))
                        .max(change.apply(lump.minus(ofLumps.get(j)))));
          }
          if (!range.isBounded()) {
            return sum;
          }
          Expr offCentre =
              Limits.clip(estimate, range).minus(graph.decimal(range.middle())).apply(Op.ABS);
          return sum.min(graph.decimal(range.radius()).plus(offCentre));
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
