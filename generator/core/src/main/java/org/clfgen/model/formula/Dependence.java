package org.clfgen.model.formula;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;

/** Makes the variables, and knows which roles each formula depends on. */
public final class Dependence {
  private final Graph graph;
  private final Visited visited = new Visited();
  private final Map<Expr, Role> roles = new HashMap<>();

  /** By role, the ids of the nodes that depend on it. */
  private final BitSet[] dependents =
      Stream.generate(BitSet::new).limit(Role.values().length).toArray(BitSet[]::new);

  Dependence(Graph graph) {
    this.graph = graph;
  }

  public Expr variable(String name, Role role) {
    Expr variable = graph.variable(name);
    roles.put(variable, role);
    nodesWith(role).set(variable.id());
    return variable;
  }

  Role roleOf(Expr variable) {
    return Objects.requireNonNull(roles.get(variable));
  }

  public boolean has(Expr formula, Role role) {
    if (formula.isConstant()) {
      return false;
    }
    visited.walk(formula, this::inherit);
    return nodesWith(role).get(formula.id());
  }

  /** The leftmost variable of a role, in a formula that has one. */
  public Expr find(Expr formula, Role role) {
    Expr node = formula;
    while (node.op() != Op.VARIABLE) {
      node =
          node.operands().stream().filter(operand -> has(operand, role)).findFirst().orElseThrow();
    }
    return node;
  }

  /** A variable in the formulas whose role is none of those allowed. */
  public Optional<Expr> intruder(List<Expr> formulas, Set<Role> allowed) {
    List<Role> forbidden =
        Stream.of(Role.values()).filter(role -> !allowed.contains(role)).toList();
    for (Expr formula : formulas) {
      for (int i = 0; i < forbidden.size() && !formula.isConstant(); i++) {
        if (has(formula, forbidden.get(i))) {
          return Optional.of(find(formula, forbidden.get(i)));
        }
      }
    }
    return Optional.empty();
  }

  /** Such as "the state `x`". */
  String describe(Expr variable) {
    return "the " + roleOf(variable).noun + " `" + variable.name() + "`";
  }

  private void inherit(Expr node) {
    for (Expr operand : node.operands()) {
      for (BitSet nodes : dependents) {
        if (nodes.get(operand.id())) {
          nodes.set(node.id());
        }
      }
    }
  }

  @SuppressWarnings("EnumOrdinal") // The index is private, and is looked up for every node.
  private BitSet nodesWith(Role role) {
    return dependents[role.ordinal()];
  }
}
