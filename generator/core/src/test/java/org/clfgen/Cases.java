package org.clfgen;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.clfgen.core.Analysis;
import org.clfgen.core.Clfgen;
import org.clfgen.core.Generated;
import org.clfgen.core.Settings;
import org.clfgen.emit.Preface;
import org.clfgen.emit.java.JavaBackend;
import org.clfgen.language.Parser;
import org.clfgen.law.ControllerLaw;
import org.clfgen.law.PlantLaw;
import org.clfgen.model.Model;
import org.clfgen.model.elaborate.Defaults;
import org.clfgen.model.elaborate.Elaborator;
import org.clfgen.source.Outcome;
import org.clfgen.source.Source;

/** The reference cases, and short ways from a text to each stage. */
public final class Cases {
  public static final Path FOLDER = Path.of("src/test/resources/cases");

  private Cases() {}

  /** The text of a file in {@code systems}, such as {@code Matched.clf}. */
  public static String read(String file) {
    try {
      return Files.readString(FOLDER.resolve("systems").resolve(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The systems that have a file with this ending, such as {@code .runs.jsonl}. */
  public static List<String> systemsWith(String ending) {
    try (Stream<Path> files = Files.list(FOLDER.resolve("systems"))) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(ending))
          .map(name -> name.substring(0, name.length() - ending.length()))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The model of a reference system, without the checks on its CLF. */
  public static Model system(String name) {
    return model(name, read(name + ".clf"));
  }

  /** The model of a text, without the checks on its CLF. */
  public static Model model(String text) {
    return model("Test", text);
  }

  private static Model model(String name, String text) {
    return valueOf(
        Elaborator.elaborate(
            valueOf(Parser.parse(new Source(name + ".clf", text))),
            new Defaults("clf.generated", name)));
  }

  /** A text after all checks. */
  public static Analysis analyze(String text) {
    return Clfgen.analyze(new Source("Test.clf", text), Settings.DEFAULT);
  }

  /** The code for a model, whether or not it would pass the checks. */
  public static Generated generate(Model model) {
    return generate(model, ControllerLaw.of(model));
  }

  public static Generated generate(Model model, ControllerLaw law) {
    JavaBackend java = new JavaBackend();
    Preface preface = new Preface(model.name() + ".clf", List.of("Nothing."));
    return new Generated(
        java.controller(model, law, preface).get(0), java.plant(model, PlantLaw.of(model, law)));
  }

  /** The running code for a model, whether or not it would pass the checks. */
  public static Compiled compile(Model model) {
    return Compiled.of(generate(model));
  }

  private static <T> T valueOf(Outcome<T> outcome) {
    assertThat(outcome.value()).as("%s", outcome.diagnostics()).isPresent();
    return outcome.value().orElseThrow();
  }
}
