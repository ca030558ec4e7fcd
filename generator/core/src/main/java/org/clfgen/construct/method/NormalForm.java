package org.clfgen.construct.method;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.clfgen.construct.structure.Equations;
import org.clfgen.construct.structure.OutputChain;
import org.clfgen.construct.text.Candidate;
import org.clfgen.construct.text.Candidate.Standing;

/**
 * Coordinates in which a plant is chains of integrators, each ending in an input, and internal
 * states that decay on their own.
 *
 * @param usesUnknowns whether the chains' formulas do
 * @param internal the states outside the chains
 * @param internalEnergy their Lyapunov function while the chains are at rest
 * @param driven those of them that the chains act on
 */
record NormalForm(
    List<OutputChain> chains,
    boolean usesUnknowns,
    List<Integer> internal,
    QuadraticSum internalEnergy,
    List<Integer> driven) {

  /** What the chains push into driven states must be outweighed by the chains' own decrease. */
  private static final List<Double> INTERNAL_WEIGHTS = List.of(1.0, 1e-2, 1e-4);

  /** V as the chains' part plus the internal one. */
  List<Candidate> candidates(Equations equations, Candidate.Writer chainsPart) {
    Standing standing =
        usesUnknowns ? Standing.WITH_UNKNOWNS : driven.isEmpty() ? Standing.EXACT : Standing.LOCAL;
    Optional<String> weakness =
        internal.isEmpty()
            ? Optional.empty()
            : Optional.of("no input steers " + equations.names(internal) + " through a chain");
    List<Candidate> candidates = new ArrayList<>();
    for (double weight : driven.isEmpty() ? List.of(1.0) : INTERNAL_WEIGHTS) {
      candidates.add(
          new Candidate(
              standing,
              weakness,
              script -> {
                chainsPart.write(script);
                internalEnergy.writeTo(script, weight);
              }));
    }
    return candidates;
  }
}
