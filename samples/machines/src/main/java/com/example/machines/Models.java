package com.example.machines;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.clfgen.core.Analysis;
import org.clfgen.core.Clfgen;
import org.clfgen.core.Settings;
import org.clfgen.runtime.Controller;
import org.clfgen.runtime.Status;
import org.clfgen.simulate.MemoryCompiler;
import org.clfgen.simulate.Program;
import org.clfgen.source.Source;

/** Generates changed copies of the models in memory, and puts controllers on the rig. */
final class Models {
  private Models() {}

  static String text(Path folder, Machine machine) {
    try {
      return Files.readString(folder.resolve(machine.name() + ".clf"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static List<Program> compile(List<String> texts) {
    return MemoryCompiler.compile(
        texts.stream().map(Models::analyze).map(Clfgen::generate).toList());
  }

  /** The worst of each figure over the machine's loads, each with a new loop. */
  static Rig.Result worst(Machine machine, int inputs, Supplier<Rig.Loop> loops, double pause) {
    return machine.loads().stream()
        .map(load -> new Rig(machine, inputs).run(load, loops.get(), pause))
        .reduce(Rig.Result::worst)
        .orElseThrow();
  }

  static Rig.Result worst(Machine machine, Program program, double pause) {
    int inputs = program.newController(1).signature().inputs().size();
    return worst(machine, inputs, () -> loop(program.newController(machine.period())), pause);
  }

  static Rig.Loop loop(Controller controller) {
    return (x, signals, u) -> {
      if (controller.step(x, signals, u) == Status.FAULT) {
        throw new IllegalStateException("fault: " + controller.lastFault());
      }
    };
  }

  static Analysis analyze(String text) {
    Analysis analysis = Clfgen.analyze(new Source("Model.clf", text), Settings.DEFAULT);
    if (!analysis.ok()) {
      throw new IllegalArgumentException(analysis.diagnostics() + " in\n" + text);
    }
    return analysis;
  }
}
