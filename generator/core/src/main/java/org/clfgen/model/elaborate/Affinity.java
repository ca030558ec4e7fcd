package org.clfgen.model.elaborate;

import java.util.HashMap;
import java.util.HashSet;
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
import org.clfgen.model.formula.Reporter;
import org.clfgen.model.formula.Role;
import org.clfgen.model.formula.Visited;
import org.clfgen.source.Code;
import org.clfgen.source.Diagnostic;
import org.clfgen.source.Span;

/**
 * Holds the plant to being affine in the unknowns, or in the inputs, and says how to make it so.
 */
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

  void check(List<Variable> states) {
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
          context.report.add(error(state, rate.get().span(), culprit));
        }
      }
    }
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

  private Diagnostic error(Variable state, Span equation, Expr culprit) {
    Span origin = context.arithmetic.origins().getOrDefault(culprit, equation);
    boolean inside =
        origin.source().equals(equation.source())
            && origin.start() >= equation.start()
            && origin.end() <= equation.end();
    String message =
        "`"
            + state.name()
            + "'` is not affine in the "
            + role.noun
            + "s: "
            + cause(culprit)
            + (inside ? "" : ", in " + Reporter.quote(origin) + " on line " + origin.line());
    return Diagnostic.error(Code.NOT_AFFINE, inside ? origin : equation, message)
        .withHelp(role == Role.INPUT ? adviceForInput(culprit) : adviceForUnknown(culprit));
  }

  private String cause(Expr culprit) {
    if (culprit.op() == Op.MULTIPLY) {
      return "it multiplies `"
          + name(culprit.operand(0))
          + "` by `"
          + name(culprit.operand(1))
          + "`";
    }
    if (divides(culprit)) {
      return "it divides by `" + name(divisor(culprit)) + "`";
    }
    boolean function = culprit.op() != Op.POWER && !culprit.op().isChoice();
    return "`"
        + name(culprit)
        + "` stands inside "
        + (function ? "`" + culprit.op().functionName() + "`" : "`" + culprit + "`");
  }

  private String adviceForUnknown(Expr culprit) {
    if (divides(culprit)) {
      String m = name(divisor(culprit));
      String inverse = identifier(m) + "_inverse";
      if (!onlyUnknowns(divisor(culprit))) {
        return "a denominator that mixes `"
            + m
            + "` with states cannot be estimated: give `"
            + m
            + "` a fixed value there";
      }
      return "estimate the reciprocal instead: declare `unknown "
          + inverse
          + " in [low, high]` for 1/"
          + bracketed(divisor(culprit))
          + ", with a range that leaves out 0, and multiply by it; a ratio such as c/"
          + bracketed(divisor(culprit))
          + " becomes one unknown of its own";
    }
    if (culprit.op() == Op.MULTIPLY) {
      String a = name(culprit.operand(0));
      String b = name(culprit.operand(1));
      return "make the product one unknown: declare `unknown "
          + identifier(a)
          + "_"
          + identifier(b)
          + "`, and write that for `"
          + a
          + "*"
          + b
          + "`";
    }
    if (onlyUnknowns(culprit)) {
      return "declare one new unknown that stands for the whole of `" + culprit + "`";
    }
    return "write the term as a sum of unknowns times known formulas, as in sin(x + a) = c*sin(x) + s*cos(x) with new unknowns c and s, or give `"
        + name(culprit)
        + "` a fixed value";
  }

  private String adviceForInput(Expr culprit) {
    return switch (OpKind.of(culprit)) {
      case MIN, MAX -> "give the actuator's limit as a range instead, as in `input u in [-1, 1]`";
      case NUMBER,
          PI,
          VARIABLE,
          ADD,
          SUBTRACT,
          NEGATE,
          MULTIPLY,
          DIVIDE,
          POWER,
          CBRT,
          FUNCTION,
          ATAN2,
          ABS,
          SIGN,
          ROUND,
          IF_POSITIVE,
          IF_ZERO ->
          "make `"
              + culprit
              + "` the input and work out `"
              + name(culprit)
              + "` from it in your program, or make `"
              + name(culprit)
              + "` a state that a new input drives";
    };
  }

  private static boolean divides(Expr culprit) {
    return culprit.op() == Op.DIVIDE
        || (culprit.op() == Op.POWER
            && culprit.operand(1).isNumber()
            && !culprit.operand(1).isNonNegative());
  }

  private static Expr divisor(Expr culprit) {
    return culprit.operand(culprit.op() == Op.DIVIDE ? 1 : 0);
  }

  private boolean onlyUnknowns(Expr formula) {
    return dependence.intruder(List.of(formula), Set.of(Role.UNKNOWN)).isEmpty();
  }

  private String name(Expr formula) {
    return dependence.find(formula, role).name();
  }

  private static String identifier(String name) {
    return name.replace("[", "").replace("]", "");
  }

  private static String bracketed(Expr formula) {
    return formula.op() == Op.VARIABLE ? formula.name() : "(" + formula + ")";
  }
}
