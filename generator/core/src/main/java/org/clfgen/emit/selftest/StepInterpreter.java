package org.clfgen.emit.selftest;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.clfgen.law.Cell;
import org.clfgen.law.ControllerLaw;
import org.clfgen.law.Fault;
import org.clfgen.law.Routine;
import org.clfgen.law.Slot.Store;
import org.clfgen.law.Stage;
import org.clfgen.law.Status;
import org.clfgen.model.Model;
import org.clfgen.model.Range;

/** Takes one step of a controller, and holds what came of it. */
final class StepInterpreter implements Stage.Visitor {
  /** The arguments of a step. */
  static final class Given {
    final double dt;
    final double[] state;
    final double[] signals;
    final double[] learned;

    Given(double dt, double[] state, double[] signals, double[] learned) {
      this.dt = dt;
      this.state = state;
      this.signals = signals;
      this.learned = learned;
    }

    double[] all() {
      return Doubles.concat(new double[] {dt}, state, signals, learned);
    }
  }

  final Given given;

  private final Model model;
  private final ControllerLaw law;
  private final RoutineInterpreter routines;
  private final DoubleUnaryOperator error;
  private final Map<Store, double[]> stores = new EnumMap<>(Store.class);
  private final double lyapunov;
  private Status status = Status.FAULT;
  private Fault fault = Fault.NONE;

  StepInterpreter(
      Model model,
      ControllerLaw law,
      RoutineInterpreter routines,
      Given given,
      DoubleUnaryOperator error) {
    this.model = model;
    this.law = law;
    this.routines = routines;
    this.given = given;
    this.error = error;
    double[] input = new double[model.plant().inputs().size()];
    stores.put(Store.STATE, given.state);
    stores.put(Store.SIGNALS, given.signals);
    stores.put(Store.LEARNED, given.learned.clone());
    stores.put(Store.INPUT, input);
    stores.put(Store.APPLIED, input);
    stores.put(Store.LEVERAGE, input.clone());
    stores.put(Store.RATE, new double[law.ratedSize()]);
    stores.put(Store.SAVED, new double[law.savedSize()]);
    stores.put(Store.HANDED, new double[law.extensions().handed().size()]);
    stores.put(Store.ARGUMENT, new double[] {given.dt});
    stores.put(Store.LEAK, new double[1]);
    stores.put(Store.STIFFNESS, new double[1]);
    lyapunov = run(law.lyapunov()).returned();
    run(Stage.step(law));
  }

  Status status() {
    return status;
  }

  Fault fault() {
    return fault;
  }

  double[] learned() {
    return array(Store.LEARNED);
  }

  /** In the order of {@link TestVector#expected}. */
  double[] results() {
    return Doubles.concat(new double[] {lyapunov}, array(Store.INPUT), learned());
  }

  @Override
  public void runLaw() {
    status = run(law.law()).result(Status.class);
  }

  @Override
  public void when(Stage.When stage) {
    if (status == stage.status()) {
      run(stage.then());
    }
  }

  @Override
  public void requireFinite(Stage.RequireFinite stage) {
    if (!Arrays.stream(array(stage.array())).allMatch(Double::isFinite)) {
      fail(new Stage.Fail(stage.cause()));
    }
  }

  @Override
  public void fail(Stage.Fail stage) {
    status = Status.FAULT;
    fault = stage.cause();
    List<Range> limits = law.inputLimits(model);
    Arrays.setAll(array(Store.INPUT), i -> limits.get(i).clip(0));
    List<Cell> cells = law.extensions().cells();
    for (int i = 0; i < cells.size(); i++) {
      if (cells.get(i).lifetime() == Cell.Lifetime.SAMPLE) {
        learned()[law.ratedSize() + i] = law.precision().round(cells.get(i).start());
      }
    }
  }

  @Override
  public void copy(Stage.Copy stage) {
    System.arraycopy(array(stage.from()), 0, array(stage.to()), 0, stage.count());
  }

  @Override
  public void attempt(Stage.Attempt stage) {
    Fault cause = run(stage.routine()).result(Fault.class);
    if (cause != Fault.NONE) {
      run(stage.undo());
      fail(new Stage.Fail(cause));
    }
  }

  private void run(List<Stage> stages) {
    for (int i = 0; i < stages.size() && fault == Fault.NONE; i++) {
      stages.get(i).accept(this);
    }
  }

  private RoutineInterpreter.Run run(Routine routine) {
    return routines.run(routine, stores, error);
  }

  private double[] array(Store store) {
    return Objects.requireNonNull(stores.get(store));
  }
}
