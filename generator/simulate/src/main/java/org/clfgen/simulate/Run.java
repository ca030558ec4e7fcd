package org.clfgen.simulate;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * A finished simulation.
 *
 * @param last the last row that was reached
 * @param errors each with its time and variable
 * @param exemption what takes this run outside the theorem that Q never rises, if anything does
 */
public record Run(
    Variant variant,
    Measures measures,
    List<Double> last,
    List<String> errors,
    List<String> warnings,
    Optional<String> exemption,
    Optional<Recording> recording,
    Optional<Envelope> envelope) {

  public boolean failed() {
    return !errors.isEmpty() || variant.trials().filter(trials -> trials.failed() > 0).isPresent();
  }

  public OptionalDouble settlingTime() {
    return errors.isEmpty() ? measures.settlingTime() : OptionalDouble.empty();
  }

  public List<Double> last(Columns.Group group) {
    return last.subList(group.start(), group.start() + group.size());
  }

  /** The true values at the end. */
  public List<Double> truth() {
    Columns.Group changing = variant.columns().truth;
    return changing.size() > 0
        ? last(changing)
        : Arrays.stream(variant.scenario().truth()).boxed().toList();
  }

  /** Errors and warnings, each with its severity and the run that it is about. */
  public List<String> messages() {
    String about = variant.label() + (variant.trials().isPresent() ? ", worst trial: " : ": ");
    return Stream.concat(
            errors.stream().map(error -> "error: " + about + error),
            warnings.stream().map(warning -> "warning: " + about + warning))
        .toList();
  }
}
