package org.clfgen.validate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.calculus.Derivatives;
import org.clfgen.calculus.SymjaDerivatives;
import org.clfgen.law.ControllerLaw;
import org.clfgen.law.Routine;
import org.clfgen.law.Slot;
import org.clfgen.law.Step;
import org.clfgen.model.Machine;
import org.clfgen.model.Model;
import org.clfgen.model.Tracking;

/**
 * Formulas of the compiler's that must equal others, beside the laws themselves. Both sides are in
 * the graph of the {@link SymjaModel}.
 */
record Equality(String name, List<Expr> actual, List<Expr> expected) {
  static List<Equality> of(ReferenceTerms terms, ControllerLaw law) {
    SymjaModel symja = terms.reference;
    Model model = terms.model;
    List<Equality> all = new ArrayList<>();
    if (model.machine().isLumped()) {
      all.add(new Equality("the plant in lumps", terms.lumpedPlant(), terms.truePlant));
    }
    model.tracking().flatMap(Tracking::energy).ifPresent(energy -> all.add(energy(symja, energy)));
    if (model.adaptation().prediction() > 0 || !model.machine().coupled().isEmpty()) {
      all.add(slopes(symja));
    }
    law.update()
        .ifPresent(
            routine ->
                all.add(update(symja, routine, law.extensions().update().orElseThrow().next())));
    return all;
  }

  /**
   * The energy route's V̇ is worked out without inverting M, and must be V's change all the same.
   */
  private static Equality energy(SymjaModel symja, Tracking.Energy energy) {
    return new Equality(
        "the change of the energy",
        List.of(symja.copy(energy.change())),
        List.of(symja.changeOf(symja.copy(energy.v()), symja.dynamics())));
  }

  /** The chain rule's part in what is learned between two samples. */
  private static Equality slopes(SymjaModel symja) {
    Model model = symja.model();
    Machine machine = model.machine();
    Set<Expr> variables =
        Stream.concat(model.plant().theta().stream(), machine.rates().stream())
            .collect(Collectors.toSet());
    List<Expr> formulas = new ArrayList<>(machine.residuals());
    for (int row : machine.coupled()) {
      formulas.addAll(Derivatives.gradient(machine.residuals().get(row), machine.rates()));
    }
    if (!machine.coupled().isEmpty()) {
      formulas.add(model.v());
      variables.addAll(model.plant().x());
    }
    SymjaDerivatives derivatives = symja.derivativesOf(symja.copy(formulas));
    List<Expr> actual = new ArrayList<>();
    List<Expr> expected = new ArrayList<>();
    for (Expr formula : formulas) {
      List<Expr> held =
          Graph.variablesIn(List.of(formula)).stream().filter(variables::contains).toList();
      actual.addAll(symja.copy(Derivatives.gradient(formula, held)));
      expected.addAll(
          symja.inOrder(
              derivatives.gradient(symja.copy(formula), Set.copyOf(symja.copy(held))),
              symja.copy(held)));
    }
    return new Equality("the slopes of the equations", actual, expected);
  }

  /** The routine against the formulas from which it was made. */
  private static Equality update(SymjaModel symja, Routine routine, Map<Expr, Expr> next) {
    Map<Slot, Expr> variables =
        routine.reads().entrySet().stream()
            .collect(Collectors.toMap(Map.Entry::getValue, Map.Entry::getKey));
    List<Expr> actual = new ArrayList<>();
    List<Expr> expected = new ArrayList<>();
    for (Step step : routine.steps()) {
      if (step instanceof Step.Write write) {
        actual.add(write.value());
        expected.add(
            Optional.ofNullable(variables.get(write.target())).map(next::get).orElseThrow());
      }
    }
    return new Equality("the update", symja.copy(actual), symja.copy(expected));
  }
}
