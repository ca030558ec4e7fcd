package org.clfgen.track;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Valuation;
import org.clfgen.check.ClfCheck;
import org.clfgen.check.Verdict;
import org.clfgen.check.Verdicts;
import org.clfgen.check.decrease.Matching;
import org.clfgen.check.numeric.Region;
import org.clfgen.model.Control;
import org.clfgen.model.Formula;
import org.clfgen.model.Machine;
import org.clfgen.model.Model;
import org.clfgen.model.Plant;
import org.clfgen.model.Variable;
import org.clfgen.source.Code;
import org.clfgen.source.Diagnostic;
import org.clfgen.source.Numbers;

/** The verdicts and warnings on a design. */
record TrackCheck(Task task, Trims trims, Design design) {
  /** How often the box about the target is halved before a written V is refused. */
  private static final int MOST_HALVINGS = 5;

  /** The user's unknowns, and the signals that are no derivatives. */
  static List<Expr> parameters(Task task) {
    Machine machine = task.model().machine();
    return Stream.concat(
            machine.physical().theta().stream(),
            task.plant().w().stream().filter(w -> !machine.signalRates().containsValue(w)))
        .toList();
  }

  Verdicts verdicts(Model designed, ErrorModel errors, List<Diagnostic> earlier) {
    Plant plant = task.plant();
    List<Diagnostic> diagnostics = new ArrayList<>(earlier);
    tooWeak().ifPresent(diagnostics::add);
    boolean matched = Matching.holds(plant, designed.graph(), Region.of(plant));
    if (!task.mayShape()) {
      Verdicts found = ofWritten(errors);
      found.diagnostics().stream().filter(d -> d.code() != Code.TOO_WEAK).forEach(diagnostics::add);
      return new Verdicts(
          found.positive(),
          found.decrease(),
          found.largestRate(),
          matched,
          List.copyOf(diagnostics));
    }
    chatter().ifPresent(diagnostics::add);
    Verdict positive =
        design.tracking().energy().isPresent()
            ? new Verdict(
                Verdict.Kind.TESTED,
                "the mass matrix is symmetric, and positive definite at seeded positions and unknowns")
            : new Verdict(
                Verdict.Kind.PROVED,
                "by construction: a sum of squares that is definite in the errors");
    return new Verdicts(
        Optional.of(positive),
        Optional.of(design.decrease()),
        OptionalDouble.of(task.rate()),
        matched,
        List.copyOf(diagnostics));
  }

  /**
   * The box about the target may reach past the states' ranges, and a local V need not hold on all
   * of it. So it shrinks while that can be the cause of a refusal.
   */
  private Verdicts ofWritten(ErrorModel errors) {
    Verdicts whole = ClfCheck.check(errors.forChecks(1));
    Verdicts found = whole;
    double share = 1;
    for (int k = 0;
        k < MOST_HALVINGS
            && found.diagnostics().stream()
                .anyMatch(d -> d.isError() && (design.local() || d.code() == Code.SINGULAR));
        k++) {
      share /= 2;
      found = ClfCheck.check(errors.forChecks(share));
    }
    if (share < 1 && found.diagnostics().stream().anyMatch(Diagnostic::isError)) {
      return whole;
    }
    String extent =
        ", with each state within "
            + Numbers.text(50 * share, 3)
            + "% of its range from its place on the target";
    Function<Verdict, Verdict> placed =
        v -> v.kind() == Verdict.Kind.REFUTED ? v : new Verdict(v.kind(), v.evidence() + extent);
    return new Verdicts(
        found.positive().map(placed),
        found.decrease().map(placed),
        found.largestRate(),
        found.matched(),
        found.diagnostics());
  }

  private Optional<Diagnostic> tooWeak() {
    for (Map<Expr, Double> trim : trims.points()) {
      for (Variable input : task.plant().inputs()) {
        double needed = Objects.requireNonNull(trim.get(input.symbol()));
        if (Math.abs(needed - input.range().clip(needed)) > 1e-9 * input.range().radius()) {
          List<Expr> parameters = parameters(task);
          return Optional.of(
              Diagnostic.warning(
                      Code.TOO_WEAK,
                      input.span(),
                      "holding the target takes %s = %s%s, which is beyond its limits"
                          .formatted(
                              input.name(),
                              Numbers.text(needed, 3),
                              parameters.isEmpty() ? "" : " at " + Task.describe(trim, parameters)))
                  .withHelp(
                      "use a stronger actuator, or narrow the ranges of the unknowns and the targets to what can occur"));
        }
      }
    }
    return Optional.empty();
  }

  /**
   * Sontag's formula has no nominal input, and braces may give one that does not hold the plant.
   */
  private Optional<Diagnostic> chatter() {
    Control control = task.model().control();
    List<Variable> inputs = task.plant().inputs();
    for (int j = 0; j < inputs.size(); j++) {
      Formula given = control.inputs().get(j);
      Variable input = inputs.get(j);
      if ((control.law() == Control.Law.SONTAG || !given.span().equals(control.span()))
          && trims.points().stream()
              .anyMatch(
                  trim ->
                      Math.abs(Valuation.of(given.value().minus(input.symbol()), trim))
                          > 1e-6 * input.range().radius())) {
        return Optional.of(
            Diagnostic.warning(
                    Code.CHATTER,
                    given.span(),
                    "this law does not give the `"
                        + input.name()
                        + "` that holds the target, so the input chatters there")
                .withHelp("write `control min_norm` without braces, which derives that input"));
      }
    }
    return Optional.empty();
  }
}
