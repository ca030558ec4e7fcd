package org.clfgen.calculus;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;
import org.clfgen.algebra.OpKind;
import org.clfgen.algebra.Rationals;
import org.hipparchus.fraction.BigFraction;
import org.matheclipse.core.eval.EvalEngine;
import org.matheclipse.core.eval.exception.SymjaMathException;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.interfaces.IExpr;

/**
 * Derivatives by Symja's {@code D}: of a formula whole where its size allows, and else piece by
 * piece, cut at definitions and shared parts. A kink always ends a piece.
 *
 * <p>This is the second opinion on {@link Derivatives}, so it uses neither that nor {@link Slope},
 * and builds its results verbatim.
 */
public final class SymjaDerivatives {
  /** In nodes of a tree. Symja's work on a piece grows with the square of this at most. */
  public static final int LARGEST_PIECE = 160;

  /** Less is repeated in each piece that uses it. */
  private static final int SMALLEST_SHARED = 8;

  /** Longer numbers are leaves, so that pieces which differ only in them are done once. */
  private static final int MOST_BITS = 8;

  private final Cuts cuts;
  private final Set<Expr> kept;
  private final Map<List<IExpr>, IExpr> answers = new HashMap<>();

  /**
   * Plans the pieces of some formulas.
   *
   * @param definitions the parts at which to cut first
   * @param kept the parts at which to cut even a small formula
   */
  public SymjaDerivatives(
      List<Expr> formulas, Set<Expr> definitions, Set<Expr> kept, int largestPiece) {
    this.kept = kept;
    cuts = new Cuts(formulas, definitions, SMALLEST_SHARED, largestPiece);
  }

  /** Whether Symja gets the formula in one piece, apart from its kinks. */
  public boolean isWhole(Expr formula) {
    return cuts.isWhole(formula);
  }

  /** ∂f/∂v for each of the variables that f holds. */
  public Map<Expr, Expr> gradient(Expr f, Set<Expr> variables) {
    return weightedGradient(List.of(f), List.of(f.graph().one()), variables);
  }

  /** Σ weightᵢ · ∂fᵢ/∂v for each of the variables that the formulas hold. */
  public Map<Expr, Expr> weightedGradient(List<Expr> fs, List<Expr> weights, Set<Expr> variables) {
    Set<Expr> varying = varying(fs, variables);
    // The newest node first: all that uses a piece is done before the piece.
    TreeMap<Expr, Expr> pending = new TreeMap<>(Comparator.comparingInt(Expr::id));
    for (int i = 0; i < fs.size(); i++) {
      if (varying.contains(fs.get(i))) {
        pending.merge(fs.get(i), weights.get(i), SymjaDerivatives::plus);
      }
    }
    Map<Expr, Expr> gradient = new LinkedHashMap<>();
    while (!pending.isEmpty()) {
      Expr piece = pending.lastKey();
      Expr weight = pending.pollLastEntry().getValue();
      if (piece.op() == Op.VARIABLE) {
        gradient.put(piece, weight);
      } else if (SymjaForm.isSmooth(piece)) {
        slopes(piece, varying)
            .forEach(
                (leaf, slope) -> pending.merge(leaf, times(weight, slope), SymjaDerivatives::plus));
      } else {
        for (int k = 0; k < piece.op().arity(); k++) {
          Expr share = acrossKink(piece, k, weight);
          if (varying.contains(piece.operand(k)) && !share.isZero()) {
            pending.merge(piece.operand(k), share, SymjaDerivatives::plus);
          }
        }
      }
    }
    return gradient;
  }

  private static Set<Expr> varying(Collection<Expr> fs, Set<Expr> variables) {
    Set<Expr> varying = new HashSet<>();
    for (Expr node : Graph.reachable(fs)) {
      if (variables.contains(node) || node.operands().stream().anyMatch(varying::contains)) {
        varying.add(node);
      }
    }
    return varying;
  }

  private Map<Expr, Expr> slopes(Expr piece, Set<Expr> varying) {
    boolean whole = isWhole(piece);
    Predicate<Expr> isHidden =
        part ->
            part.isNumber()
                ? Rationals.bits(part.number()) > MOST_BITS
                : part.isConstant() || kept.contains(part) || (!whole && cuts.isCut(part));
    return Symja.evaluate(
        engine -> {
          try {
            return slopes(engine, new SymjaForm(piece, isHidden), varying);
          } catch (SymjaForm.Inexpressible | SymjaMathException e) {
            // One operation alone is always within Symja's limits, and within the graph's.
            return slopes(engine, new SymjaForm(piece, part -> true), varying);
          }
        });
  }

  private Map<Expr, Expr> slopes(EvalEngine engine, SymjaForm piece, Set<Expr> varying) {
    Map<Expr, Expr> slopes = new LinkedHashMap<>();
    IExpr form =
        answers.computeIfAbsent(List.of(piece.form()), key -> engine.evaluate(piece.form().copy()));
    for (int i = 0; i < piece.leaves().size(); i++) {
      if (varying.contains(piece.leaves().get(i))) {
        IExpr slope =
            answers.computeIfAbsent(
                List.of(form, SymjaForm.dummy(i)), key -> engine.evaluate(F.D(form, key.get(1))));
        if (!slope.isZero()) {
          slopes.put(piece.leaves().get(i), piece.toGraph(slope));
        }
      }
    }
    return slopes;
  }

  /**
   * The weight times the slope by one operand, which at the kink is the mean of both sides. Where
   * the operand does not matter, the weight need not have a value.
   */
  private static Expr acrossKink(Expr kink, int k, Expr weight) {
    Graph graph = kink.graph();
    Expr zero = graph.zero();
    Expr a = kink.operand(0);
    return switch (OpKind.of(kink)) {
      case ABS -> times(weight, node(Op.SIGN, a));
      case SIGN, ROUND -> zero;
      case MIN, MAX -> {
        Expr lead = node(Op.SIGN, node(Op.SUBTRACT, kink.operand(k), kink.operand(1 - k)));
        Expr twice = node(kink.op() == Op.MAX ? Op.ADD : Op.SUBTRACT, graph.one(), lead);
        Expr slope = times(graph.number(BigFraction.ONE_HALF), twice);
        yield node(Op.IF_ZERO, twice, zero, times(weight, slope));
      }
      case IF_POSITIVE, IF_ZERO ->
          k == 0 ? zero : node(kink.op(), a, k == 1 ? weight : zero, k == 2 ? weight : zero);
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
          ATAN2 ->
          throw new IllegalArgumentException(kink.op() + " has no kink");
    };
  }

  private static Expr plus(Expr a, Expr b) {
    return node(Op.ADD, a, b);
  }

  private static Expr times(Expr a, Expr b) {
    return a.isOne() ? b : b.isOne() ? a : node(Op.MULTIPLY, a, b);
  }

  private static Expr node(Op op, Expr... operands) {
    return operands[0].graph().verbatim(op, List.of(operands));
  }
}
