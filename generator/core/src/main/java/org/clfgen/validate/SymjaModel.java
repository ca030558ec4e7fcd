package org.clfgen.validate;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Fold;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;
import org.clfgen.calculus.SymjaDerivatives;
import org.clfgen.model.Model;
import org.clfgen.model.Plant;
import org.clfgen.model.Tracking;

/**
 * A model's formulas as they were read, and Symja's derivatives of them. They live in a graph of
 * their own, so that they cannot change the code that is generated.
 */
public final class SymjaModel {
  private final Model model;
  private final int largestPiece;
  private final Set<Expr> kept;
  private final Graph graph = new Graph();
  private final Fold<Expr> copies = new Fold<>(this::copied);
  private final List<Expr> x;
  private final List<Expr> theta;
  private final List<Expr> u;
  private final Expr v;
  private final List<Expr> f;
  private final SymjaDerivatives derivatives;
  private final Map<Expr, Expr> slopesOfV;

  /**
   * Differentiates V.
   *
   * @param kept parts of the model's formulas that the derivatives are to hold as they are
   */
  public SymjaModel(Model model, List<Expr> kept) {
    this(model, kept, SymjaDerivatives.LARGEST_PIECE);
  }

  SymjaModel(Model model, List<Expr> kept, int largestPiece) {
    this.kept = Set.copyOf(copy(kept));
    this.model = model;
    this.largestPiece = largestPiece;
    Plant plant = model.plant();
    x = copy(plant.x());
    theta = copy(plant.theta());
    u = copy(plant.u());
    v = copy(model.v());
    f = copy(plant.rates());
    derivatives = derivativesOf(Stream.concat(Stream.of(v), f.stream()).toList());
    slopesOfV = derivatives.gradient(v, Set.copyOf(Graph.variablesIn(List.of(v))));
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
    return formulas.stream().map(substitution(replacements)).toList();
  }

  static UnaryOperator<Expr> substitution(Map<Expr, Expr> replacements) {
    return new Fold<Expr>(
            replacements,
            (node, operands) ->
                operands.isEmpty() ? node : node.graph().verbatim(node.op(), operands))
        ::of;
  }

  /** The signals and the shapers' cells whose derivatives are known, in the order of creation. */
  public List<Expr> moving() {
    return copy(inOrderOfCreation(flow()));
  }

  /** The derivatives of those. */
  public List<Expr> motion() {
    return copy(inOrderOfCreation(flow()).stream().map(flow()::get).toList());
  }

  private Map<Expr, Expr> flow() {
    return model.tracking().map(Tracking::flow).orElse(Map.of());
  }

  private static List<Expr> inOrderOfCreation(Map<Expr, Expr> flow) {
    return flow.keySet().stream().sorted(Comparator.comparingInt(Expr::id)).toList();
  }

  /** The time derivative of a formula, where the states have these. */
  Expr changeOf(Expr formula, List<Expr> rates) {
    List<Expr> variables = Stream.concat(x.stream(), moving().stream()).toList();
    return dot(
        slopes(formula, variables), Stream.concat(rates.stream(), motion().stream()).toList());
  }

  Expr dot(List<Expr> left, List<Expr> right) {
    return IntStream.range(0, left.size())
        .filter(i -> !left.get(i).isZero())
        .mapToObj(i -> graph.verbatim(Op.MULTIPLY, List.of(left.get(i), right.get(i))))
        .reduce((sum, term) -> graph.verbatim(Op.ADD, List.of(sum, term)))
        .orElse(graph.zero());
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

  /** For each formula, its slopes by those of the variables that it holds. */
  public List<Map<Expr, Expr>> jacobian(List<Expr> formulas, List<Expr> variables) {
    return rows(formulas.equals(f) ? derivatives : derivativesOf(formulas), formulas, variables);
  }

  /** The slopes of any formula of this graph. */
  public List<Expr> slopes(Expr formula, List<Expr> variables) {
    return inOrder(
        formula.equals(v)
            ? slopesOfV
            : derivativesOf(List.of(formula)).gradient(formula, Set.copyOf(variables)),
        variables);
  }

  SymjaDerivatives derivativesOf(List<Expr> formulas) {
    Set<Expr> definitions =
        model.definitions().stream()
            .flatMap(definition -> definition.elements().stream())
            .filter(element -> !element.isConstant())
            .map(this::copy)
            .collect(Collectors.toSet());
    return new SymjaDerivatives(formulas, definitions, kept, largestPiece);
  }

  private static List<Map<Expr, Expr>> rows(
      SymjaDerivatives derivatives, List<Expr> formulas, List<Expr> variables) {
    Set<Expr> wanted = new HashSet<>(variables);
    return formulas.stream().map(formula -> derivatives.gradient(formula, wanted)).toList();
  }

  List<Expr> inOrder(Map<Expr, Expr> slopes, List<Expr> variables) {
    return variables.stream().map(variable -> slopes.getOrDefault(variable, graph.zero())).toList();
  }

  private static Set<Expr> union(List<Expr> first, List<Expr> second) {
    Set<Expr> both = new HashSet<>(first);
    both.addAll(second);
    return both;
  }
}
