package org.clfgen.law;

import java.util.ArrayList;
import java.util.List;

/**
 * One part of a controller's step, which calls the routines in their order and deals with faults.
 * The first stage runs the law, and its status is the step's unless a stage fails.
 *
 * <p>To fail is to record the cause, write the safe input, restart the cells that hold the previous
 * sample, and end with {@link Status#FAULT}.
 */
public sealed interface Stage {
  void accept(Visitor visitor);

  /** One method for each kind of stage. */
  interface Visitor {
    void runLaw();

    void when(When stage);

    void requireFinite(RequireFinite stage);

    void fail(Fail stage);

    void copy(Copy stage);

    void attempt(Attempt stage);
  }

  /** Computes the input and the rates, and leaves the learned state as it is. */
  static List<Stage> control() {
    return List.of(
        new RunLaw(),
        new When(
            Status.FAULT,
            List.of(
                new RequireFinite(Slot.Store.STATE, Fault.BAD_MEASUREMENT),
                new RequireFinite(Slot.Store.SIGNALS, Fault.BAD_MEASUREMENT),
                new Fail(Fault.OVERFLOW))));
  }

  /** Controls, then learns: all or nothing, so an update that fails undoes the Euler step. */
  static List<Stage> step(ControllerLaw law) {
    List<Stage> stages = new ArrayList<>(control());
    List<Stage> undo = new ArrayList<>();
    if (law.savedSize() > 0) {
      stages.add(new Copy(Slot.Store.LEARNED, Slot.Store.SAVED, law.savedSize()));
      undo.add(new Copy(Slot.Store.SAVED, Slot.Store.LEARNED, law.savedSize()));
    }
    law.advance()
        .map(routine -> new Attempt("eulerStep", routine, List.of()))
        .ifPresent(attempt -> stages.add(new When(Status.ADAPTING, List.of(attempt))));
    law.update().ifPresent(routine -> stages.add(new Attempt("update", routine, undo)));
    return stages;
  }

  record RunLaw() implements Stage {
    @Override
    public void accept(Visitor visitor) {
      visitor.runLaw();
    }
  }

  /** Stages that run only if the law gave this status. */
  record When(Status status, List<Stage> then) implements Stage {
    @Override
    public void accept(Visitor visitor) {
      visitor.when(this);
    }
  }

  /** Fails unless all of an array is finite. */
  record RequireFinite(Slot.Store array, Fault cause) implements Stage {
    @Override
    public void accept(Visitor visitor) {
      visitor.requireFinite(this);
    }
  }

  record Fail(Fault cause) implements Stage {
    @Override
    public void accept(Visitor visitor) {
      visitor.fail(this);
    }
  }

  /** Copies the start of an array. */
  record Copy(Slot.Store from, Slot.Store to, int count) implements Stage {
    @Override
    public void accept(Visitor visitor) {
      visitor.copy(this);
    }
  }

  /** Runs a routine that ends with a {@link Fault}. Unless that is none, undoes and fails. */
  record Attempt(String name, Routine routine, List<Stage> undo) implements Stage {
    @Override
    public void accept(Visitor visitor) {
      visitor.attempt(this);
    }
  }
}
