package org.clfgen.validate;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.clfgen.law.Result;
import org.clfgen.law.Routine;
import org.clfgen.law.Slot.Store;
import org.clfgen.law.Status;
import org.clfgen.law.Step;
import org.clfgen.model.Range;

/**
 * Runs a routine at one point. It notes the first exit and goes on, so that the rates are compared
 * at rest and in saturation too.
 */
final class Interpreter implements Step.Visitor {
  private final Evaluation values;
  private final List<Range> limits;
  private final MathContext digits;
  private final Map<Store, Map<Integer, BigDecimal>> stores = new EnumMap<>(Store.class);
  private Optional<Result> result = Optional.empty();
  private boolean unsolved;

  /** Leaves what a routine returns in {@link Store#VALUES}. */
  Interpreter(Routine routine, Evaluation values, List<Range> limits, MathContext digits) {
    this.values = values;
    this.limits = limits;
    this.digits = digits;
    routine.steps().forEach(step -> step.accept(this));
  }

  Optional<Status> status() {
    return result.filter(Status.class::isInstance).map(Status.class::cast);
  }

  Map<Integer, BigDecimal> written(Store store) {
    return stores.computeIfAbsent(store, key -> new TreeMap<>());
  }

  @Override
  public void remark(Step.Remark step) {}

  @Override
  public void write(Step.Write step) {
    written(step.target().store()).put(step.target().index(), values.of(step.value()));
  }

  @Override
  public void exit(Step.Exit step) {
    // A value that is not finite has thrown.
    int sign = values.of(step.value()).signum();
    boolean leaves =
        switch (step.test()) {
          case NOT_FINITE -> false;
          case NOT_POSITIVE -> sign <= 0;
          case POSITIVE -> sign > 0;
        };
    if (leaves) {
      leave(step.result());
    }
  }

  /** The solver itself is fixed code with tests of its own; its arguments are what is checked. */
  @Override
  public void solveLimits(Step.SolveLimits step) {
    LeastInput problem =
        new LeastInput(
            values.of(step.a()),
            List.copyOf(written(Store.LEVERAGE).values()),
            List.copyOf(written(Store.INPUT).values()),
            limits,
            digits);
    List<BigDecimal> u = problem.solve();
    written(Store.INPUT).replaceAll((i, nominal) -> u.get(i));
    unsolved = problem.isExhausted(u) && problem.excess(u).signum() > 0;
  }

  @Override
  public void exitIfUnsolved() {
    if (unsolved) {
      leave(Status.SATURATED);
    }
  }

  @Override
  public void forEach(Step.ForEach step) {
    throw new IllegalArgumentException("no law has a loop");
  }

  @Override
  public void end(Step.End step) {
    leave(step.result());
  }

  @Override
  public void returnValue(Step.Return step) {
    written(Store.VALUES).put(0, values.of(step.value()));
  }

  private void leave(Result reached) {
    result = result.or(() -> Optional.of(reached));
  }
}
