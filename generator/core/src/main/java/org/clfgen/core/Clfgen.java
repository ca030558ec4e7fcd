package org.clfgen.core;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.clfgen.emit.Preface;
import org.clfgen.emit.SourceFile;
import org.clfgen.emit.Unprintable;
import org.clfgen.emit.c.CBackend;
import org.clfgen.emit.java.JavaBackend;
import org.clfgen.law.ControllerLaw;
import org.clfgen.law.PlantLaw;
import org.clfgen.law.Precision;
import org.clfgen.model.Model;
import org.clfgen.optimize.OperationCount;
import org.clfgen.source.Code;
import org.clfgen.source.Diagnostic;
import org.clfgen.source.Outcome;
import org.clfgen.source.Source;
import org.clfgen.source.SourceDecoder;
import org.clfgen.source.Span;
import org.clfgen.validate.MismatchException;
import org.clfgen.validate.Validation;
import org.clfgen.validate.Validator;

/**
 * The compiler: {@link #analyze} a file, then {@link #generate} its code. Any number of threads may
 * work on different files; one analysis serves one thread at a time.
 */
public final class Clfgen {
  private Clfgen() {}

  /** Reads a file and runs every check on it. */
  public static Analysis analyze(Path file, Settings settings) throws IOException {
    return new Analyzer(file.toString(), settings)
        .analyze(SourceDecoder.read(file, file.toString()));
  }

  /** Runs every check on a text. */
  public static Analysis analyze(Source source, Settings settings) {
    return new Analyzer(source.name(), settings).analyze(Outcome.of(source, List.of()));
  }

  /**
   * The code for a file whose analysis is {@linkplain Analysis#ok ok}.
   *
   * @throws MismatchException if the code fails its validation, which is a bug in clfgen
   */
  public static Generated generate(Analysis analysis) {
    Model model = accepted(analysis);
    ControllerLaw law = ControllerLaw.of(model);
    PlantLaw plant = PlantLaw.of(model, law);
    Validation validation = Validator.validate(model, law, Optional.of(plant.derivative()));
    JavaBackend java = new JavaBackend();
    return new Generated(
        java.controller(model, law, Summary.of(analysis, validation)).get(0),
        java.plant(model, plant));
  }

  /** Validates the controller as {@link #generate} does, but writes no code. */
  public static Validated validate(Analysis analysis) {
    Model model = accepted(analysis);
    ControllerLaw law = ControllerLaw.of(model);
    return new Validated(Validator.validate(model, law, Optional.empty()), law.operationCount());
  }

  /**
   * The files for an accepted analysis, unless the target cannot hold the model: a constant may be
   * beyond single precision, for one.
   */
  public static Outcome<List<SourceFile>> generate(Analysis analysis, Target target) {
    if (!(target instanceof Target.C c)) {
      return Outcome.of(List.copyOf(generate(analysis).files()), List.of());
    }
    Model model = accepted(analysis);
    ControllerLaw law =
        ControllerLaw.of(model, c.singlePrecision() ? Precision.SINGLE : Precision.DOUBLE);
    Preface preface = Summary.of(analysis, Validator.validate(model, law, Optional.empty()));
    if (c.singlePrecision()) {
      preface = preface.and("All of that was found in 64 bits. This code computes in 32.");
    }
    try {
      return Outcome.of(new CBackend(c.selfTest()).controller(model, law, preface), List.of());
    } catch (Unprintable e) {
      Span start = new Span(new Source(analysis.file(), ""), 0, 0);
      return Outcome.refused(
          List.of(Diagnostic.error(Code.LIMIT, start, e.reason()).withHelp(e.help())));
    }
  }

  /** The work in one step of the controller that {@link #generate} gives. */
  public static OperationCount operationCount(Analysis analysis) {
    return ControllerLaw.of(accepted(analysis)).operationCount();
  }

  private static Model accepted(Analysis analysis) {
    return analysis
        .model()
        .filter(model -> analysis.ok())
        .orElseThrow(() -> new IllegalArgumentException(analysis.file() + " was refused"));
  }
}
