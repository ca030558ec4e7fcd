package com.example.machines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.clfgen.runtime.Controller;
import org.clfgen.simulate.Program;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** However a machine is written, and in whatever units, its controller moves it the same way. */
class EquivalentFormsTest {
  private static final Path FOLDER = Path.of("src/main/clf");
  private static final Pattern DECLARED =
      Pattern.compile("(\\w+)(\\[\\d])? in \\[([^,]+), ([^]]+)]");

  /** Each machine with one of its equations, and another way to write it. */
  static Stream<Arguments> forms() {
    return Stream.of(
        arguments("Stage", "mass\\*speed' = (.*)", "speed' = ($1)/mass"),
        arguments(
            "Antenna",
            "J\\*speed' .*",
            "torque = ddt(J*speed) - wind + 4*speed + cos(elevation)*imbalance"),
        arguments("Spindle", "J\\*speed' = .*", "speed' = 0.1/J*current - cut*J^-1"),
        arguments(
            "Manipulator",
            "M\\*v' .*",
            "v' = inv(M)*torque - inv(M)*(coriolis + gravity + diag(friction)*v)"),
        arguments(
            "Cruise",
            "mass\\*speed' = .*",
            "speed' + 9.81*sin(slope) + 0.0981*cos(slope) = (force - speed^2*drag)/mass"),
        arguments(
            "Oven",
            "capacity\\*air' = .*",
            "capacity*air' + 200*element' = power - loss*(air - 20)"),
        arguments(
            "Tanks",
            "area\\*lower' = .*",
            "area*(upper' + lower') + outlet[2]*sqrt(19.62*lower) = flow"),
        arguments(
            "Boost",
            "470e-6\\*voltage' = .*",
            "R*470e-6*voltage' + voltage = R*current - R*duty*current"),
        arguments(
            "Crane",
            "cos\\(sway\\)\\*speed' .*",
            "swing' = -(9.81*sin(sway) + cos(sway)*speed')/rope"),
        arguments(
            "Submersible",
            "mass\\*speed' .*",
            "-mass*speed' = buoyancy - thrust + abs(speed)*speed*drag"),
        arguments(
            "Elastic",
            "\\(0.1 \\+ 0.09\\*weight\\)\\*link_speed' = (.*)",
            "link_speed' = 100*($1)/(10 + 9*weight)"),
        arguments("Turret", "J\\*speed' = .*", "speed' = 0.15*voltage/J - 0.18/J*speed - drag/J"),
        arguments(
            "BallBeam",
            "\\(\\(J \\+ ball\\*position\\^2\\)\\*spin\\)' = (.*)",
            "spin' = ($1 - 2*ball*position*speed*spin)/(J + ball*position^2)"));
  }

  @ParameterizedTest
  @MethodSource("forms")
  void anotherFormAndOtherUnitsGiveTheSameMotion(String name, String equation, String other) {
    Machine machine = Machines.named(name);
    String written = withoutScenario(machine);
    String rewritten = written.replaceFirst("(?m)^" + equation + "$", other);
    assertThat(rewritten).isNotEqualTo(written);
    Units units = new Units(written, new Random(name.hashCode()));
    List<Program> programs = Models.compile(List.of(written, rewritten, units.text));

    Rig.Result expected = run(machine, programs.get(0));
    assertSame(run(machine, programs.get(1)), expected);
    Controller converted = programs.get(2).newController(machine.period());
    assertSame(
        new Rig(machine, units.inputs.size())
            .run(machine.loads().get(1), units.around(Models.loop(converted)), 0),
        expected);
  }

  /** With a given guess and gain, since the middle of a lump's range is another machine. */
  @Test
  void lumpingByHandGivesTheSameMotion() {
    Machine machine = Machines.named("Turret");
    String physical =
        withoutScenario(machine)
            .replace("J in [0.01, 0.04]", "J in [0.01, 0.04] guess 0.02")
            .replace("- 1.2*speed", "")
            .replace("adapt auto", "adapt standard(gain = [3e5, 2e5])");
    String lumped =
        physical
            .replaceFirst(
                "(?m)^unknown .*", "unknown mobility in [25, 100] guess 50, pull in [-30, 30]")
            .replaceFirst("(?m)^J\\*speed'.*", "speed' = 0.15*mobility*voltage - pull");
    List<Program> programs = Models.compile(List.of(physical, lumped));

    assertSame(run(machine, programs.get(1)), run(machine, programs.get(0)));
  }

  private static String withoutScenario(Machine machine) {
    return Models.text(FOLDER, machine).replaceFirst("(?s)\nscenario .*", "");
  }

  private static Rig.Result run(Machine machine, Program program) {
    Controller controller = program.newController(machine.period());
    return new Rig(machine, controller.signature().inputs().size())
        .run(machine.loads().get(1), Models.loop(controller), 0);
  }

  /** The gains are rounded to six digits, and the speed of prediction to three. */
  private static void assertSame(Rig.Result found, Rig.Result expected) {
    assertThat(found.error()).isCloseTo(expected.error(), withinPercentage(0.1));
    assertThat(found.upset()).isCloseTo(expected.upset(), withinPercentage(0.1));
    assertThat(found.jitter()).isCloseTo(expected.jitter(), withinPercentage(0.1));
  }

  /** A model with each state, input and unknown in a unit of its own, up to 10,000 times off. */
  private static final class Units {
    final List<Double> states = new ArrayList<>();
    final List<Double> inputs = new ArrayList<>();
    final String text;

    Units(String model, Random random) {
      StringBuilder changed = new StringBuilder();
      StringBuilder definitions = new StringBuilder();
      List<String> names = new ArrayList<>();
      for (String line : model.lines().toList()) {
        if (line.matches("(state|input|unknown) .*")) {
          changed.append(
              DECLARED
                  .matcher(line)
                  .replaceAll(
                      found -> {
                        double factor = Math.pow(10, 8 * random.nextDouble() - 4);
                        String length = found.group(2) == null ? "" : found.group(2);
                        List<Double> factors =
                            line.startsWith("state")
                                ? states
                                : line.startsWith("input") ? inputs : new ArrayList<>();
                        factors.addAll(
                            length.isEmpty() ? List.of(factor) : List.of(factor, factor));
                        names.add(found.group(1));
                        definitions.append(
                            "%s = scaled_%s/%s\n"
                                .formatted(found.group(1), found.group(1), factor));
                        return Matcher.quoteReplacement(
                            "scaled_%s%s in [%s*%s, %s*%s]"
                                .formatted(
                                    found.group(1),
                                    length,
                                    found.group(3),
                                    factor,
                                    found.group(4),
                                    factor));
                      }));
          changed.append('\n').append(definitions);
          definitions.setLength(0);
        } else {
          changed
              .append(line.replaceAll("\\b(" + String.join("|", names) + ")'", "($1)'"))
              .append('\n');
        }
      }
      text = changed.toString();
    }

    Rig.Loop around(Rig.Loop loop) {
      return (x, signals, u) -> {
        double[] scaled = new double[x.length];
        Arrays.setAll(scaled, i -> x[i] * states.get(i));
        loop.step(scaled, signals, u);
        Arrays.setAll(u, j -> u[j] / inputs.get(j));
      };
    }
  }
}
