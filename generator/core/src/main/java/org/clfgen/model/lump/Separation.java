package org.clfgen.model.lump;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;
import org.clfgen.algebra.OpKind;
import org.clfgen.model.formula.Context;
import org.clfgen.model.formula.Refusal;
import org.clfgen.model.formula.Role;
import org.clfgen.source.Code;
import org.clfgen.source.Span;
import org.hipparchus.fraction.BigFraction;

/** Writes formulas as sums of (a monomial in the unknowns) × (a formula in all else). */
final class Separation {
  private static final int MAX_PRODUCTS = 20_000;
  private static final int MAX_EXPANDED_POWER = 16;

  /** monomial · factor. */
  private record Term(Monomial monomial, Expr factor) {}

  private final Context context;
  private final Graph graph;
  private final LumpRanges ranges;
  private final Span span;
  private final Map<Expr, Sum> sums = new HashMap<>();

  /** For each formula that does not separate, the innermost part that is the cause. */
  private final Map<Expr, Expr> culprits = new HashMap<>();

  private final Map<Expr, Sum> sumAtoms = new LinkedHashMap<>();

  Separation(Context context, LumpRanges ranges, Span span) {
    this.context = context;
    this.graph = context.graph;
    this.ranges = ranges;
    this.span = span;
  }

  Optional<Sum> of(Expr formula) {
    if (!sums.containsKey(formula) && !culprits.containsKey(formula)) {
      Graph.reachable(List.of(formula)).stream()
          .filter(node -> !sums.containsKey(node) && !culprits.containsKey(node))
          .forEachOrdered(this::visit);
    }
    return Optional.ofNullable(sums.get(formula));
  }

  /** Of a formula that does not separate. */
  Expr culprit(Expr formula) {
    return Objects.requireNonNull(culprits.get(formula));
  }

  /** Whether dividing by a formula keeps the unknowns apart from all else. */
  boolean isProduct(Expr formula) {
    return of(formula).flatMap(sum -> asTerm(formula)).isPresent();
  }

  /** The atoms that are sums, with their terms. */
  Map<Expr, Sum> sumAtoms() {
    return sumAtoms;
  }

  private void visit(Expr node) {
    Optional<Expr> inner = node.operands().stream().filter(culprits::containsKey).findFirst();
    if (inner.isPresent()) {
      culprits.put(node, culprit(inner.get()));
    } else if (!context.dependence.has(node, Role.UNKNOWN)) {
      sums.put(node, known(node));
    } else {
      separate(node)
          .or(() -> Optional.of(node).filter(this::isPure).map(this::atom))
          .ifPresentOrElse(sum -> sums.put(node, sum), () -> culprits.put(node, node));
    }
  }

  /** An operation without a rule here separates only if it holds nothing but unknowns. */
  private Optional<Sum> separate(Expr node) {
    return switch (OpKind.of(node)) {
      case ADD -> Optional.of(operand(node, 0).plus(operand(node, 1)));
      case SUBTRACT -> Optional.of(operand(node, 0).plus(operand(node, 1).map(Expr::negated)));
      case NEGATE -> Optional.of(operand(node, 0).map(Expr::negated));
      case MULTIPLY -> Optional.of(product(operand(node, 0), operand(node, 1)));
      case DIVIDE ->
          asTerm(node.operand(1))
              .map(
                  t ->
                      product(
                              operand(node, 0),
                              Sum.of(t.monomial().pow(BigFraction.MINUS_ONE), graph.one()))
                          .map(f -> f.over(t.factor())));
      case POWER -> node.operand(1).isNumber() ? power(node) : Optional.empty();
      case ABS -> positiveTerm(node).map(t -> Sum.of(t.monomial(), t.factor().apply(Op.ABS)));
      case SIGN -> positiveTerm(node).map(t -> known(t.factor().apply(Op.SIGN)));
      case FUNCTION ->
          isPure(node) ? Optional.empty() : node.op() == Op.LOG ? logarithm(node) : shifted(node);
      case NUMBER, PI, VARIABLE, CBRT, ATAN2, ROUND, MIN, MAX, IF_POSITIVE, IF_ZERO ->
          Optional.empty();
    };
  }

