package org.clfgen.explain;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Fold;
import org.clfgen.algebra.FormulaText;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;
import org.clfgen.algebra.Rationals;
import org.clfgen.calculus.Cuts;
import org.clfgen.calculus.SymjaSimplifier;

/**
 * The texts of a derivation's formulas: simplified, and with names for parts where they are large.
 */
final class Formulary {
  // In nodes of a tree.
  private static final int LARGEST_FORMULA = 240;
  private static final int SMALLEST_SHARED = 16;

  /** A longer fraction is printed as the double that generated code has for it. */
  private static final int MOST_BITS = 20;

  private final Vocabulary vocabulary;
  private final Map<Expr, String> preferred;
  private final Cuts cuts;
  private final boolean whole;
  private final SymjaSimplifier simplifier = new SymjaSimplifier();
  private final Map<Expr, Expr> simplified = new HashMap<>();
  private final Fold<Expr> abbreviated = new Fold<>(this::abbreviate);

  /** For the variable that names a part, that part. */
  private final Map<Expr, Expr> parts = new HashMap<>();

  /**
   * Plans the texts.
   *
   * @param formulas all that will be asked for
   * @param definitions the names to keep
   * @param large whether other parts get names too, even if no formula is too long without
   */
  Formulary(
      List<Expr> formulas, Map<Expr, String> definitions, boolean large, Vocabulary vocabulary) {
    this.vocabulary = vocabulary;
    this.preferred = definitions;
    this.cuts = new Cuts(formulas, definitions.keySet(), SMALLEST_SHARED, LARGEST_FORMULA);
    this.whole = !large && formulas.stream().allMatch(cuts::isWhole);
    // So the parts are numbered in the order in which they are first used.
    formulas.forEach(abbreviated::of);
  }

  String text(Expr formula) {
    return written(simple(abbreviated.of(formula)));
  }

  /** Like {@link #text}, also where the formula has a name of its own. */
  String spelledOut(Expr formula) {
    Expr brief = abbreviated.of(formula);
    return written(simple(parts.getOrDefault(brief, brief)));
  }

  /** The names in the texts of these formulas, each after those that it uses. */
  Map<String, String> definitions(Collection<Expr> formulas) {
    Map<Expr, Expr> used = new TreeMap<>(Comparator.comparingInt(Expr::id));
    Deque<Expr> pending = new ArrayDeque<>();
    formulas.forEach(formula -> pending.add(simple(abbreviated.of(formula))));
    while (!pending.isEmpty()) {
      for (Expr name : Graph.variablesIn(List.of(pending.pop()))) {
        Expr part = parts.get(name);
        if (part != null && used.putIfAbsent(name, simple(part)) == null) {
          pending.add(simple(part));
        }
      }
    }
    Map<String, String> texts = new LinkedHashMap<>();
    used.forEach((name, part) -> texts.put(name.name(), written(part)));
    return texts;
  }

  private Expr abbreviate(Expr node, List<Expr> operands) {
    Graph graph = node.graph();
    if (operands.isEmpty()) {
      return node.op() == Op.VARIABLE ? graph.variable(vocabulary.nameOf(node)) : node;
    }
    Expr part =
        node.op().isChoice() ? arithmetic(node.op(), operands) : graph.apply(node.op(), operands);
    if ((whole ? !preferred.containsKey(node) : !cuts.isCut(node)) || part.operands().isEmpty()) {
      return part;
    }
    Expr name =
        graph.variable(
            preferred.containsKey(node) ? preferred.get(node) : vocabulary.numbered("s"));
    parts.put(name, part);
    return name;
  }

  /** The language has no choices. One that only guards a point without a value is dropped. */
  private static Expr arithmetic(Op choice, List<Expr> operands) {
    Graph graph = operands.get(0).graph();
    if (choice == Op.IF_ZERO && operands.get(1).isZero() && !operands.get(2).isConstant()) {
      return operands.get(2);
    }
    Expr sign = operands.get(0).apply(Op.SIGN);
    Expr taken =
        choice == Op.IF_POSITIVE ? graph.zero().max(sign) : graph.one().minus(sign.apply(Op.ABS));
    return operands.get(1).times(taken).plus(operands.get(2).times(graph.one().minus(taken)));
  }

  private Expr simple(Expr formula) {
    return simplified.computeIfAbsent(formula, simplifier::simplify);
  }

  private static Expr numberFirst(Expr node) {
    Expr last = node.operand(node.operands().size() - 1);
    boolean inner =
        node.op() == Op.MULTIPLY && last.op() == Op.MULTIPLY && last.operand(0).isNumber();
    return inner ? last.operand(0).times(node.operand(0).times(last.operand(1))) : node;
  }

  private static String written(Expr formula) {
    Graph graph = formula.graph();
    Fold<Expr> rounded =
        new Fold<>(
            (node, operands) -> {
              if (!operands.isEmpty()) {
                return numberFirst(graph.verbatim(node.op(), operands));
              }
              double value =
                  node.isNumber() && Rationals.bits(node.number()) > MOST_BITS
                      ? Rationals.toDouble(node.number())
                      : 0;
              return value == 0 || !Double.isFinite(value) ? node : graph.decimal(value);
            });
    return FormulaText.whole(rounded.of(formula), Map.of(), Integer.MAX_VALUE).orElseThrow();
  }
}
