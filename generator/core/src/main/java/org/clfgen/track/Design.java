package org.clfgen.track;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.check.Verdict;
import org.clfgen.model.Tracking;
import org.clfgen.source.Numbers;

/**
 * What a route comes to.
 *
 * @param v for {@code clf auto}
 * @param nominal the input that holds the plant on the target and closes the loop
 * @param local whether V is meant to hold only near the target
 */
record Design(Tracking tracking, Expr v, List<Expr> nominal, Verdict decrease, boolean local) {

  static Tracking tracking(
      Task task,
      Trims trims,
      List<Reference> references,
      List<Expr> errors,
      Map<Expr, Expr> moreCentres,
      Optional<Tracking.Energy> energy,
      List<String> notes) {
    Map<Expr, Expr> flow = new LinkedHashMap<>(task.model().machine().signalRates());
    Map<Expr, Expr> centres = new HashMap<>(moreCentres);
    List<String> all = new ArrayList<>(notes);
    for (Reference reference : references) {
      flow.putAll(reference.flow());
      centres.putAll(reference.centres());
      Tracking.Output output = reference.output();
      if (!output.shaper().isEmpty()) {
        all.add(
            "the target of %s is shaped by a filter of order %d at the pace %s"
                .formatted(
                    output.goal().name(), output.shaper().size(), Numbers.text(output.pace(), 3)));
      }
    }
    List<String> held =
        Graph.variablesIn(errors).stream()
            .filter(v -> task.plant().w().contains(v) && !flow.containsKey(v))
            .map(Expr::name)
            .toList();
    if (!held.isEmpty()) {
      all.add(
          "the verdicts hold while "
              + String.join(", ", held)
              + " stands still, since it has no derivative");
    }
    return new Tracking(
        references.stream().map(Reference::output).toList(),
        errors,
        flow,
        centres,
        trims.typical(),
        energy,
        List.copyOf(all));
  }
}
