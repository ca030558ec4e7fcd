package org.clfgen.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.clfgen.Cases;
import org.clfgen.Compiled;
import org.clfgen.algebra.Expr;
import org.clfgen.core.Analysis;
import org.clfgen.core.Clfgen;
import org.clfgen.core.Generated;
import org.clfgen.core.Settings;
import org.clfgen.emit.JavaSource;
import org.clfgen.law.Cell.Lifetime;
import org.clfgen.model.Model;
import org.clfgen.runtime.Controller;
import org.clfgen.runtime.Fault;
import org.clfgen.runtime.SnapshotException;
import org.clfgen.runtime.Status;
import org.clfgen.source.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Cells, the update, lumps and readouts, with formulas whose values are easy to foresee. */
class ExtensionsTest {
  private static final Model OUTPUT = Cases.model(Extended.MODEL);
  private static final Generated CODE =
      Cases.generate(OUTPUT, Extended.law(OUTPUT, Precision.DOUBLE));
  private static final Compiled COMPILED = Compiled.of(CODE);
  private static final int TOTAL = 0;
  private static final int STEPS = 1;
  private static final int LAST = 2;

  private final Controller controller = COMPILED.controller(0.5);
  private final double[] u = new double[1];

  private Status step(double x, double w) {
    return controller.step(new double[] {x}, new double[] {w}, u);
  }

  @Test
  void theUpdateFollowsTheEulerStepAndReadsBeforeItWrites() {
    assertThat(step(1, 5)).isEqualTo(Status.ADAPTING);

    assertThat(controller.estimate(0)).isEqualTo(1 / (2 + 0.5 + 5));
    assertThat(controller.target(TOTAL)).isEqualTo(0.5 * 2.5);
    assertThat(controller.target(LAST)).isEqualTo(u[0]).isEqualTo(-2.5);
  }

  @Test
  void theUpdateRunsAtEveryStatusButOnlyInAStep() {
    double[] x = {1};
    double[] w = {0};
    double[] rate = new double[4];

    assertThat(step(0, 0)).isEqualTo(Status.AT_REST);
    assertThat(step(9, 0)).isEqualTo(Status.SATURATED);
    controller.step(x, w, u, 0);
    controller.adapt(x, w, new double[] {3});
    controller.control(x, w, u);
    controller.rates(x, w, controller.signature().learnedStart(), u, rate);

    assertThat(controller.target(STEPS)).isEqualTo(4);
    assertThat(controller.target(LAST)).isEqualTo(3);
    assertThat(rate).containsExactly(1, 0, 0, 0);
  }

  @Test
  void anUpdateThatFailsUndoesTheWholeStep() {
    step(1, 0);
    double before = controller.estimate(0);

    assertThat(step(1, 1)).isEqualTo(Status.FAULT);

    assertThat(controller.lastFault()).isEqualTo(Fault.OVERFLOW);
    assertThat(u).containsExactly(0);
    assertThat(controller.estimate(0)).isEqualTo(before);
    assertThat(controller.target(STEPS)).isEqualTo(1);
    assertThat(controller.target(LAST)).isEqualTo(-7);
  }

  @Test
  void theUpdateIsHandedWhatTheLawSawBeforeTheEulerStep() {
    Expr k = OUTPUT.plant().theta().get(0);
    Expr seen = OUTPUT.graph().variable("seen");
    Cell cell = new Cell(OUTPUT.graph().variable("cell"), 0, Lifetime.RUN);
    Controller handing =
        showing(
            List.of(cell),
            List.of(new Extensions.Handed(k.pow(2), seen)),
            Map.of(cell.symbol(), seen));

    assertThat(handing.step(new double[] {1}, new double[1], u)).isEqualTo(Status.ADAPTING);
    assertThat(handing.estimate(0)).isEqualTo(3);
    assertThat(handing.target(0)).isEqualTo(4);

    assertThat(handing.step(new double[] {0}, new double[1], u)).isEqualTo(Status.AT_REST);
    assertThat(handing.target(0)).isEqualTo(9);
  }

