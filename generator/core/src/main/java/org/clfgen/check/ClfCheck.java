package org.clfgen.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.clfgen.algebra.Expr;
import org.clfgen.calculus.Derivatives;
import org.clfgen.check.decrease.Decrease;
import org.clfgen.check.decrease.DecreaseCondition;
import org.clfgen.check.decrease.InputGrowth;
import org.clfgen.check.decrease.Matching;
import org.clfgen.check.numeric.Region;
import org.clfgen.check.positivity.Positivity;
import org.clfgen.check.proof.Finding;
import org.clfgen.check.singularity.Singularities;
import org.clfgen.model.Formula;
import org.clfgen.model.Model;
import org.clfgen.model.Plant;
import org.clfgen.source.Diagnostic;

/**
 * Checks that a model's formulas have values all over its region, and that V is a control Lyapunov
 * function there. Each condition is proved by exact algebra where that succeeds, and else searched
 * for a counterexample. The result depends on the model alone.
 */
public final class ClfCheck {
  private final Model model;
  private final Plant plant;
  private final Region region;
  private final List<Diagnostic> diagnostics = new ArrayList<>();
  private final Singularities singularities;

  private ClfCheck(Model model) {
    this.model = model;
    this.plant = model.plant();
    this.region = Region.of(plant);
    this.singularities = new Singularities(model, region, diagnostics);
  }

  /** The findings on a model whose CLF is written or has been constructed. */
  public static Verdicts check(Model model) {
    return new ClfCheck(model).run();
  }

  private Verdicts run() {
    singularities.checkFormulas();
    singularities.checkContinuity();
    Optional<Finding> positive =
        singularities.spares(List.of(model.v()))
            ? Optional.of(Positivity.check(model, region))
            : Optional.empty();
    Optional<DecreaseCondition> condition =
        positive.filter(finding -> finding.error().isEmpty()).flatMap(finding -> condition());
    Optional<Decrease> decrease = condition.map(c -> new Decrease(model, c, region));
    Optional<Finding> falls = decrease.map(Decrease::finding);

    positive.flatMap(Finding::error).ifPresent(diagnostics::add);
    falls.flatMap(Finding::error).ifPresent(diagnostics::add);
    if (falls.flatMap(Finding::error).isEmpty()) {
      condition.flatMap(d -> InputGrowth.check(model, d, region)).ifPresent(diagnostics::add);
    }
    AdaptationCheck.negativeLeak(model.adaptation().leak(), region).ifPresent(diagnostics::add);
    AdaptationCheck.noiseWithoutDeadZone(model).ifPresent(diagnostics::add);
    return new Verdicts(
        positive.map(Finding::verdict),
        falls.map(Finding::verdict),
        decrease.map(d -> OptionalDouble.of(d.largestRate())).orElse(OptionalDouble.empty()),
        Matching.holds(plant, model.graph(), region),
        List.copyOf(diagnostics));
  }

  /** The decrease condition, if all of its parts have values. */
  private Optional<DecreaseCondition> condition() {
    List<Expr> variables = new ArrayList<>(plant.x());
    variables.addAll(plant.theta());
    List<Expr> slopes = Derivatives.gradient(model.v(), variables);
    singularities.checkSlopes(slopes);
    List<Expr> parts = new ArrayList<>(slopes);
    parts.addAll(plant.rates());
    if (DecreaseCondition.isExplicit(model)) {
      model.control().inputs().stream().map(Formula::value).forEach(parts::add);
    }
    return singularities.spares(parts)
        ? Optional.of(DecreaseCondition.of(model, slopes.subList(0, plant.x().size())))
        : Optional.empty();
  }
}
