package org.clfgen.model.formula;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;
import org.clfgen.calculus.Derivatives;
import org.clfgen.calculus.Flow;
import org.clfgen.source.Code;
import org.clfgen.source.Diagnostic;
import org.clfgen.source.Span;

/** {@code diff} and {@code ddt}. A part that several calls share is differentiated once. */
public final class Differentiation {
  /** A generous bound on the nodes that the derivative of one node adds. */
  private static final int NODES_PER_SLOPE = 6;

  /** In operations. Nested derivatives show their size only as they grow, so they stop early. */
  private static final long COST_OF_NODE = 10;

  /** A flow, and the nodes that it has been through. */
  private record Pass(Flow flow, Visited visited) {
    Pass(Map<Expr, Expr> field) {
      this(new Flow(field), new Visited());
    }
  }

  private final ScalarAlgebra arithmetic;
  private final MatrixAlgebra algebra;
  private final Dependence dependence;
  private final Assignments equations;
  private final Map<Expr, Pass> partials = new HashMap<>();
  private final Map<Expr, List<Expr>> differentiated = new HashMap<>();

  // Of the equations that were known at the last ddt.
  private Pass plant = new Pass(Map.of());
  private int equationsSeen;
  private final Map<Expr, Expr> rates = new LinkedHashMap<>();

  Differentiation(
      ScalarAlgebra arithmetic,
      MatrixAlgebra algebra,
      Dependence dependence,
      Assignments equations) {
    this.arithmetic = arithmetic;
    this.algebra = algebra;
    this.dependence = dependence;
    this.equations = equations;
  }

  /** What has been differentiated by a variable so far, in order. */
  public List<Expr> differentiatedBy(Expr variable) {
    return differentiated.computeIfAbsent(variable, v -> new ArrayList<>());
  }

  /** By a scalar, of any shape; by a vector, the gradient as a column, or the Jacobian. */
  public Matrix partial(Matrix f, Matrix variables, Span span) {
    if (variables.isScalar()) {
      differentiatedBy(variables.first()).addAll(f.elements());
      Pass pass =
          partials.computeIfAbsent(
              variables.first(), v -> new Pass(Map.of(v, arithmetic.graph.one())));
      return along(pass, f, span, node -> {});
    }
    if (!f.isVector() || !variables.isVector()) {
      throw Refusal.shape(
          span,
          "differentiates " + f.shape() + " by " + variables.shape(),
          "differentiate by one element at a time");
    }
    int n = variables.size();
    Expr[] result = arithmetic.budget.allocate(f.size(), n, span);
    for (int i = 0; i < f.size(); i++) {
      long nodes = Graph.reachable(List.of(f.elements().get(i))).size();
      arithmetic.budget.spend(NODES_PER_SLOPE * nodes + n / 4, span);
      arithmetic.budget.expectNodes(NODES_PER_SLOPE * nodes, span);
      List<Expr> gradient = Derivatives.gradient(f.elements().get(i), variables.elements());
      for (int j = 0; j < n; j++) {
        result[i * n + j] = arithmetic.written(gradient.get(j), span);
      }
    }
    return f.isScalar() ? Matrix.of(n, 1, result) : Matrix.of(f.size(), n, result);
  }

  /** The variable that stands for the derivative of a state or a signal in an implicit equation. */
  public Expr rateOf(Expr variable) {
    return rates.computeIfAbsent(variable, v -> dependence.variable(v.name() + "'", Role.RATE));
  }

  /** The time derivative in terms of {@link #rateOf}, before the equations are solved. */
  Matrix unsolved(Matrix f, Span span) {
    Map<Expr, Expr> field = new HashMap<>();
    for (Expr variable : Graph.variablesIn(f.elements())) {
      if (dependence.roleOf(variable) != Role.UNKNOWN) {
        field.put(variable, rateOf(variable));
      }
    }
    return along(new Pass(field), f, span, node -> {});
  }

  /** The time derivative along the plant, of formulas in states, signals and unknowns. */
  Matrix alongPlant(Matrix f, Span span) {
    if (equationsSeen != equations.size()) {
      equationsSeen = equations.size();
      arithmetic.budget.spend(equationsSeen / 2, span);
      plant = new Pass(equations.values());
    }
    return along(
        plant,
        f,
        span,
        node -> {
          if (node.op() == Op.VARIABLE && dependence.roleOf(node) != Role.UNKNOWN) {
            requireEquation(node, span);
          }
        });
  }

  private void requireEquation(Expr state, Span span) {
    if (equations.formulaOf(state).isEmpty() && dependence.roleOf(state) == Role.SIGNAL) {
      String message =
          Reporter.quote(span) + " needs the derivative of the signal `" + state.name() + "`";
      throw new Postponed(
          Optional.of(
              Diagnostic.error(Code.MISPLACED, span, message)
                  .withHelp(
                      "give it a signal of its own, and write `" + state.name() + "' = ...`")));
    }
    if (equations.formulaOf(state).isEmpty()) {
      String message =
          Reporter.quote(span)
              + " needs `"
              + state.name()
              + "'`, which in turn cannot be worked out without a `ddt`";
      throw new Postponed(
          Optional.of(
              Diagnostic.error(Code.MISPLACED, span, message)
                  .withHelp(
                      "solve the equations for the derivatives, so that none depends on itself")));
    }
  }

  private Matrix along(Pass pass, Matrix f, Span span, Consumer<Expr> check) {
    return algebra.map(
        f,
        span,
        element -> {
          // Node by node, so that the budget can stop a derivative that grows out of bounds.
          pass.visited()
              .walk(
                  element,
                  node -> {
                    check.accept(node);
                    int before = arithmetic.graph.size();
                    pass.flow().rateOf(node);
                    arithmetic.budget.spend(
                        1 + COST_OF_NODE * (arithmetic.graph.size() - before), span);
                  });
          return arithmetic.written(pass.flow().rateOf(element), span);
        });
  }
}
