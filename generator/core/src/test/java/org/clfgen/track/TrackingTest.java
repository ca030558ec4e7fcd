package org.clfgen.track;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.clfgen.Cases;
import org.clfgen.Compiled;
import org.clfgen.check.Verdict;
import org.clfgen.check.Verdicts;
import org.clfgen.core.Analysis;
import org.clfgen.core.Clfgen;
import org.clfgen.runtime.Controller;
import org.clfgen.runtime.Sample;
import org.clfgen.runtime.Scenario;
import org.clfgen.runtime.Simulation;
import org.clfgen.source.Code;
import org.clfgen.source.Diagnostic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrackingTest {
  private static final String CART =
      """
      state x in [0, 10], v in [-5, 5]
      input u in [-100, 100]
      signal goal in [0, 10]
      unknown m in [1, 3], load in [-4, 4]
      x' = v
      m*v' = u - load
      track x = goal
      clf auto
      control min_norm(rate = 4)
      adapt auto
      scenario s(duration = 12, period = 0.005) { x = 1, goal = 7, m = 2.8, load = 3 }
      """;

  private static Compiled compile(String text) {
    return Compiled.of(Clfgen.generate(Cases.analyze(text)));
  }

  private static Sample run(String text, Simulation.Observer observer) {
    Compiled code = compile(text);
    Scenario scenario = code.plant().scenarios().get(0);
    return new Simulation(code.controller(scenario.period().orElse(1)), code.plant(), scenario)
        .run(observer);
  }

  private static List<String> notes(String text) {
    return Cases.analyze(text).model().orElseThrow().tracking().orElseThrow().notes();
  }

  @Test
  void aSetPointIsShapedFromTheMeasuredOutputAtTheStartAndAfterAReset() {
    Controller controller = compile(CART).controller(0.005);
    double[] u = new double[1];
    double last = 2;
    for (int k = 0; k < 2000; k++) {
      controller.step(new double[] {2, 0}, new double[] {7}, u);
      assertThat(controller.target(0)).isBetween(last, k == 0 ? 2.001 : 7);
      last = controller.target(0);
    }
    assertThat(last).isCloseTo(7, within(1e-5));

    controller.reset();
    controller.step(new double[] {9, 0}, new double[] {7}, u);
    assertThat(controller.target(0)).isCloseTo(9, within(1e-3));
  }

  @Test
  void aWildTargetOrFirstSampleDoesNotThrowTheShaperOutForGood() {
    Controller controller = compile(CART).controller(0.005);
    double[] u = new double[1];
    controller.step(new double[] {1e100, 0}, new double[] {7}, u);
    controller.step(new double[] {7, 0}, new double[] {1e300}, u);
    for (int k = 0; k < 200_000; k++) {
      controller.step(new double[] {7, 0}, new double[] {7}, u);
    }

    assertThat(controller.target(0)).isCloseTo(7, within(1e-9));
  }

  @Test
  void theTopSpeedHolds() {
    double[] fastest = {0};
    Sample end =
        run(
            CART.replace("track", "track(pace = 3, speed = 0.8)"),
            sample -> fastest[0] = Math.max(fastest[0], sample.state(1)));

    assertThat(fastest[0]).isCloseTo(0.8, within(0.01));
    assertThat(end.error(0)).isCloseTo(0, within(1e-3));
  }

  @Test
  void anAngleGoesTheShortWayWhateverTurnItIsGivenIn() {
    String compass =
        CART.replace("x in [0, 10]", "x in [0, 360] wraps")
            .replace("v in [-5, 5]", "v in [-90, 90]");
    Sample end = run(compass.replace("x = 1, goal = 7", "x = 350, goal = 730"), sample -> {});
    assertThat(end.state(0)).isCloseTo(370, within(1e-3));

    Compiled code = compile(compass);
    Controller plain = code.controller(0.005);
    Controller turned = code.controller(0.005);
    double[] u = new double[1];
    double[] same = new double[1];
    for (int k = 0; k < 100; k++) {
      plain.step(new double[] {359 + 0.02 * k, 4}, new double[] {2}, u);
      turned.step(
          new double[] {359 + 0.02 * k + 360 * (k % 5 - 2), 4},
          new double[] {2 - 360 * (k % 3)},
          same);
      assertThat(same[0]).isCloseTo(u[0], within(1e-6));
    }
  }

  @Test
  void anAngleWrapsWithoutTrackToo() {
    Compiled code = compile("state a wraps\ninput u\na' = u\nclf a^2\ncontrol min_norm(rate = 2)");

    assertThat(code.at(new double[] {2 * Math.PI - 0.1}, new double[0]).u[0])
        .isCloseTo(0.1, within(1e-12));
  }

  @Test
  void aPlannedMotionIsFollowedExactlyAndItsDerivativesComeFree() {
    String planned =
        CART.replace("track", "signal pace, push\ngoal' = pace\npace' = push\ntrack")
            .replace("goal = 7", "goal = 3 - 2*cos(t)")
            .replace("12, period = 0.005", "30")
            .replace("[-100, 100]", "[-20, 20]");
    Sample end = run(planned, sample -> {});

    assertThat(end.signal(2)).isCloseTo(2 * Math.cos(30), within(1e-12));
    assertThat(end.error(0)).isCloseTo(0, within(1e-6));
    assertThat(end.estimate(0)).isCloseTo(2.8, within(1e-3));
    assertThat(end.estimate(1)).isCloseTo(3, within(1e-3));
  }

  @Test
  void aWrittenVMayUseTheSignalsAndIsCheckedInTheErrors() {
    String written = CART.replace("clf auto", "clf 16*(x - goal)^2 + (v + 4*(x - goal))^2");
    Verdicts verdicts = Cases.analyze(written).verdicts().orElseThrow();

    assertThat(verdicts.positive().orElseThrow().kind()).isEqualTo(Verdict.Kind.PROVED);
    assertThat(verdicts.decrease().orElseThrow().kind()).isNotEqualTo(Verdict.Kind.REFUTED);
    assertThat(run(written, sample -> {}).error(0)).isCloseTo(0, within(1e-4));
    assertThat(Cases.analyze(written.replace("16*(x - goal)^2", "16*x^2")).diagnostics())
        .extracting(Diagnostic::code)
        .contains(Code.NOT_POSITIVE);
  }

  @Test
  void aWrittenVIsChargedWithItsChangeAlongTheSignals() {
    String weighted =
        "state x, v\ninput u\nsignal w in [-1, 1], pace in [-P, P]\nw' = pace\nx' = v\nv' = u\ntrack x = 0\n"
            + "clf exp(w)*(x^2 + (v + x)^2)\ncontrol min_norm(rate = 1)";

    assertThat(Cases.analyze(weighted.replace("P", "0.5")).ok()).isTrue();
    assertThat(Cases.analyze(weighted.replace("P", "3")).diagnostics())
        .extracting(Diagnostic::code)
        .contains(Code.NO_DECREASE);
  }

  @Test
  void bracesOverrideTheNominalInput() {
    Analysis analysis = Cases.analyze(CART.replace("rate = 4)", "rate = 4) { u = 0 }"));

    assertThat(analysis.model().orElseThrow().control().inputs().get(0).value().isZero()).isTrue();
    assertThat(analysis.diagnostics()).extracting(Diagnostic::code).containsExactly(Code.CHATTER);
  }

  @ParameterizedTest
  @CsvSource({"1, 2", "x, 2", "x - 3, inf", "v, inf", "sqrt(abs(v)), 4"})
  void theDegreeIsMeasuredInTheErrors(String regressor, String degree) {
    String text =
        "state x in [1, 5], v in [-1, 1]\ninput u\nunknown a in [0, 1]\nx' = v\nv' = u + a*("
            + regressor
            + ")\ntrack x = 3\nclf auto\ncontrol min_norm(rate = 1)\nadapt standard";

    assertThat(Cases.analyze(text).degrees().orElseThrow().overall()).hasToString(degree);
  }

  @Test
  void statesThatTheErrorsLeaveOutAreNamed() {
    assertThat(notes(CART.replace("track", "state y\ny' = x - y/2\ntrack")))
        .anyMatch(note -> note.contains("leave out y") && note.contains("rate 0.5"));
    assertThat(
            notes(CART.replace("track x", "track v").replace("goal in [0, 10]", "goal in [1, 2]")))
        .anyMatch(note -> note.contains("nothing holds x"));
    assertThat(notes(CART.replace("track", "state y\ny' = x + y/2\ntrack")))
        .anyMatch(note -> note.contains("local") && note.contains("y would not settle"));
  }

  @Test
  void spareInputsShareTheWorkByTheirRanges() {
    Sample end =
        run(
            CART.replace("input u", "input boost in [-200, 200], u")
                .replace("= u -", "= u + boost -"),
            sample -> {});

    assertThat(end.input(0)).isCloseTo(2.4, within(1e-3));
    assertThat(end.input(1)).isCloseTo(0.6, within(1e-3));
  }

  @Test
  void aPlannedMotionIsLedAheadOfAZero() {
    String planned =
        CART.replace("track x", "signal pace, push\ngoal' = pace\npace' = push\ntrack x - v/8")
            .replace("goal = 7", "goal = 3 - 2*cos(t/2)")
            .replace("12, period = 0.005", "25");

    assertThat(notes(planned).get(0)).contains("local");
    assertThat(run(planned, sample -> {}).error(0)).isCloseTo(0, within(1e-3));
  }

  @Test
  void aTrimThatIsNotAffineFollowsTheEstimates() {
    String slope =
        """
        state x in [-1, 1], v in [-1, 1], tilt in [-0.6, 0.6]
        input u in [-20, 20]
        unknown wind in [-3, 3]
        x' = v
        v' = wind - 9.81*sin(tilt) + 0.3*u
        tilt' = u
        track x = 0.5
        clf auto
        control min_norm(rate = 2)
        adapt auto
        scenario s(duration = 20, period = 0.005) { wind = 2.5 }
        """;

    assertThat(notes(slope).get(0)).contains("local");
    assertThat(run(slope, sample -> {}).error(0)).isCloseTo(0, within(1e-5));
  }
}
