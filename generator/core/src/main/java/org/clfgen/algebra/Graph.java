package org.clfgen.algebra;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * Makes formulas, and makes each only once. One graph serves one file, on one thread.
 *
 * <p>Formulas may be tens of thousands of levels deep, so nothing recurses over them: {@link
 * #reachable} and {@link #rewrite} visit operands before their users.
 */
public final class Graph {
  /** Operands by id, those of a commutative operation in ascending order. */
  private record Key(Op op, int a, int b, int c) {
    @Override
    public int hashCode() {
      return ((op.hashCode() * 0x9E3779B1 + a) * 0x85EBCA6B + b) * 0xC2B2AE35 + c;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Key key && op == key.op && a == key.a && b == key.b && c == key.c;
    }
  }

  final Map<Integer, Precise> preciseConstants = new HashMap<>();
  private final Map<Key, Expr> operations = new HashMap<>();
  private final Map<BigFraction, Expr> numbers = new HashMap<>();
  private final List<Expr> nodes = new ArrayList<>();
  private final Expr zero = number(BigFraction.ZERO);
  private final Expr one = number(BigFraction.ONE);

  /** The number of nodes made so far, which is above every id. */
  public int size() {
    return nodes.size();
  }

  /** A new variable, distinct from all others whatever its name. */
  public Expr variable(String name) {
    return add(Op.VARIABLE, List.of(), null, name);
  }

  public Expr number(BigFraction value) {
    return numbers.computeIfAbsent(value, v -> add(Op.NUMBER, List.of(), v, ""));
  }

  public Expr number(long value) {
    return number(new BigFraction(value));
  }

  /** The shortest decimal that reads back as this finite double. */
  public Expr decimal(double value) {
    return number(Rationals.of(BigDecimal.valueOf(value)));
  }

  public Expr zero() {
    return zero;
  }

  public Expr one() {
    return one;
  }

  public Expr pi() {
    return intern(Op.PI, List.of());
  }

  public Expr apply(Op op, Expr... operands) {
    return apply(op, List.of(operands));
  }

  /** The operation on these operands, after the {@link Identities} that always pay. */
  public Expr apply(Op op, List<Expr> operands) {
    if (operands.size() != op.arity() || operands.isEmpty()) {
      throw new IllegalArgumentException(op + " cannot take " + operands.size() + " operands");
    }
    Expr simpler = Identities.simplify(this, op, operands);
    return simpler != null ? simpler : intern(op, List.copyOf(operands));
  }

  /** The operation exactly as given, for the last pass before code is written. */
  public Expr verbatim(Op op, List<Expr> operands) {
    return intern(op, List.copyOf(operands));
  }

  public Expr sum(List<Expr> terms) {
    Expr sum = zero();
    for (Expr term : terms) {
      sum = sum.plus(term);
    }
    return sum;
  }

  public Expr dot(List<Expr> left, List<Expr> right) {
    Expr sum = zero();
    for (int i = 0; i < left.size(); i++) {
      sum = sum.plus(left.get(i).times(right.get(i)));
    }
    return sum;
  }

  private Expr add(Op op, List<Expr> operands, @Nullable BigFraction number, String name) {
    Expr node = new Expr(this, nodes.size(), op, operands, number, name);
    nodes.add(node);
    return node;
  }

  private Expr intern(Op op, List<Expr> operands) {
    int a = operands.isEmpty() ? -1 : operands.get(0).id();
    int b = operands.size() < 2 ? -1 : operands.get(1).id();
    int c = operands.size() < 3 ? -1 : operands.get(2).id();
    Key key = op.isCommutative() && b < a ? new Key(op, b, a, c) : new Key(op, a, b, c);
    return operations.computeIfAbsent(key, k -> add(op, operands, null, ""));
  }

  /** The roots and all that they are made of, each once, operands before their users. */
  public static List<Expr> reachable(Collection<Expr> roots) {
    List<Expr> found = new ArrayList<>();
    if (roots.isEmpty()) {
      return found;
    }
    List<Expr> all = roots.iterator().next().graph().nodes;
    BitSet marked = new BitSet();
    roots.forEach(root -> marked.set(root.id()));
    for (int id = marked.length() - 1; id >= 0; id = marked.previousSetBit(id - 1)) {
      found.add(all.get(id));
      for (Expr operand : all.get(id).operands()) {
        marked.set(operand.id());
      }
    }
    Collections.reverse(found);
    return found;
  }

  /** The variables that occur in some formulas, oldest first. */
  public static List<Expr> variablesIn(Collection<Expr> formulas) {
    return reachable(formulas).stream().filter(node -> node.op() == Op.VARIABLE).toList();
  }

  /** The nodes under the roots in which one of the variables occurs, those variables included. */
  public static Set<Expr> dependents(Collection<Expr> roots, Collection<Expr> variables) {
    Set<Expr> wanted = new HashSet<>(variables);
    Set<Expr> found = new HashSet<>();
    for (Expr node : reachable(roots)) {
      boolean depends = wanted.contains(node);
      for (Expr operand : node.operands()) {
        depends |= found.contains(operand);
      }
      if (depends) {
        found.add(node);
      }
    }
    return found;
  }

  /**
   * Rebuilds formulas from the leaves up.
   *
   * @param rule gives the new form of a node from the node and the new forms of its operands
   * @return the new form of every node under the roots
   */
  public static Map<Expr, Expr> rewrite(
      Collection<Expr> roots, BiFunction<Expr, List<Expr>, Expr> rule) {
    Map<Expr, Expr> images = new HashMap<>();
    for (Expr node : reachable(roots)) {
      List<Expr> operands = new ArrayList<>(node.operands());
      operands.replaceAll(images::get);
      images.put(node, rule.apply(node, operands));
    }
    return images;
  }

  /** The roots with some of their nodes, usually variables, replaced. */
  public static List<Expr> substitute(List<Expr> roots, Map<Expr, Expr> replacements) {
    Map<Expr, Expr> images =
        rewrite(
            roots,
            (node, operands) -> {
              Expr replacement = replacements.get(node);
              return replacement != null ? replacement : node.with(operands);
            });
    return roots.stream().map(images::get).toList();
  }
}
