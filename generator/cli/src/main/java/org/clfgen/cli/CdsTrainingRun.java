package org.clfgen.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Runs each command once in the working folder, which should be empty. A launcher has the JVM
 * archive the classes that this loads, so that later runs start sooner.
 */
final class CdsTrainingRun {
  private CdsTrainingRun() {}

  public static void main(String[] arguments) throws IOException {
    Terminal terminal = Terminal.ofProcess();
    Files.writeString(Path.of("Training.clf"), RootCommand.RESOURCES.text("Training.clf"));
    Files.writeString(Path.of("points.jsonl"), "{\"x\": [0.5, 1]}");
    for (String command :
        new String[] {
          "--help",
          "init",
          "check Training.clf Motor.clf",
          "check --json Training.clf",
          "generate Training.clf -o generated",
          "eval Training.clf --points points.jsonl",
          "simulate Training.clf --r 1,4 --csv runs.csv --report runs.html",
          "simulate Training.clf --trials 1 --json --every 1"
        }) {
      Main.run(terminal, command.split(" ", -1));
    }
  }
}
