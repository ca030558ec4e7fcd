package org.clfgen.model.lump;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.model.Definition;
import org.clfgen.model.Machine;
import org.clfgen.model.Plant;
import org.clfgen.model.formula.Refusal;
import org.clfgen.model.formula.Reporter;
import org.clfgen.source.Code;
import org.clfgen.source.Span;

/**
 * A plant in lumps.
 *
 * @param translation a formula in the user's unknowns as one in the lumps, if they determine it
 */
public record Lumped(Plant plant, Machine machine, Function<Expr, Optional<Expr>> translation) {

  /** For a plant whose unknowns are its lumps. */
  public static Lumped asIs(Plant plant) {
    return new Lumped(plant, Machine.affine(plant), Optional::of);
  }

  /** A formula that the controller evaluates at its estimates. */
  public Expr translated(Expr formula, Span span) {
    return translation.apply(formula).orElseThrow(() -> undetermined(formula, span));
  }

  /** The definitions that the lumps determine. */
  public List<Definition> translated(List<Definition> definitions) {
    if (!machine.isLumped()) {
      return definitions;
    }
    List<Definition> kept = new ArrayList<>();
    Set<Expr> gone = new HashSet<>(machine.physical().theta());
    plant.theta().forEach(gone::remove);
    for (Definition definition : definitions) {
      if (Collections.disjoint(gone, Graph.variablesIn(definition.elements()))) {
        kept.add(definition);
      }
    }
    return kept;
  }

  private Refusal undetermined(Expr formula, Span span) {
    List<Expr> unknowns = machine.physical().theta();
    String name =
        Graph.variablesIn(List.of(formula)).stream()
            .filter(
                v -> unknowns.contains(v) && machine.estimates().get(unknowns.indexOf(v)).isEmpty())
            .findFirst()
            .orElseThrow()
            .name();
    return new Refusal(
        Code.MISPLACED,
        span,
        "this needs an estimate of `%s`, but the equations show only %s"
            .formatted(name, Reporter.list(plant.theta().stream().map(Expr::name).toList())),
        "write a fixed value in place of `" + name + "` here");
  }
}
