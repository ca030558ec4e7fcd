package org.clfgen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.clfgen.emit.Preface;
import org.clfgen.emit.SourceFile;
import org.clfgen.emit.c.CBackend;
import org.clfgen.law.ControllerLaw;
import org.clfgen.model.Model;

/** Generated C, compiled with every warning an error. A test that uses it skips without cc. */
public final class CompiledC {
  private static final Path DRIVER = Path.of("src/test/resources/c/driver.c");
  private static final String STRICT =
      "-std=c99 -Wall -Wextra -Wconversion -Wdouble-promotion -pedantic -Werror -ffp-contract=off";

  /** What a program printed, and how it ended. */
  public record Ran(int status, String output) {}

  private final Path folder;
  private final String name;
  private final List<String> requests = new ArrayList<>();

  private CompiledC(Path folder, String name) {
    this.folder = folder;
    this.name = name;
  }

  public static List<SourceFile> print(Model model, ControllerLaw law, boolean selfTest) {
    return new CBackend(selfTest)
        .controller(model, law, new Preface(model.name() + ".clf", List.of()));
  }

  /** Writes the files, of which the header is the first. */
  public static CompiledC of(List<SourceFile> files, Path folder) {
    CompiledC code = new CompiledC(folder, files.get(0).path().replace(".h", ""));
    files.forEach(file -> code.write(file.path(), file.text()));
    return code;
  }

  /** Queues a request to driver.c. */
  public CompiledC ask(char verb, double... numbers) {
    requests.add(
        Arrays.stream(numbers)
            .mapToObj(Double::toHexString)
            .collect(Collectors.joining(" ", verb + " " + numbers.length + " ", "")));
    return this;
  }

  /** The reply to each request, from a new controller. */
  public List<double[]> replies() {
    try {
      write("driver.c", Files.readString(DRIVER).replace("NAME", name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Ran ran = run("driver.c");
    assertThat(ran.status()).as(ran.output()).isZero();
    return ran.output()
        .lines()
        .map(line -> Arrays.stream(line.split(" ", -1)).filter(word -> !word.isEmpty()))
        .map(words -> words.mapToDouble(Double::parseDouble).toArray())
        .toList();
  }

  public Ran selfTest() {
    return run(name + "_self_test.c");
  }

  private Ran run(String main) {
    write("requests", String.join("\n", requests));
    List<String> command =
        new ArrayList<>(List.of("cc", main, name + ".c", "-lm", "-o", "program"));
    command.addAll(List.of(STRICT.split(" ", -1)));
    Ran compiled = execute(command);
    assertThat(compiled.status()).as(compiled.output()).isZero();
    return execute(List.of(folder.resolve("program").toString()));
  }

  private Ran execute(List<String> command) {
    Path output = folder.resolve("output");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectInput(folder.resolve("requests").toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile());
    try {
      int status = builder.start().waitFor();
      return new Ran(status, Files.readString(output));
    } catch (IOException e) {
      assumeTrue(!command.get(0).equals("cc"), "there is no C compiler named cc");
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  private void write(String file, String text) {
    try {
      Files.writeString(folder.resolve(file), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