  private Optional<Sum> power(Expr node) {
    BigFraction exponent = node.operand(1).number();
    boolean whole = node.operand(1).isInteger();
    if (whole && exponent.doubleValue() > 0 && exponent.doubleValue() <= MAX_EXPANDED_POWER) {
      return Collections.nCopies(exponent.intValue(), operand(node, 0)).stream()
          .reduce(this::product);
    }
    return (whole ? asTerm(node.operand(0)) : positiveTerm(node))
        .map(t -> Sum.of(t.monomial().pow(exponent), t.factor().pow(node.operand(1))));
  }

  private Optional<Sum> logarithm(Expr node) {
    return positiveTerm(node)
        .map(
            t ->
                atom(t.monomial().formula(graph).apply(Op.LOG))
                    .plus(known(t.factor().apply(Op.LOG))));
  }

  /** f(x + a) by the addition theorems, where a holds the unknowns and nothing else. */
  private Optional<Sum> shifted(Expr node) {
    SortedMap<Monomial, Expr> terms = new TreeMap<>(operand(node, 0).terms());
    Expr x = Objects.requireNonNullElse(terms.remove(Monomial.ONE), graph.zero());
    if (!Set.of(Op.SIN, Op.COS, Op.EXP).contains(node.op())
        || !terms.values().stream().allMatch(Expr::isConstant)) {
      return Optional.empty();
    }
    Expr a = new Sum(terms).formula(graph);
    BiFunction<Op, Op, Sum> term = (ofA, ofX) -> atom(a.apply(ofA)).map(one -> x.apply(ofX));
    if (node.op() == Op.EXP) {
      return Optional.of(term.apply(Op.EXP, Op.EXP));
    }
    return Optional.of(
        node.op() == Op.SIN
            ? term.apply(Op.COS, Op.SIN).plus(term.apply(Op.SIN, Op.COS))
            : term.apply(Op.COS, Op.COS).plus(term.apply(Op.SIN, Op.SIN).map(Expr::negated)));
  }

  private Optional<Term> positiveTerm(Expr node) {
    return asTerm(node.operand(0))
        .filter(
            t ->
                t.monomial().powers().keySet().stream()
                    .allMatch(atom -> ranges.of(atom).lower() > 0));
  }

  /** A formula as one term, which it is if all its factors are multiples of one. */
  private Optional<Term> asTerm(Expr formula) {
    SortedMap<Monomial, Expr> terms = Objects.requireNonNull(sums.get(formula)).terms();
    if (terms.size() <= 1) {
      return terms.entrySet().stream().findFirst().map(t -> new Term(t.getKey(), t.getValue()));
    }
    if (isPure(formula)) {
      sumAtoms.put(formula, new Sum(terms));
      return Optional.of(new Term(Monomial.of(formula), graph.one()));
    }
    List<Reduction.Lump> lumps = Reduction.merged(graph, List.of(new Sum(terms)));
    if (lumps.size() != 1) {
      return Optional.empty();
    }
    Expr atom = lumps.get(0).value().formula(graph);
    sumAtoms.put(atom, lumps.get(0).value());
    return Optional.of(
        new Term(Monomial.of(atom), Objects.requireNonNull(lumps.get(0).factors().get(0))));
  }

  private Sum product(Sum a, Sum b) {
    long products = (long) a.terms().size() * b.terms().size();
    if (products > MAX_PRODUCTS) {
      throw new Refusal(
          Code.LIMIT,
          span,
          "the unknowns multiply out to more than 20,000 terms",
          "write the equations with the mass matrix on the left, or give some unknowns fixed values");
    }
    context.budget.spend(20 * products, span);
    return a.times(b);
  }

  private boolean isPure(Expr formula) {
    return context.dependence.intruder(List.of(formula), Set.of(Role.UNKNOWN)).isEmpty();
  }

  private Sum operand(Expr node, int index) {
    return Objects.requireNonNull(sums.get(node.operand(index)));
  }

  private Sum atom(Expr pure) {
    return Sum.of(Monomial.of(pure), graph.one());
  }

  private static Sum known(Expr formula) {
    return Sum.of(Monomial.ONE, formula);
  }
}
