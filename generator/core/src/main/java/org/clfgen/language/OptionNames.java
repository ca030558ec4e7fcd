package org.clfgen.language;

import java.util.List;
import java.util.Optional;

/** The options that each statement takes. Like keywords, they may be in any letter case. */
public enum OptionNames {
  CLF("method", "Q", "R", "output", "scale"),
  CONTROL("rate"),
  ADAPT("r", "gain", "epsilon", "omega", "damping", "deadzone", "leak", "prediction"),
  TRACK("pace", "speed"),
  SCENARIO("duration", "step", "period", "noise", "seed", "delay", "lag", "bias", "resolution");

  @SuppressWarnings(
      "ImmutableEnumChecker") // List.of is immutable, though its type does not say so.
  private final List<String> names;

  OptionNames(String... names) {
    this.names = List.of(names);
  }

  public List<String> names() {
    return names;
  }

  /** The option that a word stands for. */
  public Optional<String> find(String word) {
    return names().stream().filter(word::equalsIgnoreCase).findFirst();
  }
}
