package org.clfgen.emit.print;

import java.util.ArrayList;
import java.util.List;
import org.clfgen.law.Fault;
import org.clfgen.law.Slot;
import org.clfgen.law.Stage;
import org.clfgen.law.Status;

/** Prints the function that takes a controller through the stages of a step. */
public final class StagePrinter implements Stage.Visitor {
  /** The calls of one language. */
  public interface Calls {
    String statusType();

    String faultType();

    String law();

    /** Defines the function that an attempt runs, and returns its call. */
    String attempt(Stage.Attempt attempt);

    /** The call that fails for a cause, and gives the status. */
    String fail(String cause);

    /** The condition that an array holds a NaN or an infinity; empty if it holds nothing. */
    String anyNotFinite(Slot.Store array);

    String copy(Stage.Copy copy);
  }

  private final Syntax syntax;
  private final Calls calls;
  private final List<CodeStatement> statements = new ArrayList<>();

  private StagePrinter(Syntax syntax, Calls calls) {
    this.syntax = syntax;
    this.calls = calls;
  }

  public static List<CodeStatement> print(List<Stage> stages, Syntax syntax, Calls calls) {
    List<CodeStatement> body = new StagePrinter(syntax, calls).nested(stages);
    body.add(new CodeStatement.Simple("return status"));
    return body;
  }

  @Override
  public void runLaw() {
    statements.add(new CodeStatement.Simple(calls.statusType() + " status = " + calls.law()));
  }

  @Override
  public void when(Stage.When stage) {
    Status status = stage.status();
    addIf("status == " + syntax.constant(status), nested(stage.then()));
  }

  @Override
  public void requireFinite(Stage.RequireFinite stage) {
    String condition = calls.anyNotFinite(stage.array());
    if (!condition.isEmpty()) {
      addIf(condition, List.of(failure(syntax.constant(stage.cause()))));
    }
  }

  @Override
  public void fail(Stage.Fail stage) {
    statements.add(failure(syntax.constant(stage.cause())));
  }

  @Override
  public void copy(Stage.Copy stage) {
    statements.add(new CodeStatement.Simple(calls.copy(stage)));
  }

  @Override
  public void attempt(Stage.Attempt stage) {
    statements.add(
        new CodeStatement.Simple(calls.faultType() + " cause = " + calls.attempt(stage)));
    List<CodeStatement> undo = nested(stage.undo());
    undo.add(failure("cause"));
    addIf("cause != " + syntax.constant(Fault.NONE), undo);
  }

  private List<CodeStatement> nested(List<Stage> stages) {
    StagePrinter inner = new StagePrinter(syntax, calls);
    stages.forEach(stage -> stage.accept(inner));
    return inner.statements;
  }

  private CodeStatement failure(String cause) {
    return new CodeStatement.Simple("return " + calls.fail(cause));
  }

  private void addIf(String condition, List<CodeStatement> body) {
    statements.add(new CodeStatement.Block("if (" + condition + ")", body));
  }
}
