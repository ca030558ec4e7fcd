package org.clfgen.law;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.clfgen.algebra.Expr;
import org.clfgen.law.Slot.Store;

/** Writes an {@link Extensions.Update} to the learned state, unless it overflows. */
final class UpdateStep {
  private UpdateStep() {}

  /**
   * The routine takes dt as its argument, and ends with a {@link Fault}.
   *
   * @param routine reads all else
   * @param memory the learned state
   * @param carries those of its variables that are finite wherever the others are
   */
  static Routine of(
      Routine.Builder routine, List<Expr> memory, Extensions extensions, Set<Expr> carries) {
    Extensions.Update update = extensions.update().orElseThrow();
    List<Expr> handed = update.handed().stream().map(Extensions.Handed::variable).toList();
    routine.read(Store.ARGUMENT, List.of(update.dt())).read(Store.HANDED, handed);
    Set<Expr> fleeting =
        extensions.cells().stream()
            .filter(cell -> cell.lifetime() == Cell.Lifetime.FLEETING)
            .map(Cell::symbol)
            .collect(Collectors.toSet());
    List<Step.Write> early = new ArrayList<>();
    List<Step.Write> late = new ArrayList<>();
    List<Expr> computed = new ArrayList<>();
    for (int i = 0; i < memory.size(); i++) {
      Expr variable = memory.get(i);
      Expr next = update.next().get(variable);
      if (next != null) {
        (fleeting.contains(variable) ? early : late)
            .add(new Step.Write(new Slot(Store.LEARNED, i), next));
        // A measurement that is only copied was found finite when it came in.
        if ((!next.operands().isEmpty() || handed.contains(next)) && !carries.contains(variable)) {
          computed.add(routine.name("next_" + variable.name(), next));
        }
      }
    }
    if (early.size() + late.size() != update.next().size()) {
      throw new IllegalArgumentException("the update writes a variable that is not learned");
    }
    early.forEach(routine::add);
    if (!computed.isEmpty()) {
      routine.add(
          Guards.overflow(
              update.dt().graph(), computed, early.stream().map(Step.Write::target).toList()));
    }
    late.forEach(routine::add);
    return routine.add(new Step.End(Fault.NONE)).build();
  }
}
