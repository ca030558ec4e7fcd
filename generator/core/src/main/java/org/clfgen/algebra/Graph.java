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

  final Map<Integer, Precise> preciseConstants = new HashMap<>();

  /**
   * Open addressing: each operation's hash in the upper half, and its id plus 1 in the lower. A
   * map's entries would outweigh the nodes.
   */
  private long[] operations = new long[64];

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
    if (2 * nodes.size() >= operations.length) {
      grow();
    }
    int hash = hash(op, operands);
    int mask = operations.length - 1;
    int slot = hash & mask;
    for (; operations[slot] != 0; slot = (slot + 1) & mask) {
      long entry = operations[slot];
      if ((int) (entry >> 32) == hash && isSame(nodes.get((int) entry - 1), op, operands)) {
        return nodes.get((int) entry - 1);
      }
    }
    Expr node = add(op, operands, null, "");
    operations[slot] = ((long) hash << 32) | (node.id() + 1);
    return node;
  }

  private void grow() {
    long[] old = operations;
    operations = new long[4 * Integer.highestOneBit(nodes.size())];
    int mask = operations.length - 1;
    for (long entry : old) {
      if (entry != 0) {
        int slot = (int) (entry >> 32) & mask;
        while (operations[slot] != 0) {
          slot = (slot + 1) & mask;
        }
        operations[slot] = entry;
      }
    }
  }

  /** The same for either order of the operands, where that does not matter. */
  private static int hash(Op op, List<Expr> operands) {
    long hash = op.hashCode();
    for (int k = 0; k < operands.size(); k++) {
      long mixed = (operands.get(k).id() + 1L) * 0x9E3779B97F4A7C15L;
      hash = (op.isCommutative() ? hash : 31 * hash) + (mixed ^ (mixed >>> 29));
    }
    return (int) ((hash * 0x9E3779B97F4A7C15L) >>> 32);
  }

  private static boolean isSame(Expr node, Op op, List<Expr> operands) {
    return node.op() == op
        && (node.operands().equals(operands)
            || (op.isCommutative()
                && node.operand(0).equals(operands.get(1))
                && node.operand(1).equals(operands.get(0))));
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

  /** The variables that occur in the roots, in the order of their creation. */
  public static List<Expr> variablesIn(Collection<Expr> roots) {
    return reachable(roots).stream().filter(node -> node.op() == Op.VARIABLE).toList();
  }

  /** One formula with some of its nodes, usually variables, replaced. */
  public static Expr substitute(Expr root, Map<Expr, Expr> replacements) {
    return substitute(List.of(root), replacements).get(0);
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
