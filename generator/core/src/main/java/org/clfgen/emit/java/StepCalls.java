package org.clfgen.emit.java;

import java.util.EnumMap;
import java.util.Map;
import org.clfgen.emit.print.StagePrinter;
import org.clfgen.law.Slot.Store;
import org.clfgen.law.Stage;
import org.clfgen.runtime.Fault;

/** The calls in a controller's method {@code sample}. */
record StepCalls(Methods methods, boolean hasSignals) implements StagePrinter.Calls {
  @Override
  public String statusType() {
    return JavaSyntax.STATUS;
  }

  @Override
  public String faultType() {
    return JavaSyntax.FAULT;
  }

  @Override
  public String law() {
    return "law(state, signals, learned, applied, input, rate)";
  }

  @Override
  public String attempt(Stage.Attempt attempt) {
    Map<Store, String> stores = new EnumMap<>(ControllerClass.STORES);
    stores.putAll(Map.of(Store.ARGUMENT, "dt", Store.LEAK, "leak", Store.STIFFNESS, "stiffness"));
    return methods.helper(attempt.name(), Fault.class, attempt.routine(), stores);
  }

  @Override
  public String fail(String cause) {
    return "fault(" + cause + ", input)";
  }

  @Override
  public String anyNotFinite(Store array) {
    return array == Store.SIGNALS && !hasSignals
        ? ""
        : "!allFinite(" + ControllerClass.STORES.get(array) + ")";
  }

  @Override
  public String copy(Stage.Copy copy) {
    return "%s.arraycopy(%s, 0, %s, 0, %s)"
        .formatted(
            JavaSyntax.SYSTEM,
            ControllerClass.STORES.get(copy.from()),
            ControllerClass.STORES.get(copy.to()),
            copy.count());
  }
}
