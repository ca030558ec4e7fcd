package org.clfgen.check;

import java.util.List;
import java.util.Optional;
import org.clfgen.algebra.Allowance;
import org.clfgen.algebra.Constants;
import org.clfgen.algebra.Expr;
import org.clfgen.check.numeric.Bounds;
import org.clfgen.check.numeric.Region;
import org.clfgen.check.proof.Coordinates;
import org.clfgen.check.search.Witnesses;
import org.clfgen.model.Adaptation;
import org.clfgen.model.Formula;
import org.clfgen.model.Model;
import org.clfgen.source.Code;
import org.clfgen.source.Diagnostic;
import org.clfgen.source.Numbers;

/** The checks on {@code adapt} that look beyond the statement itself. */
final class AdaptationCheck {
  private AdaptationCheck() {}

  /** A negative leak pushes the estimates away from their guesses. */
  static Optional<Diagnostic> negativeLeak(Formula leak, Region whole) {
    Expr value = leak.value();
    if (new Bounds(whole).of(value).lower() >= 0) {
      return Optional.empty();
    }
    Region region = whole.only(List.of(value));
    Allowance budget = new Allowance(Allowance.forSearchOver(Coordinates.sizeOf(List.of(value))));
    return new Witnesses(value, region, budget)
        .negative()
        .map(
            point ->
                Diagnostic.error(
                        Code.OPTION,
                        leak.span(),
                        "`leak` is negative"
                            + (point.length == 0 ? "" : " at " + region.describe(point)))
                    .withHelp("write a formula that is never negative, as with `abs` or a square"));
  }

  /** Near the origin a normalized law amplifies noise, and the estimates drift. */
  static Optional<Diagnostic> noiseWithoutDeadZone(Model model) {
    Adaptation adaptation = model.adaptation();
    double r = Constants.valueOf(adaptation.r().value());
    if (r <= 1 || adaptation.deadzone().stream().anyMatch(width -> width > 0)) {
      return Optional.empty();
    }
    return model.scenarios().stream()
        .filter(scenario -> scenario.noise().stream().anyMatch(noise -> noise > 0))
        .findFirst()
        .map(
            scenario -> {
              double noise = scenario.noise().stream().reduce(0.0, Math::max);
              return Diagnostic.warning(
                      Code.NOISE,
                      adaptation.span(),
                      "with r = %s and no dead zone, the noise in scenario `%s` makes the estimates drift"
                          .formatted(Numbers.text(r), scenario.name()))
                  .withHelp(
                      "add a dead zone of a few times the noise, such as `deadzone = %s`"
                          .formatted(Numbers.text(5 * noise, 2)));
            });
  }
}
