package org.clfgen.model.elaborate;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.clfgen.algebra.Clusters;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.GenericPoint;
import org.clfgen.algebra.Graph;
import org.clfgen.calculus.Derivatives;
import org.clfgen.language.Statement;
import org.clfgen.model.Formula;
import org.clfgen.model.Variable;
import org.clfgen.model.formula.Context;
import org.clfgen.model.formula.Evaluator;
import org.clfgen.model.formula.Matrix;
import org.clfgen.model.formula.MatrixEquations;
import org.clfgen.model.formula.Postponed;
import org.clfgen.model.formula.Refusal;
import org.clfgen.model.formula.Reporter;
import org.clfgen.model.formula.Role;
import org.clfgen.model.linalg.Cofactors;
import org.clfgen.model.lump.Block;
import org.clfgen.source.Code;
import org.clfgen.source.Span;

/** Solves the equations in which derivatives stand anywhere, E ẋ = h, for those derivatives. */
final class ImplicitEquations {
  private final Context context;
  private final List<Formula> rows = new ArrayList<>();
  private final List<Block> blocks = new ArrayList<>();
  private int unread;
  private boolean spoilt;

  ImplicitEquations(Context context) {
    this.context = context;
  }

  /** The work of reading one statement, which {@link #solve} waits for. */
  Runnable reader(Statement.Equation equation, Evaluator evaluator) {
    unread++;
    return () -> {
      try {
        Matrix residual = evaluator.residual(equation.left(), equation.right(), equation.span());
        residual.elements().forEach(row -> rows.add(new Formula(row, equation.span())));
      } catch (Refusal refusal) {
        unread--;
        spoil();
        throw refusal;
      }
      unread--;
    };
  }

  /** The groups of equations that share derivatives, as they were written. */
  List<Block> blocks() {
    return blocks;
  }

  /**
   * Gives each state that has no equation of its own its derivative.
   *
   * @param awaited the names whose own equation is still to be read
   */
  void solve(Set<String> awaited) {
    if (unread > 0) {
      throw new Postponed(Optional.empty());
    }
    if (spoilt) {
      return;
    }
    Set<Expr> used = Set.copyOf(Graph.variablesIn(rows.stream().map(Formula::value).toList()));
    Map<Expr, Expr> given = new HashMap<>();
    Map<Expr, Variable> sought = new LinkedHashMap<>();
    for (Role role : List.of(Role.STATE, Role.SIGNAL)) {
      for (Variable variable : context.names.variables(role)) {
        Expr rate = context.differentiation.rateOf(variable.symbol());
        Optional<Formula> own = context.equations.formulaOf(variable.symbol());
        if (own.isPresent()) {
          given.put(rate, own.get().value());
        } else if (used.contains(rate) && awaited.contains(variable.declaredName())) {
          throw new Postponed(Optional.empty());
        } else if (role == Role.STATE) {
          sought.put(rate, variable);
        }
      }
    }
    List<Formula> open =
        rows.stream()
            .map(row -> new Formula(Graph.substitute(row.value(), given), row.span()))
            .toList();
    try {
      Clusters.of(open, this::ratesIn).forEach(group -> solve(group, sought));
    } catch (Refusal refusal) {
      spoil();
      throw refusal;
    }
  }

  private void spoil() {
    spoilt = true;
    context.names.variables(Role.STATE).forEach(context.equations::excuse);
  }

  private List<Expr> ratesIn(Formula row) {
    return Graph.variablesIn(List.of(row.value())).stream()
        .filter(v -> context.dependence.has(v, Role.RATE))
        .toList();
  }

  private void solve(List<Formula> group, Map<Expr, Variable> sought) {
    Span span = group.get(0).span();
    Set<Expr> held = new LinkedHashSet<>();
    group.forEach(row -> held.addAll(ratesIn(row)));
    List<Expr> rates = sought.keySet().stream().filter(held::contains).toList();
    requireSquare(group, held, rates);
    int n = rates.size();
    Map<Expr, Expr> none = Maps.toMap(rates, rate -> context.graph.zero());
    List<Expr> e = new ArrayList<>();
    List<Expr> h = new ArrayList<>();
    for (Formula row : group) {
      List<Expr> slopes = Graph.substitute(Derivatives.gradient(row.value(), rates), none);
      Expr rest = Graph.substitute(row.value(), none);
      if (!GenericPoint.isZero(row.value().minus(rest).minus(context.graph.dot(slopes, rates)))) {
        throw new Refusal(
            Code.NOT_AFFINE,
            row.span(),
            "this equation is not affine in " + names(ratesIn(row)),
            "a derivative may only be multiplied by what holds none; for a speed that is squared or stands inside a function, declare a state `v` and write `x' = v`");
      }
      e.addAll(slopes);
      h.add(rest.negated());
    }
    List<Expr> solved =
        n == 1 ? List.of(h.get(0).over(e.get(0))) : solution(new Matrix(n, n, e), h, rates, span);
    List<Variable> states =
        rates.stream().map(rate -> Objects.requireNonNull(sought.get(rate))).toList();
    for (int i = 0; i < n; i++) {
      Expr rate = context.arithmetic.written(solved.get(i), group.get(i).span());
      context.equations.replace(states.get(i), new Formula(rate, group.get(i).span()));
    }
    blocks.add(new Block(states, e, h));
  }

  private List<Expr> solution(Matrix e, List<Expr> h, List<Expr> rates, Span span) {
    int n = h.size();
    List<List<Expr>> byRow = Lists.partition(e.elements(), n);
    if (n <= Cofactors.MAX_SIZE) {
      Cofactors cofactors = new Cofactors(byRow);
      if (GenericPoint.isZero(cofactors.determinant())) {
        throw new Refusal(
            Code.SINGULAR,
            span,
            "the equations do not determine "
                + names(rates)
                + ": one follows from the others or contradicts them",
            "replace it by an equation that says something new");
      }
      return cofactors.solve(h);
    }
    Matrix inverse = new MatrixEquations(context.arithmetic, span).inverse(e);
    return Lists.partition(inverse.elements(), n).stream()
        .map(row -> context.graph.dot(row, h))
        .toList();
  }

  private static void requireSquare(List<Formula> group, Set<Expr> held, List<Expr> rates) {
    Span last = group.get(group.size() - 1).span();
    for (Expr rate : held) {
      if (!rates.contains(rate)) {
        throw new Refusal(
            Code.MISSING,
            last,
            "nothing gives `" + rate.name() + "`, the derivative of a signal",
            "give it a signal of its own, and write `" + rate.name() + " = ...`");
      }
    }
    if (rates.isEmpty()) {
      throw new Refusal(
          Code.DUPLICATE_NAME,
          last,
          "this equation holds no derivative that is not given elsewhere",
          "keep one equation for each state");
    }
    if (rates.size() != group.size()) {
      boolean few = group.size() < rates.size();
      throw new Refusal(
          few ? Code.MISSING : Code.DUPLICATE_NAME,
          last,
          Reporter.count(group.size(), "equation") + " cannot determine " + names(rates),
          few ? "add an equation for each further derivative" : "keep one equation for each state");
    }
  }

  private static String names(List<Expr> rates) {
    return Reporter.list(rates.stream().map(Expr::name).toList());
  }
}
