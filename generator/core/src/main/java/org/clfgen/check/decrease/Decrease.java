package org.clfgen.check.decrease;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.clfgen.algebra.Allowance;
import org.clfgen.algebra.Constants;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.calculus.Derivatives;
import org.clfgen.check.numeric.ErrorTape;
import org.clfgen.check.numeric.Region;
import org.clfgen.check.proof.Coordinates;
import org.clfgen.check.proof.Finding;
import org.clfgen.check.search.Iterate;
import org.clfgen.check.search.Units;
import org.clfgen.model.Model;
import org.clfgen.source.Code;
import org.clfgen.source.Diagnostic;
import org.clfgen.source.Numbers;
import org.clfgen.source.Span;

/** Decides whether V can be made to fall at the rate, and says why not. */
public final class Decrease {
  /** After a proof, the search only measures the largest rate. */
  private static final int MEASURING_SHARE = 6;

  private static final int MOST_SUSPECTS = 200;

  private final Model model;
  private final DecreaseCondition condition;
  private final Region whole;
  private final Region region;
  private final double rate;
  private final Optional<String> proof;
  private final DecreaseSearch.Result result;

  public Decrease(Model model, DecreaseCondition written, Region whole) {
    this.model = model;
    this.condition = written.simplified(model, whole);
    this.whole = whole;
    this.region = whole.statesAnd(condition.formulas());
    this.rate = Constants.valueOf(condition.rate());
    this.proof = DecreaseProof.of(model, whole);
    long work = Allowance.forSearchOver(Coordinates.sizeOf(condition.formulas()));
    this.result =
        DecreaseSearch.run(
            condition,
            Units.views(model, region),
            proof.isPresent() ? work / MEASURING_SHARE : work);
  }

  /** The largest rate that V was found to support; 0 if there is none. */
  public double largestRate() {
    double found = Math.max(0, result.largestRate());
    boolean holds = proof.isPresent() || result.counterexample().isEmpty();
    return holds
        ? Math.max(rate, safeRate(found))
        : found < DecreaseSearch.TOLERANCE * rate ? 0 : safeRate(found);
  }

  public Finding finding() {
    if (proof.isPresent()) {
      return Finding.proved(proof.get());
    }
    return result
        .counterexample()
        .map(
            worst ->
                Finding.refuted(
                    DecreaseCondition.isExplicit(model) ? tooWeak(worst) : noInput(worst)))
        .orElseGet(() -> Finding.tested(extent()));
  }

  private String extent() {
    if (result.points() == 0) {
      return "no counterexample from "
          + Numbers.count(result.starts(), "point")
          + ": none led to a state where the input has no effect";
    }
    return "no counterexample at "
        + Numbers.count(result.points(), "point")
        + (DecreaseCondition.isExplicit(model) ? "" : " where the input has no effect");
  }

  private Diagnostic tooWeak(Iterate worst) {
    String stronger =
        (result.drifts()
                ? "the closed loop drifts from the origin: make the law cancel every term that is"
                    + " not within a multiple of |x| there"
                : "make the law cancel the unknown terms and feed back more strongly")
            + ", or let `control min_norm` correct it";
    return error(model.control().span(), "under the explicit law", worst)
        .withHelp(largestRate() > 0 ? lowerRate() + ", or " + stronger : stronger);
  }

  private Diagnostic noInput(Iterate worst) {
    Span span = largestRate() > 0 ? model.control().rate().span() : model.clf().span();
    String otherV = "choose another V or write `clf auto`";
    String help =
        largestRate() > 0
            ? lowerRate() + ", or " + otherV
            : lostInput(worst.point())
                .or(this::drift)
                .or(this::crossTerm)
                .orElse(otherV + ", or give ranges that leave this point out");
    return error(span, "the input has no effect on V, and", worst).withHelp(help);
  }

