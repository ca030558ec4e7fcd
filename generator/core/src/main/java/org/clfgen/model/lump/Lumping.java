package org.clfgen.model.lump;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.clfgen.algebra.Clusters;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.FormulaText;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Tape;
import org.clfgen.calculus.Derivatives;
import org.clfgen.model.Formula;
import org.clfgen.model.Machine;
import org.clfgen.model.Plant;
import org.clfgen.model.Variable;
import org.clfgen.model.formula.Context;
import org.clfgen.model.formula.NotAffine;
import org.clfgen.model.formula.Refusal;
import org.clfgen.model.formula.Reporter;
import org.clfgen.model.formula.Role;
import org.clfgen.model.linalg.Cofactors;
import org.clfgen.source.Code;
import org.hipparchus.fraction.BigFraction;

/** Turns a plant in physical unknowns into one whose equations are affine in the fewest lumps. */
public final class Lumping {
  /**
   * The equations in one form.
   *
   * @param implicit the rows that are residuals; the others are derivatives
   * @param terms the known part, and then the lumps
   */
  private record Form(Set<Integer> implicit, List<Reduction.Lump> terms) {}

  private final Context context;
  private final Graph graph;
  private final Plant physical;
  private final List<Expr> rates;
  private final LumpRanges ranges;
  private final Separation separation;

  private Lumping(Context context, Plant physical) {
    this.context = context;
    this.graph = context.graph;
    this.physical = physical;
    rates = physical.x().stream().map(context.differentiation::rateOf).toList();
    ranges = new LumpRanges(physical.unknowns());
    separation = new Separation(context, ranges, physical.dynamics().get(0).span());
  }

  /**
   * Lumps a plant, or refuses it.
   *
   * @param written the equations that were solved together
   */
  public static Lumped of(Context context, Plant physical, List<Block> written) {
    if (physical.dynamics().size() < physical.states().size()) {
      throw Refusal.silent();
    }
    List<Block> blocks = new ArrayList<>(written);
    context.inverses.forEach(
        (m, inverse) -> Block.behind(m, inverse, physical).ifPresent(blocks::add));
    blocks.removeIf(
        block ->
            block.e().stream().noneMatch(e -> context.dependence.has(e, Role.UNKNOWN))
                || isDiagonal(block));
    try {
      return new Lumping(context, physical).lump(blocks);
    } catch (ArithmeticException divisionByZero) {
      throw new Refusal(
          Code.SINGULAR,
          physical.dynamics().get(0).span(),
          "an equation divides by a formula that is always 0",
          "check its denominators");
    }
  }

  private static boolean isDiagonal(Block block) {
    int n = block.states().size();
    return IntStream.range(0, n * n)
        .allMatch(at -> at % (n + 1) == 0 || block.e().get(at).isZero());
  }

  /** Solved equations suit the laws best, unless solving multiplies the lumps. */
  private Lumped lump(List<Block> blocks) {
    Form form = form(blocks);
    List<Block> mixed = blocks.stream().filter(block -> !isSeparable(block)).toList();
    if (mixed.size() < blocks.size()) {
      Form solved = form(mixed);
      form = solved.terms().size() <= form.terms().size() ? solved : form;
    }
    return lumped(form);
  }

  private boolean isSeparable(Block block) {
    int n = block.states().size();
    return n <= 3
        && separation.isProduct(new Cofactors(Lists.partition(block.e(), n)).determinant());
  }

