package org.clfgen.law;

import java.util.List;
import java.util.function.UnaryOperator;
import org.clfgen.algebra.Expr;

/** One effect of a routine. The values that it needs are computed on demand. */
public sealed interface Step {
  void accept(Visitor visitor);

  default List<Expr> values() {
    return List.of();
  }

  /** The same effect with other formulas for its values. */
  default Step map(UnaryOperator<Expr> change) {
    return this;
  }

  /** One method for each kind of step. */
  interface Visitor {
    void remark(Remark step);

    void write(Write step);

    void exit(Exit step);

    void solveLimits(SolveLimits step);

    void exitIfUnsolved();

    void forEach(ForEach step);

    void end(End step);

    void returnValue(Return step);
  }

  /** Says what the next steps do, for the reader. */
  record Remark(String text) implements Step {
    @Override
    public void accept(Visitor visitor) {
      visitor.remark(this);
    }
  }

  record Write(Slot target, Expr value) implements Step {
    @Override
    public void accept(Visitor visitor) {
      visitor.write(this);
    }

    @Override
    public List<Expr> values() {
      return List.of(value);
    }

    @Override
    public Step map(UnaryOperator<Expr> change) {
      return new Write(target, change.apply(value));
    }
  }

  /**
   * Ends the routine if the value passes the test.
   *
   * @param cleared slots that are set to 0 on the way out
   */
  record Exit(Test test, Expr value, Result result, List<Slot> cleared) implements Step {
    public Exit(Test test, Expr value, Result result) {
      this(test, value, result, List.of());
    }

    @Override
    public void accept(Visitor visitor) {
      visitor.exit(this);
    }

    @Override
    public List<Expr> values() {
      return List.of(value);
    }

    @Override
    public Step map(UnaryOperator<Expr> change) {
      return new Exit(test, change.apply(value), result, cleared);
    }
  }

  /** Replaces the nominal input by the nearest within the limits that meets a + b·u ≤ 0. */
  record SolveLimits(Expr a) implements Step {
    @Override
    public void accept(Visitor visitor) {
      visitor.solveLimits(this);
    }

    @Override
    public List<Expr> values() {
      return List.of(a);
    }

    @Override
    public Step map(UnaryOperator<Expr> change) {
      return new SolveLimits(change.apply(a));
    }
  }

  /** Ends the routine as saturated if {@link SolveLimits} found no such input. */
  record ExitIfUnsolved() implements Step {
    @Override
    public void accept(Visitor visitor) {
      visitor.exitIfUnsolved();
    }
  }

  /**
   * Runs a body {@code count} times, each time with the slots of all arrays one further on. An exit
   * from the body ends the whole routine.
   */
  record ForEach(int count, Routine body) implements Step {
    @Override
    public void accept(Visitor visitor) {
      visitor.forEach(this);
    }
  }

  record End(Result result) implements Step {
    @Override
    public void accept(Visitor visitor) {
      visitor.end(this);
    }
  }

  record Return(Expr value) implements Step {
    @Override
    public void accept(Visitor visitor) {
      visitor.returnValue(this);
    }

    @Override
    public List<Expr> values() {
      return List.of(value);
    }

    @Override
    public Step map(UnaryOperator<Expr> change) {
      return new Return(change.apply(value));
    }
  }

  /** What an {@link Exit} asks of its value. */
  enum Test {
    NOT_FINITE,
    NOT_POSITIVE,
    POSITIVE
  }
}
