package com.example.machines;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Prints the table of docs/tuning.md: a PID and four laws on the machines with a planned motion.
 */
public final class Comparison {
  /** The laws without prediction get the best of these multiples of the automatic gain. */
  private static final List<Double> FACTORS = List.of(0.1, 0.3, 1.0, 3.0, 10.0);

  private Comparison() {}

  /** Takes the folder of the models. */
  public static void main(String[] args) {
    Path folder = Path.of(args.length > 0 ? args[0] : "samples/machines/src/main/clf");
    System.out.println(
        "| Machine | PID | Standard | Normalized, r = 1.5 | `adapt auto` | `adapt auto(r = 1.5)` |");
    System.out.println("|---|---|---|---|---|---|");
    for (Machine machine : Machines.ALL) {
      if (machine.derivatives() > 0) {
        System.out.println(row(machine, Models.text(folder, machine)));
      }
    }
  }

  static Rig.Result pid(Machine machine) {
    return Models.worst(machine, machine.outputs(), () -> Pid.forMachine(machine).orElseThrow(), 0);
  }

  private static String row(Machine machine, String model) {
    Rig.Result pid = pid(machine);
    Stream<String> laws =
        Stream.of(
                tuned(model, "adapt auto(prediction = 0)"),
                tuned(model, "adapt auto(prediction = 0, r = 1.5)"),
                List.of(model),
                List.of(model.replace("adapt auto", "adapt auto(r = 1.5)")))
            .map(variants -> best(machine, variants))
            .map(
                law ->
                    String.format(
                        Locale.ROOT,
                        "%.2f (%.1f)",
                        1000 * law.error(),
                        law.jitter() / pid.jitter()));
    return String.format(
        Locale.ROOT,
        "| %s | %.1f | %s |",
        machine.name(),
        1000 * pid.error(),
        laws.collect(Collectors.joining(" | ")));
  }

  private static List<String> tuned(String model, String law) {
    String chosen =
        Models.analyze(model.replace("adapt auto", law))
            .model()
            .orElseThrow()
            .adaptation()
            .chosen()
            .orElseThrow();
    return FACTORS.stream()
        .map(
            factor ->
                model.replace("adapt auto", chosen.replace("gain = ", "gain = " + factor + "*")))
        .toList();
  }

  private static Rig.Result best(Machine machine, List<String> variants) {
    return Models.compile(variants).stream()
        .map(program -> Models.worst(machine, program, 0))
        .min(Comparator.comparingDouble(Rig.Result::error))
        .orElseThrow();
  }
}
