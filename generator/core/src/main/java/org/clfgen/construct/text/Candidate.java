package org.clfgen.construct.text;

import java.util.Optional;

/**
 * A V that a method proposes, written only when its turn comes.
 *
 * @param weakness the condition that the plant breaks, if the method has to hope for the check
 */
public record Candidate(Standing standing, Optional<String> weakness, Writer writer) {
  /** The order of trial. Among equals the simpler method comes first. */
  public enum Standing {
    /** Free of the unknowns, and a CLF by construction. */
    EXACT,
    /** Free of the unknowns, and a CLF if the check finds it so over the region. */
    LOCAL,
    /** The estimates move V, which takes the ρ equation. */
    WITH_UNKNOWNS,
    /** Takes a higher gain than the rate asks for, or a large dense matrix. */
    LAST_RESORT
  }

  /** Adds the terms of V to a script. */
  public interface Writer {
    void write(ClfScript script) throws Obstacle;
  }
}