  @Test
  void fleetingCellsStartAgainOnlyWhenTheUpdateOverflows() {
    Expr w = OUTPUT.plant().w().get(0);
    List<Cell> cells =
        Stream.of(
                Lifetime.FLEETING,
                Lifetime.KEPT,
                Lifetime.FLEETING,
                Lifetime.FLEETING,
                Lifetime.RUN)
            .map(lifetime -> new Cell(OUTPUT.graph().variable("cell"), 0, lifetime))
            .toList();
    Map<Expr, Expr> next = new HashMap<>();
    cells.forEach(cell -> next.put(cell.symbol(), cell.symbol().plus(w.pow(2))));
    Controller sums = showing(cells, List.of(), next);

    sums.step(new double[] {1}, new double[] {3}, u);
    sums.step(new double[] {Double.NaN}, new double[] {3}, u);
    assertThat(IntStream.range(0, 5).mapToDouble(sums::target)).containsOnly(9.0);

    assertThat(sums.step(new double[] {1}, new double[] {1e200}, u)).isEqualTo(Status.FAULT);
    assertThat(IntStream.range(0, 5).mapToDouble(sums::target))
        .containsExactly(0.0, 9.0, 0.0, 0.0, 9.0);
  }

  /** A controller with the period 1, whose targets are its cells. */
  private static Controller showing(
      List<Cell> cells, List<Extensions.Handed> handed, Map<Expr, Expr> next) {
    List<Extensions.Output> outputs =
        IntStream.range(0, cells.size())
            .mapToObj(i -> new Extensions.Output("y[" + (i + 1) + "]", 1, cells.get(i).symbol()))
            .toList();
    Extensions.Update update =
        new Extensions.Update(OUTPUT.graph().variable("dt"), handed, next, Map.of());
    Extensions extensions =
        new Extensions(Optional.empty(), cells, Optional.of(update), List.of(), outputs);
    return Compiled.of(
            Cases.generate(OUTPUT, ControllerLaw.of(OUTPUT, extensions, Precision.DOUBLE)))
        .controller(1);
  }

  @Test
  void onlyKeptCellsSurviveARestart() throws SnapshotException {
    step(1, 0);
    byte[] snapshot = controller.snapshot();
    step(1, 0);

    controller.restore(snapshot);

    assertThat(controller.estimate(0)).isEqualTo(1 / 2.5);
    assertThat(controller.target(TOTAL)).isEqualTo(1.25);
    assertThat(controller.target(STEPS)).isZero();
    assertThat(controller.target(LAST)).isEqualTo(-7);
  }

  @Test
  void usersKeepTheirOwnNames() {
    assertThat(controller.signature().unknowns()).containsExactly("mass", "hidden");
    assertThat(controller.signature().lumps()).containsExactly("k");
    assertThat(controller.signature().guess(1)).isEqualTo(3);
    assertThat(controller.signature().outputScale(LAST)).isEqualTo(3);
    assertThat(controller.estimate(1)).isNaN();
    assertThat(controller.uncertainty(0)).isEqualTo(2);
    assertThat(controller.uncertaintyAt(0, new double[] {4, 0, 3, 0})).isEqualTo(7);
    String user =
        "package clf.generated; class User { int i = Output.OutputIndex.q(2)"
            + " + Output.OutputIndex.sin_x + Output.Unknown.mass + Output.OUTPUTS; }";
    Compiled.of(CODE, new JavaSource("clf.generated", "User", user));
  }

  /** A thousand cells need several methods, each of which could read what another has written. */
  @ParameterizedTest
  @ValueSource(ints = {3, 1000})
  void cellsCanShiftInARing(int count) {
    List<Cell> cells = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      cells.add(new Cell(OUTPUT.graph().variable("cell" + i), i, Lifetime.RUN));
    }
    Map<Expr, Expr> next = new HashMap<>();
    for (int i = 0; i < count; i++) {
      next.put(cells.get((i + 1) % count).symbol(), cells.get(i).symbol());
    }
    Controller ring = showing(cells, List.of(), next);

    ring.step(new double[1], new double[1], u);

    for (int i = 0; i < count; i++) {
      assertThat(ring.target((i + 1) % count)).isEqualTo(i);
    }
    assertThat(ring.uncertainty(0)).isNaN();
  }

  @Test
  void aLyapunovFunctionMayReadTheSignals() {
    Analysis tracking =
        Clfgen.analyze(
            new Source(
                "Tracker.clf",
                "state x; input u; signal w; x' = u; track x = w; clf (x - w)^2; control min_norm(rate = 1)"),
            Settings.DEFAULT);
    Controller tracker = Compiled.of(Clfgen.generate(tracking)).controller(1);

    assertThat(tracker.lyapunovWith(new double[] {5}, new double[] {2})).isEqualTo(9);
    assertThatIllegalStateException()
        .isThrownBy(() -> tracker.lyapunov(new double[1]))
        .withMessageContaining("lyapunovWith");
    assertThat(controller.lyapunovWith(new double[] {4}, new double[1]))
        .isEqualTo(controller.lyapunov(new double[] {4}));
  }
}
