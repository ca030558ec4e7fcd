package org.clfgen.emit.c;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.clfgen.emit.print.CodeStatement;
import org.clfgen.emit.print.StagePrinter;
import org.clfgen.law.ControllerLaw;
import org.clfgen.law.Slot.Store;
import org.clfgen.law.Stage;

/** The calls that take a controller through its stages. Whatever does not last is on the stack. */
final class CCalls implements StagePrinter.Calls {
  static final Map<String, String> OWN = Map.of("learned", "controller->learned");

  private final CFunctions functions;
  private final ControllerLaw law;
  private final String prefix;
  private final boolean hasSignals;
  private final CFunctions.Call lawCall;
  private boolean readsApplied;

  CCalls(CFunctions functions, ControllerLaw law, String prefix, boolean hasSignals) {
    this.functions = functions;
    this.law = law;
    this.prefix = prefix;
    this.hasSignals = hasSignals;
    Map<Store, String> written = Map.of(Store.LEAK, "*leak", Store.STIFFNESS, "*stiffness");
    this.lawCall = functions.define(statusType(), "law", law.law(), written);
    this.readsApplied = lawCall.uses(CFunctions.name(Store.APPLIED));
  }

  CFunctions.Call lawCall() {
    return lawCall;
  }

  /** Whether anything that has been printed reads the applied input. */
  boolean readsApplied() {
    return readsApplied;
  }

  /** The body of a function. */
  String body(List<Stage> stages) {
    List<CodeStatement> body = new ArrayList<>(lawResults());
    if (stages.stream().anyMatch(Stage.Copy.class::isInstance)) {
      body.add(new CodeStatement.Simple(functions.type() + " saved[" + law.savedSize() + "]"));
    }
    body.addAll(StagePrinter.print(stages, functions, this));
    return CText.body(body);
  }

  /** Declares what the law writes besides the input. */
  List<CodeStatement> lawResults() {
    List<CodeStatement> declarations = new ArrayList<>();
    String zero = functions.number(0);
    if (law.ratedSize() > 0) {
      declarations.add(
          new CodeStatement.Simple(functions.type() + " rate[" + law.ratedSize() + "] = {0}"));
    }
    int handed = law.extensions().handed().size();
    if (handed > 0) {
      declarations.add(
          new CodeStatement.Simple(functions.type() + " handed[" + handed + "] = {0}"));
    }
    for (String scalar : List.of("leak", "stiffness")) {
      if (lawCall.uses(scalar)) {
        declarations.add(new CodeStatement.Simple(functions.type() + " " + scalar + " = " + zero));
      }
    }
    return declarations;
  }

  @Override
  public String statusType() {
    return "clf_status";
  }

  @Override
  public String faultType() {
    return "clf_fault";
  }

  @Override
  public String law() {
    return lawCall.with(OWN);
  }

  @Override
  public String attempt(Stage.Attempt attempt) {
    CFunctions.Call call =
        functions.define(
            faultType(), attempt.name(), attempt.routine(), Map.of(Store.ARGUMENT, "dt"));
    readsApplied |= call.uses(CFunctions.name(Store.APPLIED));
    return call.with(OWN);
  }

  @Override
  public String fail(String cause) {
    return "clf_fail(controller, " + cause + ", input)";
  }

  @Override
  public String anyNotFinite(Store array) {
    if (array == Store.SIGNALS && !hasSignals) {
      return "";
    }
    String length = prefix + (array == Store.SIGNALS ? "_SIGNALS" : "_STATES");
    return "!clf_all_finite(" + place(array) + ", " + length + ")";
  }

  @Override
  public String copy(Stage.Copy copy) {
    return "clf_copy(" + place(copy.from()) + ", " + place(copy.to()) + ", " + copy.count() + ")";
  }

  private static String place(Store array) {
    return OWN.getOrDefault(CFunctions.name(array), CFunctions.name(array));
  }
}