  private Diagnostic error(Span span, String circumstance, Iterate worst) {
    double found = -worst.value();
    String behaviour =
        Math.abs(found) <= DecreaseSearch.TOLERANCE * rate
            ? "V does not fall"
            : found < 0
                ? "V rises"
                : "V falls at the rate %s, not %s"
                    .formatted(Numbers.text(found, digitsToTell(found)), Numbers.text(rate, 12));
    return Diagnostic.error(
        Code.NO_DECREASE,
        span,
        "at %s %s %s".formatted(region.describe(worst.point()), circumstance, behaviour));
  }

  private int digitsToTell(double found) {
    return rate - found > 1e-3 * rate ? 4 : 10;
  }

  private String lowerRate() {
    return "the largest rate that V was found to support is %s: lower `rate`"
        .formatted(Numbers.text(largestRate()));
  }

  /** Names the variable at whose value an input drops out of the plant altogether. */
  private Optional<String> lostInput(double[] point) {
    Graph graph = model.graph();
    List<Expr> weights = new ArrayList<>();
    model.plant().x().forEach(x -> weights.add(graph.decimal(Math.sqrt(2.0 + weights.size()))));
    List<Expr> u = model.plant().u();
    List<Expr> gains =
        Graph.substitute(
            Derivatives.pullBack(model.plant().rates(), weights, u),
            DecreaseCondition.fixedInputs(model));
    double[] place =
        whole.with(
            IntStream.range(0, whole.size()).mapToDouble(i -> whole.clip(i, 0)).toArray(),
            region,
            point);
    ErrorTape evaluator = new ErrorTape(gains, whole, new Allowance()).at(place);
    double[] there = new double[gains.size()];
    Arrays.setAll(there, evaluator::value);
    for (int i : whole.occurring(gains).limit(MOST_SUSPECTS).toArray()) {
      double[] moved = place.clone();
      moved[i] += 0.037 * whole.unit(i);
      evaluator.at(moved);
      for (int j = 0; j < there.length; j++) {
        if (Math.abs(there[j]) < 1e-6 * Math.abs(evaluator.value(j))
            && (i >= whole.states() || place[i] != 0)) {
          String name = whole.variables().get(i).name();
          String value = Numbers.text(Math.abs(place[i]) < 1e-9 * whole.unit(i) ? 0 : place[i]);
          return Optional.of(
              "`%s` drops out of the plant at %s = %s: give `%s` a range that leaves that value out"
                  .formatted(u.get(j).name(), name, value, name));
        }
      }
    }
    return Optional.empty();
  }

  private Optional<String> drift() {
    return Optional.of(
            "the plant drifts from the origin where no input acts, so such terms must stay within a"
                + " multiple of |x|: take the states as errors from an equilibrium or a reference"
                + " that the plant can follow, or add an input there")
        .filter(advice -> result.drifts());
  }

  /** For a V without cross terms, on a plant in which an input drives the rate of a position. */
  private Optional<String> crossTerm() {
    List<Expr> x = model.plant().x();
    List<Expr> rates = model.plant().rates();
    Set<Expr> driven = Graph.dependents(rates, model.plant().u());
    for (int i = 0; i < x.size(); i++) {
      int own = i;
      if (region
          .occurring(List.of(condition.slopes().get(i)))
          .anyMatch(k -> k != own && k < x.size())) {
        return Optional.empty();
      }
    }
    for (int i = 0; i < x.size(); i++) {
      if (!driven.contains(rates.get(i))) {
        for (int k : whole.occurring(List.of(rates.get(i))).toArray()) {
          if (k < x.size() && driven.contains(rates.get(k))) {
            String position = x.get(i).name();
            return Optional.of(
                ("V needs a cross term to let the input act on `%s`: write `%s^2 + (%s + %s)^2` in"
                        + " place of a plain sum of squares, or write `clf auto`")
                    .formatted(position, position, x.get(k).name(), position));
          }
        }
      }
    }
    return Optional.empty();
  }

  /** Four digits of a rate, rounded down so that the figure can be used as it stands. */
  private static double safeRate(double rate) {
    return Double.isFinite(rate)
        ? BigDecimal.valueOf(rate * (1 + DecreaseSearch.TOLERANCE / 2))
            .round(new MathContext(4, RoundingMode.FLOOR))
            .doubleValue()
        : rate;
  }
}