  private Form form(List<Block> asWritten) {
    List<Expr> formulas = new ArrayList<>(physical.rates());
    Set<Integer> implicit = new TreeSet<>();
    for (Block block : asWritten) {
      List<Expr> residuals = block.residuals(context.differentiation::rateOf);
      for (int i = 0; i < residuals.size(); i++) {
        int row = physical.states().indexOf(block.states().get(i));
        formulas.set(row, residuals.get(i));
        implicit.add(row);
      }
    }
    List<Sum> rows = new ArrayList<>();
    for (int row = 0; row < formulas.size(); row++) {
      Expr formula = formulas.get(row);
      if (separation.of(formula).isEmpty()) {
        formula =
            Denominators.cleared(
                implicit.add(row) ? rates.get(row).minus(formula) : formula, separation);
      }
      Expr cleared = formula;
      Variable state = physical.states().get(row);
      rows.add(
          separation.of(cleared).orElseThrow(() -> notAffine(state, separation.culprit(cleared))));
    }
    anchor(rows, implicit);
    return new Form(implicit, Reduction.of(graph, rows));
  }

  /** An equation whose coefficients are all unknown holds at θ̂ = 0 too, so one is divided out. */
  private void anchor(List<Sum> rows, Set<Integer> implicit) {
    List<Integer> loose =
        implicit.stream().filter(row -> !rows.get(row).terms().containsKey(Monomial.ONE)).toList();
    Comparator<Monomial> shared =
        Comparator.comparingLong(
            m -> -loose.stream().filter(row -> rows.get(row).terms().containsKey(m)).count());
    Map<Integer, Monomial> divisors = new HashMap<>();
    for (int row : loose) {
      rows.get(row).terms().keySet().stream()
          .filter(monomial -> !ranges.of(monomial.formula(graph)).contains(0))
          .min(shared.thenComparing(Comparator.naturalOrder()))
          .ifPresent(monomial -> divisors.put(row, monomial));
    }
    divisors.forEach(
        (row, m) ->
            rows.set(row, rows.get(row).times(Sum.of(m.pow(BigFraction.MINUS_ONE), graph.one()))));
  }

  private Lumped lumped(Form form) {
    List<Expr> rows = new ArrayList<>();
    rates.forEach(
        rate -> rows.add(form.terms().get(0).factors().getOrDefault(rows.size(), graph.zero())));
    List<Reduction.Lump> terms = new ArrayList<>(form.terms().subList(1, form.terms().size()));
    // The user's own unknowns keep their order.
    terms.sort(
        Comparator.comparingInt(
            term ->
                Graph.variablesIn(List.of(term.value().formula(graph))).stream()
                    .mapToInt(Expr::id)
                    .max()
                    .orElse(0)));
    List<Variable> lumps = new ArrayList<>();
    List<Expr> formulas = new ArrayList<>();
    Map<Expr, Sum> meanings = new LinkedHashMap<>();
    for (Reduction.Lump term : terms) {
      Expr formula = term.value().formula(graph);
      Variable lump = variable(formula, lumps);
      lumps.add(lump);
      formulas.add(formula);
      meanings.put(lump.symbol(), term.value());
      term.factors()
          .forEach((row, factor) -> rows.set(row, rows.get(row).plus(lump.symbol().times(factor))));
    }
    double[] values =
        new Tape(formulas, physical.theta()).evaluate(Doubles.toArray(physical.guesses()));
    List<Double> guesses =
        IntStream.range(0, values.length)
            .mapToObj(j -> lumps.get(j).range().clip(values[j]))
            .toList();
    List<Expr> residuals =
        IntStream.range(0, rows.size())
            .mapToObj(
                i -> form.implicit().contains(i) ? rows.get(i) : rates.get(i).minus(rows.get(i)))
            .toList();
    Recovery recovery = new Recovery(graph, ranges, meanings, separation.sumAtoms());
    List<Optional<Expr>> estimates =
        physical.theta().stream().map(p -> recovery.express(Monomial.of(p))).toList();
    return new Lumped(
        new Plant(
            physical.states(),
            physical.inputs(),
            physical.signals(),
            List.copyOf(lumps),
            guesses,
            dynamics(rows, form.implicit())),
        new Machine(
            physical,
            List.copyOf(formulas),
            estimates,
            rates,
            residuals,
            List.copyOf(form.implicit()),
            Map.of(),
            List.of()),
        formula -> translate(formula, recovery, meanings));
  }

