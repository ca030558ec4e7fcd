package com.example.machines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.clfgen.runtime.Controller;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The controllers that the plugin generated, on the rig. */
class MachinesTest {
  static List<String> names() {
    return Machines.ALL.stream().map(Machine::name).toList();
  }

  @ParameterizedTest
  @MethodSource("names")
  void followsItsTargetAtTheFirstTry(String name) {
    Machine machine = Machines.named(name);
    Rig.Result result = run(machine, 200);

    if (machine.derivatives() == 0) {
      assertThat(result.error()).isLessThan(0.002);
      assertThat(result.overshoot()).isLessThan(0.02);
    } else {
      Rig.Result pid = Comparison.pid(machine);
      assertThat(result.error()).isLessThan(pid.error() / 3);
      assertThat(result.upset()).isLessThan(pid.upset());
      assertThat(result.jitter()).isLessThan(2 * pid.jitter());
    }
  }

  @Test
  void theLeadOverThePidIsSixfoldInGeometricMean() {
    double logLead =
        Machines.ALL.stream()
            .filter(machine -> machine.derivatives() > 0)
            .mapToDouble(
                machine -> Math.log(Comparison.pid(machine).error() / run(machine, 0).error()))
            .average()
            .orElseThrow();

    assertThat(Math.exp(logLead)).isGreaterThan(6);
  }

  @Test
  void theMeasuredAccelerationsDoNotMakeTheArmRingWhereTheGainIsLarge() {
    Machine arm = Machines.named("Manipulator");
    String model =
        Models.text(Path.of("src/main/clf"), arm).replace("adapt auto", "adapt auto(r = 1.5)");

    Rig.Result result = Models.worst(arm, Models.compile(List.of(model)).get(0), 0);

    assertThat(result.error()).isLessThan(Comparison.pid(arm).error() / 3);
  }

  @Test
  void theArmLearnsItsPayloadAndKnowsHowWell() {
    Machine arm = Machines.named("Manipulator");
    Manipulator controller = new Manipulator(arm.period());
    double before = controller.uncertainty(Manipulator.Unknown.payload);

    new Rig(arm, Manipulator.INPUTS).run(arm.loads().get(0), Models.loop(controller), 0);

    double after = controller.uncertainty(Manipulator.Unknown.payload);
    assertThat(before).isCloseTo(1.25, within(1e-9));
    assertThat(after).isLessThan(before / 5);
    assertThat(controller.estimate(Manipulator.Unknown.payload)).isCloseTo(2.2, within(after));
  }

  @Test
  void anHourAtRestUnlearnsNothing() {
    Machine antenna = Machines.named("Antenna");
    double[][] load = antenna.loads().get(1);
    Antenna brief = new Antenna(antenna.period());
    Antenna patient = new Antenna(antenna.period());
    double[] inertia = new double[2];
    int[] steps = {0};
    int pauseStarts = (int) (215 / antenna.rate() / antenna.period());
    int hour = (int) (3600 / antenna.period());
    Rig rig = new Rig(antenna, 1);

    double without = rig.run(load, Models.loop(brief), 0).error();
    Rig.Loop watched =
        (x, signals, u) -> {
          patient.step(x, signals, u);
          int since = steps[0]++ - pauseStarts;
          if (since == 0 || since == hour) {
            inertia[since / hour] = patient.estimate(Antenna.Unknown.J);
          }
        };
    double with = rig.run(load, watched, 3600 * antenna.rate()).error();

    assertThat(inertia[1]).isCloseTo(inertia[0], within(0.05 * inertia[0]));
    assertThat(with).isLessThan(1.1 * without);
  }

  private static Rig.Result run(Machine machine, double pause) {
    int inputs = controller(machine).signature().inputs().size();
    return Models.worst(machine, inputs, () -> Models.loop(controller(machine)), pause);
  }

  private static Controller controller(Machine machine) {
    try {
      return Class.forName("com.example.machines." + machine.name())
          .asSubclass(Controller.class)
          .getConstructor(double.class)
          .newInstance(machine.period());
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
