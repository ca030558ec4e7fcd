package org.clfgen.calculus;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.clfgen.algebra.Descriptor;
import org.clfgen.algebra.Op;
import org.clfgen.algebra.OpKind;
import org.matheclipse.core.basic.Config;
import org.matheclipse.core.eval.EvalEngine;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.expression.ID;
import org.matheclipse.core.expression.S;
import org.matheclipse.core.interfaces.IAST;
import org.matheclipse.core.interfaces.IASTAppendable;
import org.matheclipse.core.interfaces.IExpr;
import org.matheclipse.core.interfaces.ISymbol;

/**
 * The one Symja engine, which starts when this class is first used. It only ever sees dummy
 * symbols, never a user's text or names.
 */
final class Symja {
  static {
    // Otherwise Symja loads its integration rules on threads that keep the JVM alive for a minute.
    Config.JAS_NO_THREADS = true;
    F.initSymbols();
  }

  /** Stand for the operands of an operation. */
  static final List<ISymbol> OPERANDS = List.of(F.Dummy("a"), F.Dummy("b"));

  private static final EvalEngine ENGINE = quietEngine();
  private static final Map<Partial, IExpr> PARTIALS = new ConcurrentHashMap<>();
  private static final Map<Op, List<IExpr>> TAYLOR_COEFFICIENTS = new EnumMap<>(Op.class);

  private record Partial(Op op, int operand) {}

  private Symja() {}

  /** The derivative of {@code op} applied to {@link #OPERANDS}, by one of them. */
  static IExpr partial(Op op, int operand) {
    return PARTIALS.computeIfAbsent(
        new Partial(op, operand),
        key -> evaluate(engine -> engine.evaluate(F.D(applied(op), OPERANDS.get(operand)))));
  }

  /** The k-th derivative of {@code op} by the first of the {@link #OPERANDS}, over k!. */
  static synchronized IExpr taylorCoefficient(Op op, int k) {
    List<IExpr> known =
        TAYLOR_COEFFICIENTS.computeIfAbsent(op, key -> new ArrayList<>(List.of(applied(op))));
    for (int n = known.size(); n <= k; n++) {
      // Term by term, so that like terms meet; else the product rule doubles the length each time.
      IASTAppendable next = F.PlusAlloc(8);
      for (IExpr term : termsOf(known.get(n - 1))) {
        for (IExpr part :
            termsOf(evaluate(engine -> engine.evaluate(F.D(term, OPERANDS.get(0)))))) {
          next.append(F.Divide(part, F.ZZ(n)));
        }
      }
      known.add(evaluate(engine -> engine.evaluate(next)));
    }
    return known.get(k);
  }

  private static List<IExpr> termsOf(IExpr sum) {
    return sum.isPlus() ? ((IAST) sum).stream().toList() : List.of(sum);
  }

  /** Runs work on the engine, for one thread at a time. */
  static synchronized <T> T evaluate(Function<EvalEngine, T> work) {
    EvalEngine.set(ENGINE);
    try {
      return work.apply(ENGINE);
    } finally {
      EvalEngine.remove();
    }
  }

  /** A smooth function of {@link #OPERANDS}. */
  static IExpr applied(Op op) {
    return applied(op, OPERANDS.get(0), OPERANDS.get(1));
  }

  static IExpr applied(Op op, IExpr a, IExpr b) {
    return switch (OpKind.of(op)) {
      case POWER -> F.Power(a, b);
      case CBRT -> F.Surd(a, F.C3);

      case ATAN2 -> F.ArcTan(b, a);
      case FUNCTION -> {
        IExpr call = F.unaryAST1(symbol(op), op == Op.LOG1P ? F.Plus(F.C1, a) : a);
        yield op == Op.EXPM1 ? F.Subtract(call, F.C1) : call;
      }
      case NUMBER,
          PI,
          VARIABLE,
          ADD,
          SUBTRACT,
          NEGATE,
          MULTIPLY,
          DIVIDE,
          ABS,
          SIGN,
          ROUND,
          MIN,
          MAX,
          IF_POSITIVE,
          IF_ZERO ->
          throw new IllegalArgumentException(op + " is not a smooth function");
    };
  }

  /** The function that Symja means by this head, if the graph has it. */
  static Optional<Op> functionOf(IExpr head) {
    return Descriptor.functions().stream().filter(op -> symbol(op).equals(head)).findFirst();
  }

  private static ISymbol symbol(Op function) {
    return S.symbol(
        Objects.requireNonNull(ID.STRING_TO_ID_MAP.get(Descriptor.of(function).symjaName())));
  }

  private static EvalEngine quietEngine() {
    EvalEngine engine = new EvalEngine(false);
    engine.setQuietMode(true);
    return engine;
  }
}
