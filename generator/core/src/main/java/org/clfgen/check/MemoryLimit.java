package org.clfgen.check;

import java.util.List;
import java.util.Optional;
import org.clfgen.algebra.Graph;
import org.clfgen.model.Clf;
import org.clfgen.model.Model;
import org.clfgen.source.Code;
import org.clfgen.source.Diagnostic;
import org.clfgen.source.Numbers;

/** Refuses a model whose checks and code would fill the heap, before they start. */
public final class MemoryLimit {
  private static final long BYTES_TO_START = 32L << 20;

  // Measured on long sums of nonlinear terms. V costs more, since it is differentiated twice.
  private static final long BYTES_PER_NODE_OF_V = 2500;
  private static final long BYTES_PER_NODE_OF_PLANT = 1000;

  private MemoryLimit() {}

  /** The error, if a heap of this many bytes is too small. */
  public static Optional<Diagnostic> check(Model model, long heap) {
    long inV =
        model.clf() instanceof Clf.Written written
            ? Graph.reachable(List.of(written.value())).size()
            : 0;
    long inPlant = Graph.reachable(model.plant().rates()).size();
    long forV = inV * BYTES_PER_NODE_OF_V;
    long forPlant = inPlant * BYTES_PER_NODE_OF_PLANT;
    long needed = BYTES_TO_START + forV + forPlant;
    if (needed <= heap) {
      return Optional.empty();
    }
    boolean ofV = forV >= forPlant;
    return Optional.of(
        Diagnostic.error(
                Code.LIMIT,
                ofV ? model.clf().span() : model.plant().states().get(0).span(),
                "%s has %s, whose checks need about %d MB, and Java was given %d MB"
                    .formatted(
                        ofV ? "V" : "the plant",
                        Numbers.count(ofV ? inV : inPlant, "distinct part"),
                        needed >> 20,
                        heap >> 20))
            .withHelp("use fewer terms, or raise Java's -Xmx"));
  }
}
