package org.clfgen.law;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.optimize.ExpandPowers;
import org.clfgen.optimize.Formulas;

/**
 * A straight-line procedure, in no particular programming language.
 *
 * @param reads where each variable comes from. A learned one keeps the value that it had at the
 *     start, whatever is written to its slot. One without a name is shown as its slot.
 * @param names of values that a reader should recognize
 */
public record Routine(Map<Expr, Slot> reads, List<Step> steps, Map<Expr, String> names) {
  /** All values that the steps need. */
  public Formulas formulas() {
    return new Formulas(steps.stream().flatMap(step -> step.values().stream()).toList(), names);
  }

  /** The stores that the steps read or write. */
  public Set<Slot.Store> stores() {
    Set<Slot.Store> stores = EnumSet.noneOf(Slot.Store.class);
    for (Expr node : Graph.reachable(formulas().roots())) {
      Slot slot = reads.get(node);
      if (slot != null) {
        stores.add(slot.store());
      }
    }
    for (Step step : steps) {
      if (step instanceof Step.Write write) {
        stores.add(write.target().store());
      } else if (step instanceof Step.ForEach loop) {
        stores.addAll(loop.body().stores());
      }
    }
    return stores;
  }

  /** Collects the parts of a routine. */
  static final class Builder {
    private final Map<Expr, Slot> reads = new LinkedHashMap<>();
    private final List<Step> steps = new ArrayList<>();
    private final Map<Expr, String> names;

    Builder(Map<Expr, String> names) {
      this.names = new LinkedHashMap<>(names);
    }

    Builder read(Slot.Store store, List<Expr> variables) {
      for (int i = 0; i < variables.size(); i++) {
        reads.put(variables.get(i), new Slot(store, i));
      }
      return this;
    }

    Builder read(Slot slot, Expr variable) {
      reads.put(variable, slot);
      return this;
    }

    Builder write(Slot.Store store, List<Expr> values) {
      for (int i = 0; i < values.size(); i++) {
        add(new Step.Write(new Slot(store, i), values.get(i)));
      }
      return this;
    }

    Builder add(Step step) {
      steps.add(step);
      return this;
    }

    Builder remark(String text) {
      return add(new Step.Remark(text));
    }

    /** Names a value, unless the user has named it already. */
    Expr name(String name, Expr value) {
      names.putIfAbsent(value, name);
      return value;
    }

    Routine build() {
      Formulas expanded = ExpandPowers.apply(new Routine(reads, steps, names).formulas());
      Iterator<Expr> values = expanded.roots().iterator();
      return new Routine(
          Collections.unmodifiableMap(reads),
          steps.stream().map(step -> step.map(value -> values.next())).toList(),
          expanded.names());
    }
  }
}
