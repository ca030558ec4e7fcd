package org.clfgen.check.singularity;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.clfgen.algebra.Descriptor;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;
import org.clfgen.algebra.OpKind;
import org.clfgen.check.numeric.Region;
import org.clfgen.check.singularity.Singularity.Effect;
import org.clfgen.model.Formula;
import org.clfgen.model.Model;
import org.clfgen.model.Range;
import org.clfgen.model.Scenario;
import org.clfgen.source.Code;
import org.clfgen.source.Diagnostic;
import org.clfgen.source.Numbers;
import org.clfgen.source.Span;

/** Reports the formulas of a model that lack a finite real value somewhere in the region. */
public final class Singularities {
  private static final String ROUND_OFF =
      "V must be continuous: round that corner off, as with `sqrt(e^2 + 0.0001) - 0.01` for `abs(e)` or `tanh(100*e)` for `sign(e)`";

  private final Model model;
  private final Region region;
  private final List<Diagnostic> diagnostics;
  private final Set<Expr> faulty = new HashSet<>();
  private final Set<Span> reported = new HashSet<>();

  /** Adds what it finds to the diagnostics. */
  public Singularities(Model model, Region region, List<Diagnostic> diagnostics) {
    this.model = model;
    this.region = region;
    this.diagnostics = diagnostics;
  }

  /** Checks all that the user wrote. */
  public void checkFormulas() {
    List<Formula> used = new ArrayList<>(model.plant().dynamics());
    used.add(new Formula(model.v(), model.clf().span()));
    used.addAll(model.control().inputs());
    used.add(model.adaptation().leak());
    List<Formula> all = new ArrayList<>();
    model
        .definitions()
        .forEach(named -> named.elements().forEach(e -> all.add(new Formula(e, named.span()))));
    all.addAll(used);
    check(all, region);
    for (Scenario scenario : model.scenarios()) {
      check(scenario.signals(), Region.of(scenario.time(), new Range(0, scenario.duration())));
    }
  }

  private void check(List<Formula> formulas, Region where) {
    Map<Expr, Span> spans = new LinkedHashMap<>();
    formulas.forEach(formula -> spans.putIfAbsent(formula.value(), formula.span()));
    List<Expr> roots = List.copyOf(spans.keySet());
    for (Singularity found :
        new SingularitySearch(roots, where, Hazard::of, node -> !model.origins().containsKey(node))
            .find()) {
      Span whole = Objects.requireNonNull(spans.get(found.formula()));
      Span span = model.origins().getOrDefault(found.hazard().node(), whole);
      report(found, span, "`" + span.excerpt() + "`", fix(found));
    }
  }

  /** Where V jumps, it can rise unseen by the decrease condition. */
  public void checkContinuity() {
    List<Expr> v = List.of(model.v());
    if (spares(v)) {
      new SingularitySearch(v, region, Hazard::jumpsOf, node -> false)
          .find().stream()
              .filter(found -> found.effect() == Effect.JUMP)
              .findFirst()
              .ifPresent(
                  found -> {
                    faulty.add(model.v());
                    diagnostics.add(
                        Diagnostic.error(
                                Code.JUMP,
                                model.clf().span(),
                                "V jumps where `"
                                    + found.hazard().subject()
                                    + "` is 0,"
                                    + place(found))
                            .withHelp(ROUND_OFF));
                  });
    }
  }

  /** Checks the derivatives of V that the laws use. They may jump, but must be bounded. */
  public void checkSlopes(List<Expr> slopes) {
    for (Singularity found :
        new SingularitySearch(slopes, region, Hazard::of, node -> true).find()) {
      String fix =
          found.effect() == Effect.POLE
              ? "the laws need the slope of V: use a power of at least 1 there, or a range that"
                  + " leaves the point out"
              : fix(found);
      report(found, model.clf().span(), "the slope of V", fix);
    }
  }

  /** Whether none of the formulas contains an operation that was reported. */
  public boolean spares(Collection<Expr> formulas) {
    return faulty.isEmpty() || Graph.reachable(formulas).stream().noneMatch(faulty::contains);
  }

  private void report(Singularity found, Span span, String what, String fix) {
    boolean error = found.effect() != Effect.OVERFLOWS_INSIDE;
    if (error) {
      faulty.add(found.hazard().node());
    }
    if (reported.add(span)) {
      String message = what + " " + complaint(found.effect()) + place(found);
      diagnostics.add(
          (error
                  ? Diagnostic.error(Code.SINGULAR, span, message)
                  : Diagnostic.warning(Code.SINGULAR, span, message))
              .withHelp(fix));
    }
  }

  private static String complaint(Effect effect) {
    return switch (effect) {
      case NOT_REAL -> "has no real value";
      case POLE -> "has no finite value";
      case JUMP -> "jumps: it has no value and no limit";
      case TOO_LARGE -> "is too large for a double";
      case OVERFLOWS_INSIDE -> "overflows a double, so the controller would fault,";
    };
  }

  private static String place(Singularity found) {
    return found.region().size() == 0
        ? ""
        : " at " + found.region().describe(found.place().point());
  }

  private String fix(Singularity found) {
    Op op = found.hazard().node().op();
    Optional<String> range = rangeFix(found);
    String rewrite =
        switch (found.effect()) {
          case NOT_REAL ->
              op == Op.POWER
                  ? "a fractional power of a negative number is not real: write `cbrt(x)` for a"
                      + " cube root, or `abs(x)^p` or `sign(x)*abs(x)^p`"
                  : keepInDomain(Descriptor.of(op));
          case POLE ->
              OpKind.of(op) == OpKind.FUNCTION
                  ? keepInDomain(Descriptor.of(op))
                  : "keep the denominator away from 0";
          case JUMP ->
              Graph.reachable(List.of(model.v())).contains(found.formula())
                  ? ROUND_OFF
                  : "write a jump with `sign` or `atan2`, which have a value everywhere";
          case TOO_LARGE, OVERFLOWS_INSIDE -> "rewrite the formula so that no part exceeds 1e308";
        };
    return rewrite + range.map(text -> ", or " + text).orElse("");
  }

  private static String keepInDomain(Descriptor f) {
    String clamp =
        f.domain().isBounded()
            ? ", as with `max(%s, min(%s, x))`"
                .formatted(Numbers.text(f.domain().lower()), Numbers.text(f.domain().upper()))
            : "";
    return "keep the argument " + f.domainInWords() + clamp;
  }

  /** A range helps unless the point is the origin, which is always in the region. */
  private Optional<String> rangeFix(Singularity found) {
    double[] point = found.place().point();
    List<Expr> variables = found.region().variables();
    if (model.scenarios().stream().anyMatch(scenario -> variables.contains(scenario.time()))) {
      return Optional.of("keep that time out of the scenario");
    }
    for (int i = 0; i < point.length; i++) {
      Expr variable = variables.get(i);
      if (point[i] != 0 || region.indexOf(variable) >= region.states()) {
        return Optional.of(
            "give `%s` a range that leaves the point out (it is checked over [%s, %s])"
                .formatted(
                    variable.name(),
                    Numbers.text(found.region().lower(i)),
                    Numbers.text(found.region().upper(i))));
      }
    }
    return Optional.empty();
  }
}
