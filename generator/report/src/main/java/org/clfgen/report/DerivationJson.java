package org.clfgen.report;

import java.util.List;
import java.util.stream.IntStream;
import org.clfgen.explain.Derivation;

/** The line of {@code explain --json}. */
public final class DerivationJson {
  private DerivationJson() {}

  public static Json of(Derivation derivation) {
    int states = derivation.states().size();
    // The rows are mostly zeros, so each is filled in only as it is written.
    Iterable<List<String>> regressor =
        () ->
            derivation.regressor().stream()
                .map(
                    row ->
                        IntStream.range(0, states).mapToObj(j -> row.getOrDefault(j, "0")).toList())
                .iterator();
    return new Json()
        .put("system", derivation.system())
        .put("states", derivation.states())
        .put("lumps", derivation.lumps())
        .put(
            "definitions",
            derivation.definitions().entrySet().stream()
                .map(each -> List.of(each.getKey(), each.getValue()))
                .toList())
        .put("V", derivation.v())
        .put("gradient", derivation.gradient())
        .put("regressor", regressor);
  }
}
