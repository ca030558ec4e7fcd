package org.clfgen.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.clfgen.algebra.Constants;
import org.clfgen.model.Adaptation;
import org.clfgen.model.Variable;

/**
 * A finished simulation.
 *
 * @param last the last row that was reached
 * @param errors each with its time and variable
 * @param stepWarning what changed when the step was halved
 */
public record Run(
    Variant variant,
    Measures measures,
    List<Double> last,
    List<String> errors,
    Optional<String> stepWarning,
    Optional<Recording> recording,
    Optional<Envelope> envelope) {

  private static final double LEAST_DAMPING = 2;

  public boolean failed() {
    return !errors.isEmpty() || variant.trials().filter(trials -> trials.failed() > 0).isPresent();
  }

  public OptionalDouble settlingTime() {
    return errors.isEmpty() ? measures.settlingTime() : OptionalDouble.empty();
  }

  public List<Double> last(Columns.Group group) {
    return last.subList(group.start(), group.start() + group.size());
  }

  /** What takes this run outside the theorem that Q never rises, if anything does. */
  public Optional<String> exemption() {
    Adaptation law = variant.model().adaptation();
    if (variant.scenario().period().isPresent()) {
      return Optional.of("sampled");
    }
    if (!law.leak().value().isZero()) {
      return Optional.of("leak");
    }
    if (law.deadzone().stream().anyMatch(width -> width > 0)) {
      return Optional.of("dead zone");
    }
    if (law.law() == Adaptation.Law.MOMENTUM && Constants.valueOf(law.damping()) <= LEAST_DAMPING) {
      return Optional.of("low damping");
    }
    if (!isTruthInRange()) {
      return Optional.of("true value out of range");
    }
    return measures.saturatedTime() > 0 ? Optional.of("saturated") : Optional.empty();
  }

  /** Errors and warnings, each with its severity and the run that it is about. */
  public List<String> messages() {
    String about = variant.label() + (variant.trials().isPresent() ? ", worst trial: " : ": ");
    List<String> messages = new ArrayList<>();
    errors.forEach(error -> messages.add("error: " + about + error));
    stepWarning.ifPresent(warning -> messages.add("warning: " + about + warning));
    if (errors.isEmpty() && exemption().isEmpty() && measures.riseOfQ() > 0) {
      messages.add(
          String.format(
              "warning: %sQ rose by %s, first at t = %s s; either the step is too long, or the"
                  + " run left the region in which V was checked",
              about, Numbers.brief(measures.riseOfQ()), Numbers.plain(measures.riseBegan())));
    }
    return messages;
  }

  private boolean isTruthInRange() {
    List<Variable> unknowns = variant.model().plant().unknowns();
    double[] truth = variant.scenario().truth();
    return IntStream.range(0, truth.length)
        .allMatch(i -> unknowns.get(i).range().contains(truth[i]));
  }
}
