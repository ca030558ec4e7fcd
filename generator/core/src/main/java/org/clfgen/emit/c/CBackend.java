package org.clfgen.emit.c;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.clfgen.emit.Backend;
import org.clfgen.emit.Description;
import org.clfgen.emit.Kind;
import org.clfgen.emit.Preface;
import org.clfgen.emit.SourceFile;
import org.clfgen.emit.selftest.TestVector;
import org.clfgen.emit.selftest.TestVectors;
import org.clfgen.law.ControllerLaw;
import org.clfgen.law.Precision;
import org.clfgen.law.Routine;
import org.clfgen.law.Slot.Store;
import org.clfgen.law.Stage;
import org.clfgen.model.Model;

/**
 * Prints {@code Name.h} and {@code Name.c}, in the precision of the routines.
 *
 * @param selfTest whether to add {@code Name_self_test.c}
 */
public record CBackend(boolean selfTest) implements Backend<SourceFile> {
  @Override
  public List<SourceFile> controller(Model model, ControllerLaw law, Preface preface) {
    String prefix = CNames.prefix(model.name());
    CIndices indices = new CIndices(prefix, Kind.all(model, law));
    CFunctions functions =
        new CFunctions(law.precision(), indices.names(), model.plant().inputs().size());
    boolean hasSignals = !model.plant().signals().isEmpty();

    Map<String, Object> values = new CTables(model, law, functions).values();
    values.put("notice", SourceFile.NOTICE);
    values.put("description", CText.comment(description(model, law, preface)));
    values.put("N", prefix);
    values.put("real", functions.type());
    values.put("f", functions.suffix());
    values.put("single", law.precision() == Precision.SINGLE);
    values.put("nan", functions.number(Double.NaN));
    values.put("indices", indices.blocks());
    values.put("signals", hasSignals);
    addStep(values, new CCalls(functions, law, prefix, hasSignals), law);
    addReadouts(values, functions, law);
    values.put("functions", functions.definitions());
    values.put("kernels", functions.callsKernels());
    values.put("helpers", functions.helpers());

    List<SourceFile> files = new ArrayList<>();
    files.add(SourceFile.of(prefix + ".h", Templates.render("header", values)));
    files.add(SourceFile.of(prefix + ".c", Templates.render("source", values)));
    if (selfTest) {
      List<TestVector> vectors = TestVectors.of(model, law);
      values.put("vectors", vectors.stream().map(v -> initializer(v, functions, law)).toList());
      files.add(SourceFile.of(prefix + "_self_test.c", Templates.render("self-test", values)));
    }
    return files;
  }

  private static void addStep(Map<String, Object> values, CCalls calls, ControllerLaw law) {
    values.put("controlReadsApplied", calls.readsApplied());
    values.put("control", calls.body(Stage.control()));
    values.put("step", calls.body(Stage.step(law)));
    values.put("stepReadsApplied", calls.readsApplied());
    values.put(
        "stepReadsTime",
        law.advance().stream().anyMatch(CBackend::readsTime)
            || law.update().stream().anyMatch(CBackend::readsTime));
    values.put("lawResults", CText.body(calls.lawResults()));
    values.put("law", calls.lawCall().with(Map.of("applied", "input")));
  }

  private static boolean readsTime(Routine routine) {
    return routine.stores().contains(Store.ARGUMENT);
  }

  private static void addReadouts(
      Map<String, Object> values, CFunctions functions, ControllerLaw law) {
    CFunctions.Call lyapunov =
        functions.define(functions.type(), "lyapunov", law.lyapunov(), Map.of());
    values.put("lyapunov", lyapunov.with(Map.of()));
    values.put(
        "lyapunovIgnores",
        List.of("state", "signals", "learned").stream().filter(p -> !lyapunov.uses(p)).toList());
    if (law.rho().isPresent()) {
      Routine gain = law.rho().get().gainFactor();
      values.put(
          "gainFactor",
          functions
              .define(functions.type(), "gainFactor", gain, Map.of(Store.ARGUMENT, "rho"))
              .with(Map.of("rho", "controller->learned[" + (law.ratedSize() - 1) + "]")));
    }
    Map<String, Object> readouts = new HashMap<>();
    readouts.put("estimate", readout(functions, "estimates", law.readouts().estimates()));
    readouts.put(
        "uncertainty", readout(functions, "uncertainties", law.readouts().uncertainties()));
    readouts.put("target", readout(functions, "targets", law.readouts().targets()));
    values.put("readouts", readouts);
  }

  /** The call that writes the values, or nothing. */
  private static String readout(CFunctions functions, String name, Optional<Routine> routine) {
    return routine
        .map(values -> functions.define("void", name, values, Map.of()).with(CCalls.OWN))
        .orElse("");
  }

  private static String description(Model model, ControllerLaw law, Preface preface) {
    List<String> paragraphs = new ArrayList<>();
    paragraphs.add("The adaptive controller of " + preface.fileName() + ".\n");
    paragraphs.add(Description.equations(model).indent(2));
    paragraphs.add(Description.wrapped(Description.summary(model, law), "") + "\n");
    paragraphs.add("What the checks found:");
    preface.verdicts().forEach(found -> paragraphs.add(Description.wrapped("- " + found, "  ")));
    return String.join("\n", paragraphs);
  }

  private static String initializer(TestVector vector, CSyntax syntax, ControllerLaw law) {
    List<String> fields = new ArrayList<>();
    fields.add("     " + syntax.constant(vector.status()) + ", " + syntax.constant(vector.fault()));
    for (List<Double> array : List.of(vector.given(), vector.expected(), vector.tolerances())) {
      // What is too small for a normal number is lost in the tolerance.
      List<String> numbers =
          array.stream().map(v -> syntax.number(law.precision().holds(v) ? v : 0)).toList();
      fields.add("     {" + CText.elements(numbers, "      ").strip() + "}");
    }
    return "    {" + String.join(",\n", fields).strip() + "}";
  }
}
