package org.clfgen.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;
import org.clfgen.source.Span;

/**
 * What one file says, with names resolved and vectors and matrices taken apart into scalars.
 *
 * @param definitions every definition in the file, used or not, in its order
 * @param origins for each node that the user wrote, the first place at which it stands
 * @param equations the statements but for scenarios, as written and without comments, for display
 * @param machine the plant as it was written; the unknowns of {@code plant} are its lumps
 * @param goals of the {@code track} statements
 * @param tracking present once the goals have a design
 */
public record Model(
    String packageName,
    String name,
    Graph graph,
    Plant plant,
    Clf clf,
    Control control,
    Adaptation adaptation,
    List<Scenario> scenarios,
    List<Definition> definitions,
    Map<Expr, Span> origins,
    List<String> equations,
    Machine machine,
    List<Goal> goals,
    Optional<Tracking> tracking) {

  /** A model that is affine in its unknowns and tracks nothing. */
  public Model(
      String packageName,
      String name,
      Graph graph,
      Plant plant,
      Clf clf,
      Control control,
      Adaptation adaptation,
      List<Scenario> scenarios,
      List<Definition> definitions,
      Map<Expr, Span> origins,
      List<String> equations) {
    this(
        packageName,
        name,
        graph,
        plant,
        clf,
        control,
        adaptation,
        scenarios,
        definitions,
        origins,
        equations,
        Machine.affine(plant),
        List.of(),
        Optional.empty());
  }

  /** This model with another V and control law, which may follow its goals. */
  public Model with(Clf newClf, Control newControl, Optional<Tracking> newTracking) {
    return new Model(
        packageName,
        name,
        graph,
        plant,
        newClf,
        newControl,
        adaptation,
        scenarios,
        definitions,
        origins,
        equations,
        machine,
        goals,
        newTracking);
  }

  public Model with(Plant newPlant) {
    return new Model(
        packageName,
        name,
        graph,
        newPlant,
        clf,
        control,
        adaptation,
        scenarios,
        definitions,
        origins,
        equations,
        machine,
        goals,
        tracking);
  }

  public Model with(Adaptation newAdaptation) {
    return new Model(
        packageName,
        name,
        graph,
        plant,
        clf,
        control,
        newAdaptation,
        scenarios,
        definitions,
        origins,
        equations,
        machine,
        goals,
        tracking);
  }

  /** That of each group of coupled equations, by which its rates are divided. */
  public List<Expr> determinants() {
    return machine.coupled().stream()
        .map(row -> plant.dynamics().get(row).value())
        .filter(rate -> rate.op() == Op.DIVIDE)
        .map(rate -> rate.operand(1))
        .distinct()
        .toList();
  }

  /** Whether a determinant has a floor, below which the plant's rates miss its equations. */
  public boolean hasFloor() {
    return determinants().stream().map(Expr::op).anyMatch(op -> op == Op.MIN || op == Op.MAX);
  }

  /** V, of a model whose CLF is written or has been constructed. */
  public Expr v() {
    if (clf instanceof Clf.Written written) {
      return written.value();
    }
    throw new IllegalStateException("the CLF of " + name + " is not constructed yet");
  }
}
