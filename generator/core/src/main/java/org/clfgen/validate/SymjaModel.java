package org.clfgen.validate;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Fold;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;
import org.clfgen.calculus.SymjaDerivatives;
import org.clfgen.model.Model;
import org.clfgen.model.Plant;

/**
 * A model's formulas as they were read, and Symja's derivatives of them. They live in a graph of
 * their own, so that they cannot change the code that is generated.
 */
public final class SymjaModel {
  private final Model model;
  private final int largestPiece;
  private final Graph graph = new Graph();
  private final Fold<Expr> copies = new Fold<>(this::copied);
  private final List<Expr> x;
  private final List<Expr> theta;
  private final List<Expr> u;
  private final Expr v;
  private final List<Expr> f;
  private final SymjaDerivatives derivatives;
  private final Map<Expr, Expr> slopesOfV;

  public SymjaModel(Model model) {
    this(model, SymjaDerivatives.LARGEST_PIECE);
  }

  SymjaModel(Model model, int largestPiece) {
    this.model = model;
    this.largestPiece = largestPiece;
    Plant plant = model.plant();
    x = copy(plant.x());
    theta = copy(plant.theta());
    u = copy(plant.u());
    v = copy(model.v());
    f = copy(plant.rates());
    derivatives = derivativesOf(Stream.concat(Stream.of(v), f.stream()).toList());
    slopesOfV = derivatives.gradient(v, union(x, theta));
  }

  public Model model() {
    return model;
  }

  /** The counterpart of one of the model's formulas. */
  public Expr copy(Expr formula) {
    return copies.of(formula);
  }

  public List<Expr> copy(List<Expr> formulas) {
    return formulas.stream().map(copies::of).toList();
  }

  private Expr copied(Expr node, List<Expr> operands) {
    if (node.op() == Op.VARIABLE) {
      return graph.variable(node.name());
    }
    return node.isNumber() ? graph.number(node.number()) : graph.verbatim(node.op(), operands);
  }

  /** Whether Symja got V and each equation in one piece. */
  public boolean isWhole() {
    return derivatives.isWhole(v) && f.stream().allMatch(derivatives::isWhole);
  }

  public Expr v() {
    return v;
  }

  /** F. */
  public List<Expr> dynamics() {
    return f;
  }

  /** Formulas of this graph where some variables are 0. */
  public List<Expr> atZero(List<Expr> formulas, List<Expr> variables) {
    Map<Expr, Expr> zeros = new HashMap<>();
    variables.forEach(variable -> zeros.put(variable, graph.zero()));
    return substituted(formulas, zeros);
  }

  static List<Expr> substituted(List<Expr> formulas, Map<Expr, Expr> replacements) {
    Fold<Expr> images =
        new Fold<>(
            replacements,
            (node, operands) ->
                operands.isEmpty() ? node : node.graph().verbatim(node.op(), operands));
    return formulas.stream().map(images::of).toList();
  }

  /** Vₓ. */
  public List<Expr> gradient() {
    return inOrder(slopesOfV, x);
  }

  /** ∂V/∂θ. */
  public List<Expr> vTheta() {
    return inOrder(slopesOfV, theta);
  }

  /** b and then g: Vₓ ∂F/∂u and Vₓ ∂F/∂θ. */
  List<Expr> pulledBack() {
    Map<Expr, Expr> slopes = derivatives.weightedGradient(f, gradient(), union(u, theta));
    return inOrder(slopes, Stream.concat(u.stream(), theta.stream()).toList());
  }

  /** For each state, the slopes of its equation by those of the variables that it holds. */
  public List<Map<Expr, Expr>> jacobian(List<Expr> variables) {
    return rows(derivatives, f, variables);
  }

  /** The rows of the Hessian of V in x. */
  List<Map<Expr, Expr>> hessian() {
    return rows(derivativesOf(gradient()), gradient(), x);
  }

  /** The slope of any formula of this graph. */
  Expr slope(Expr formula, Expr variable) {
    return derivativesOf(List.of(formula))
        .gradient(formula, Set.of(variable))
        .getOrDefault(variable, graph.zero());
  }

  private SymjaDerivatives derivativesOf(List<Expr> formulas) {
    Set<Expr> definitions =
        model.definitions().stream()
            .flatMap(definition -> definition.elements().stream())
            .filter(element -> !element.isConstant())
            .map(this::copy)
            .collect(Collectors.toSet());
    return new SymjaDerivatives(formulas, definitions, largestPiece);
  }

  private static List<Map<Expr, Expr>> rows(
      SymjaDerivatives derivatives, List<Expr> formulas, List<Expr> variables) {
    Set<Expr> wanted = new HashSet<>(variables);
    return formulas.stream().map(formula -> derivatives.gradient(formula, wanted)).toList();
  }

  private List<Expr> inOrder(Map<Expr, Expr> slopes, List<Expr> variables) {
    return variables.stream().map(variable -> slopes.getOrDefault(variable, graph.zero())).toList();
  }

  private static Set<Expr> union(List<Expr> first, List<Expr> second) {
    Set<Expr> both = new HashSet<>(first);
    both.addAll(second);
    return both;
  }
}
