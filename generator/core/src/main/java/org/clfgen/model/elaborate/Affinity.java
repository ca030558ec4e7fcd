package org.clfgen.model.elaborate;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;
import org.clfgen.algebra.OpKind;
import org.clfgen.model.Formula;
import org.clfgen.model.Variable;
import org.clfgen.model.formula.Context;
import org.clfgen.model.formula.Dependence;
import org.clfgen.model.formula.Role;
import org.clfgen.model.formula.Visited;
import org.clfgen.source.Span;

/** Finds the equations that are not affine in the unknowns, or in the inputs. */
final class Affinity {
  private static final int MAX_REWRITTEN = 20_000;
  private static final int COST_OF_REWRITING = 30;

  private final Context context;
  private final Dependence dependence;
  private final Role role;
  private final Visited visited = new Visited();

  /** For each formula that is not affine, the innermost part that makes it so. */
  private final Map<Expr, Expr> culprits = new HashMap<>();

  Affinity(Context context, Role role) {
    this.context = context;
    this.dependence = context.dependence;
    this.role = role;
  }

  /** For each such equation that has a cause of its own, the innermost part that is not affine. */
  Map<Variable, Expr> faults(List<Variable> states) {
    Map<Variable, Expr> faults = new LinkedHashMap<>();
    Set<Expr> blamed = new HashSet<>();
    Set<Span> faulty = new HashSet<>();
    for (Variable state : states) {
      Optional<Formula> rate = context.equations.formulaOf(state.symbol());
      if (rate.isPresent()) {
        visited.walk(rate.get().value(), this::visit);
        Expr culprit = culprits.get(rate.get().value());
        if (culprit != null
            && !(blamed.isEmpty() && rewrite(state, rate.get()))
            && blamed.add(culprit)
            && faulty.add(rate.get().span())) {
          faults.put(state, culprit);
        }
      }
    }
    return faults;
  }

  /** Replaces an equation by its affine form, if it has one. */
  private boolean rewrite(Variable state, Formula rate) {
    List<Expr> nodes = Graph.reachable(List.of(rate.value()));
    if (nodes.size() > MAX_REWRITTEN) {
      return false;
    }
    context.budget.spend((long) COST_OF_REWRITING * nodes.size(), rate.span());
    List<Expr> variables =
        nodes.stream().filter(node -> node.op() == Op.VARIABLE && varies(node)).toList();
    Optional<Expr> affine = AffineForm.of(rate.value(), variables);
    affine.ifPresent(
        form ->
            context.equations.replace(
                state, new Formula(context.arithmetic.written(form, rate.span()), rate.span())));
    return affine.isPresent();
  }

  private void visit(Expr node) {
    for (Expr operand : node.operands()) {
      Expr inner = culprits.get(operand);
      if (inner != null) {
        culprits.put(node, inner);
        return;
      }
    }
    boolean affine =
        switch (OpKind.of(node)) {
          case VARIABLE, ADD, SUBTRACT, NEGATE -> true;
          case MULTIPLY -> !varies(node.operand(0)) || !varies(node.operand(1));
          case DIVIDE -> !varies(node.operand(1));
          case IF_POSITIVE, IF_ZERO -> !varies(node.operand(0));
          case NUMBER, PI, POWER, CBRT, FUNCTION, ATAN2, ABS, SIGN, ROUND, MIN, MAX ->
              !varies(node);
        };
    if (!affine) {
      culprits.put(node, node);
    }
  }

  private boolean varies(Expr formula) {
    return dependence.has(formula, role);
  }
}
