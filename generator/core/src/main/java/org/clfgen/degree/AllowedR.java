package org.clfgen.degree;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.clfgen.algebra.FormulaText;
import org.clfgen.model.Adaptation;
import org.clfgen.series.Order;
import org.clfgen.source.Code;
import org.clfgen.source.Diagnostic;
import org.hipparchus.fraction.BigFraction;

/** Holds the r of an estimation law against the degrees of the unknowns. */
final class AllowedR {
  private final Adaptation adaptation;
  private final List<UnknownDecay> findings;
  private final boolean momentum;
  private final int divisor;

  AllowedR(Adaptation adaptation, List<UnknownDecay> findings) {
    this.adaptation = adaptation;
    this.findings = findings;
    this.momentum = adaptation.law() == Adaptation.Law.MOMENTUM;
    this.divisor = momentum ? 2 : 1;
  }

  Degrees degrees() {
    Optional<UnknownDecay> slowest =
        findings.stream().min(Comparator.comparing(f -> f.decay().seen()));
    Order seen = slowest.map(f -> f.decay().seen()).orElse(Order.INFINITE);
    Order proved =
        findings.stream().map(f -> f.decay().proved()).reduce(Order.INFINITE, Order::min);
    UnknownDecay overall = new UnknownDecay("", new Decay(proved, seen), "");
    BigFraction r = Order.exponent(adaptation.r().value()).orElseThrow();
    Optional<Diagnostic> beyond = slowest.flatMap(finding -> beyond(finding, r));
    Optional<Diagnostic> undecided =
        findings.stream()
            .filter(f -> !new Decay(f.decay().proved(), seen).isSettled(UnknownDecay.ENOUGH))
            .filter(f -> Order.compare(r.multiply(divisor), BigFraction.TWO) > 0)
            .findFirst()
            .map(this::undecided);
    return new Degrees(
        overall.degree(1),
        overall.degree(divisor),
        findings.stream()
            .map(f -> new Degrees.OfUnknown(f.name(), f.degree(1), f.leadingTerm()))
            .toList(),
        beyond.filter(Diagnostic::isError).or(() -> undecided).or(() -> beyond).stream().toList());
  }

  private Optional<Diagnostic> beyond(UnknownDecay finding, BigFraction r) {
    int excess = finding.limit(divisor).map(limit -> Order.compare(r, limit)).orElse(-1);
    if (excess < 0 || adaptation.law() == Adaptation.Law.STANDARD) {
      return Optional.empty();
    }
    Order seen = finding.decay().seen();
    UnknownDecay shown =
        new UnknownDecay(finding.name(), new Decay(seen, seen), finding.leadingTerm());
    String limit =
        (momentum ? shown.degree(2) + ", which for momentum is half of " : "")
            + (finding.decay().isSettled(UnknownDecay.ENOUGH)
                ? "the vanishing degree "
                : "the largest possible vanishing degree ")
            + shown.degree(1)
            + " of `"
            + finding.name()
            + "` (leading term: "
            + finding.leadingTerm()
            + ")";
    Diagnostic diagnostic =
        excess > 0
            ? Diagnostic.error(
                Code.DEGREE,
                adaptation.r().span(),
                given() + " is above " + limit + ", so the law is unbounded near the origin")
            : Diagnostic.warning(
                Code.DEGREE,
                adaptation.r().span(),
                given() + " equals " + limit + ", so the law jumps at the origin");
    return Optional.of(diagnostic.withHelp("choose an r below " + shown.degree(divisor)));
  }

  private Diagnostic undecided(UnknownDecay finding) {
    return Diagnostic.warning(
            Code.DEGREE,
            adaptation.r().span(),
            "the vanishing degree of `"
                + finding.name()
                + "` is unknown, so "
                + given()
                + " may be too large: it could not be decided how fast "
                + finding.leadingTerm()
                + " vanishes at the origin")
        .withHelp("an r below " + 2 / divisor + " is safe for any bounded regressor");
  }

  private String given() {
    return "r = " + FormulaText.brief(adaptation.r().value());
  }
}
