package org.clfgen.emit.selftest;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.clfgen.algebra.Constants;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Op;
import org.clfgen.algebra.OpKind;
import org.clfgen.emit.schedule.Schedule;
import org.clfgen.law.Precision;
import org.clfgen.law.Result;
import org.clfgen.law.Routine;
import org.clfgen.law.Slot;
import org.clfgen.law.Status;
import org.clfgen.law.Step;
import org.clfgen.runtime.LimitedMinNorm;
import org.jspecify.annotations.Nullable;

/** Runs routines on arrays, in the order in which printed code does. */
final class RoutineInterpreter {
  private final Precision precision;
  private final LimitedMinNorm solver;
  private final Constants exact = new Constants();
  private final Map<Expr, Double> constants = new HashMap<>();
  private final IdentityHashMap<Routine, Schedule> schedules = new IdentityHashMap<>();

  RoutineInterpreter(Precision precision, LimitedMinNorm solver) {
    this.precision = precision;
    this.solver = solver;
  }

  /**
   * Runs a routine to its end.
   *
   * @param error changes each result that has to be rounded, before it is
   */
  Run run(Routine routine, Map<Slot.Store, double[]> stores, DoubleUnaryOperator error) {
    return new Run(routine, stores, error, 0).toEnd();
  }

  /** One call of a routine, or one pass through a loop. */
  final class Run implements Step.Visitor {
    private final Schedule schedule;
    private final Map<Slot.Store, double[]> stores;
    private final DoubleUnaryOperator error;
    private final int shift;
    private final Map<Expr, Double> variables = new HashMap<>();
    private boolean saturated;
    private @Nullable Result result;
    private double returned = Double.NaN;

    private Run(
        Routine routine, Map<Slot.Store, double[]> stores, DoubleUnaryOperator error, int shift) {
      this.schedule = schedules.computeIfAbsent(routine, Schedule::new);
      this.stores = stores;
      this.error = error;
      this.shift = shift;
    }

    <R extends Result> R result(Class<R> kind) {
      return kind.cast(Objects.requireNonNull(result));
    }

    double returned() {
      return returned;
    }

    private Run toEnd() {
      for (int i = 0; i < schedule.lines().size() && result == null; i++) {
        Schedule.Line line = schedule.lines().get(i);
        if (line instanceof Schedule.Let let) {
          variables.put(let.value(), value(let.value()));
        } else if (line instanceof Schedule.Do action) {
          action.step().accept(this);
        }
      }
      return this;
    }

    @Override
    public void remark(Step.Remark step) {}

    @Override
    public void write(Step.Write step) {
      array(step.target().store())[index(step.target())] = value(step.value());
    }

    @Override
    public void exit(Step.Exit step) {
      double value = value(step.value());
      boolean passes =
          switch (step.test()) {
            case NOT_FINITE -> !Double.isFinite(value);
            case NOT_POSITIVE -> value <= 0;
            case POSITIVE -> value > 0;
          };
      if (passes) {
        step.cleared().forEach(slot -> array(slot.store())[index(slot)] = 0);
        result = step.result();
      }
    }

    @Override
    public void solveLimits(Step.SolveLimits step) {
      double[] input = array(Slot.Store.INPUT);
      saturated = solver.solve(value(step.a()), array(Slot.Store.LEVERAGE), input);
      for (int i = 0; i < input.length; i++) {
        input[i] = precision.round(error.applyAsDouble(input[i]));
      }
    }

    @Override
    public void exitIfUnsolved() {
      result = saturated ? Status.SATURATED : null;
    }

    @Override
    public void forEach(Step.ForEach step) {
      for (int i = 0; i < step.count() && result == null; i++) {
        result = new Run(step.body(), stores, error, i).toEnd().result;
      }
    }

    @Override
    public void end(Step.End step) {
      result = step.result();
    }

    @Override
    public void returnValue(Step.Return step) {
      returned = value(step.value());
    }

    /** Recurses only within one line. */
    private double value(Expr node) {
      if (node.isConstant()) {
        return constants.computeIfAbsent(node, constant -> precision.round(exact.round(constant)));
      }
      Double held = variables.get(node);
      if (held != null) {
        return held;
      }
      if (node.op() == Op.VARIABLE) {
        Slot slot = Objects.requireNonNull(schedule.routine().reads().get(node));
        return array(slot.store())[index(slot)];
      }
      double value = node.op().apply(operand(node, 0), operand(node, 1), operand(node, 2));
      return switch (OpKind.of(node)) {
        case NUMBER, PI, VARIABLE, NEGATE, ABS, SIGN, ROUND, MIN, MAX, IF_POSITIVE, IF_ZERO ->
            value;
        case ADD, SUBTRACT, MULTIPLY, DIVIDE, POWER, CBRT, FUNCTION, ATAN2 ->
            precision.round(error.applyAsDouble(value));
      };
    }

    private double operand(Expr node, int index) {
      return index < node.op().arity() ? value(node.operand(index)) : 0;
    }

    private double[] array(Slot.Store store) {
      return Objects.requireNonNull(stores.get(store));
    }

    private int index(Slot slot) {
      return slot.store().isScalar() ? 0 : slot.index() + shift;
    }
  }
}