  private Variable variable(Expr formula, List<Variable> earlier) {
    List<Expr> held = Graph.variablesIn(List.of(formula));
    Variable first = physical.unknowns().get(physical.theta().indexOf(held.get(0)));
    if (formula.equals(first.symbol())) {
      return first;
    }
    String text = FormulaText.brief(formula);
    String name =
        earlier.stream().anyMatch(lump -> lump.name().equals(text))
            ? text + (earlier.size() + 1)
            : text;
    ranges.requireFinite(formula);
    return new Variable(
        context.dependence.variable(name, Role.UNKNOWN), name, 0, ranges.of(formula), first.span());
  }

  /** The rows with the implicit ones solved for the derivatives. */
  private List<Formula> dynamics(List<Expr> rows, Set<Integer> implicit) {
    List<Expr> solved = new ArrayList<>(rows);
    Function<Integer, List<Expr>> ratesIn =
        row -> Graph.variablesIn(List.of(rows.get(row))).stream().filter(rates::contains).toList();
    for (List<Integer> block : Clusters.of(List.copyOf(implicit), ratesIn)) {
      List<Expr> sought = block.stream().map(rates::get).toList();
      List<Expr> residuals = block.stream().map(rows::get).toList();
      List<Expr> h =
          Graph.substitute(residuals, Maps.toMap(sought, rate -> graph.zero())).stream()
              .map(Expr::negated)
              .toList();
      List<Expr> found =
          new Cofactors(residuals.stream().map(r -> Derivatives.gradient(r, sought)).toList())
              .solve(h);
      IntStream.range(0, block.size()).forEach(i -> solved.set(block.get(i), found.get(i)));
    }
    return IntStream.range(0, rows.size())
        .mapToObj(i -> new Formula(solved.get(i), physical.dynamics().get(i).span()))
        .toList();
  }

  /** Each largest part in unknowns alone is replaced, so that 1/mass becomes the lump itself. */
  private Optional<Expr> translate(Expr formula, Recovery recovery, Map<Expr, Sum> meanings) {
    Map<Expr, Expr> replaced = new HashMap<>();
    for (Expr node : Graph.reachable(List.of(formula))) {
      if (!node.isConstant()
          && context.dependence.intruder(List.of(node), Set.of(Role.UNKNOWN)).isEmpty()) {
        termwise(node, recovery).ifPresent(image -> replaced.put(node, image));
      }
    }
    meanings.forEach((lump, sum) -> replaced.put(sum.formula(graph), lump));
    Expr image = Graph.substitute(formula, replaced);
    boolean whole =
        Graph.variablesIn(List.of(image)).stream()
            .allMatch(v -> meanings.containsKey(v) || !physical.theta().contains(v));
    return whole ? Optional.of(image) : termwise(formula, recovery);
  }

  private Optional<Expr> termwise(Expr formula, Recovery recovery) {
    Optional<Sum> sum = separation.of(formula);
    List<Expr> parts = new ArrayList<>();
    sum.ifPresent(
        s ->
            s.terms()
                .forEach(
                    (m, factor) ->
                        recovery.express(m).ifPresent(value -> parts.add(value.times(factor)))));
    return sum.filter(s -> s.terms().size() == parts.size()).map(s -> graph.sum(parts));
  }

  private Refusal notAffine(Variable state, Expr culprit) {
    List<String> inside =
        Graph.variablesIn(List.of(culprit)).stream()
            .filter(physical.theta()::contains)
            .map(Expr::name)
            .toList();
    return new Refusal(
        NotAffine.error(context, state, Role.UNKNOWN, culprit)
            .withHelp(
                "no estimate can stand there beside a state, an input or a signal: write a fixed value for "
                    + Reporter.list(inside)
                    + " in this term; an unknown factor in front of it can take up much of the difference"));
  }
}
