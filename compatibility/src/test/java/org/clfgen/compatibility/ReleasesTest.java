package org.clfgen.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.clfgen.core.Analysis;
import org.clfgen.core.Clfgen;
import org.clfgen.core.Generated;
import org.clfgen.core.Settings;
import org.clfgen.emit.JavaSource;
import org.clfgen.runtime.Controller;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds today's code against each recorded release. The expected numbers come from running that
 * release's own classes, so they are right for the machine that runs the test.
 */
@ParameterizedClass
@MethodSource("releases")
class ReleasesTest {
  /** Another order of operations may round otherwise, and 200 steps carry that along. */
  private static final double ROUNDING = 1e-10;

  @TempDir static Path scratch;
  private static final List<String> controllers = new ArrayList<>();
  private static Path releasedClasses;
  private static Path todaysClasses;

  private final Path release;

  ReleasesTest(Path release) {
    this.release = release;
  }

  static List<Path> releases() throws IOException {
    try (Stream<Path> folders = Files.list(Path.of("releases"))) {
      return folders.filter(Files::isDirectory).sorted().toList();
    }
  }

  @BeforeParameterizedClassInvocation
  static void compile(Path release) throws Exception {
    Path sources = Files.createTempDirectory(scratch, "sources");
    controllers.clear();
    for (Path model : filesIn(release.resolve("models"))) {
      Analysis analysis = Clfgen.analyze(model, Settings.DEFAULT);
      assertThat(analysis.diagnostics()).as(model.toString()).noneMatch(found -> found.isError());
      Generated generated = Clfgen.generate(analysis);
      controllers.add(generated.controller().className());
      for (JavaSource source : generated.files()) {
        Files.writeString(sources.resolve(source.simpleName() + ".java"), source.text());
      }
    }
    assertThat(controllers).isNotEmpty();
    releasedClasses = javac(release.resolve("generated"), release.resolve("api.jar"));
    todaysClasses = javac(sources, locationOf(Controller.class));
  }

  @Test
  void releasedClassesGiveTheSameBitsOnTodaysRuntime() throws Exception {
    for (String controller : controllers) {
      assertThat(notes(controller, releasedClasses, locationOf(Controller.class)))
          .as(controller)
          .isEqualTo(releasedNotes(controller));
    }
  }

  @Test
  void releasedModelsGiveTheSameNumbersFromTodaysGenerator() throws Exception {
    for (String controller : controllers) {
      List<Object> then = releasedNotes(controller);
      List<Object> now = notes(controller, todaysClasses, locationOf(Controller.class));

      assertThat(now).as(controller).hasSameSizeAs(then);
      for (int i = 0; i < then.size(); i++) {
        if (then.get(i) instanceof Double expected && Double.isFinite(expected)) {
          assertThat((Double) now.get(i))
              .as("%s, note %d", controller, i)
              .isCloseTo(expected, within(ROUNDING * Math.abs(expected)));
        } else {
          assertThat(now.get(i)).as("%s, note %d", controller, i).isEqualTo(then.get(i));
        }
      }
    }
  }

  private List<Object> releasedNotes(String controller) throws Exception {
    return notes(controller, releasedClasses, release.resolve("api.jar"));
  }

  /** Runs {@link Product} with these classes and this runtime alone. */
  private List<Object> notes(String controller, Path classes, Path runtime) throws Exception {
    String name = controller.substring(controller.lastIndexOf('.') + 1);
    byte[] snapshot = Files.readAllBytes(release.resolve("snapshots").resolve(name + ".snapshot"));
    URL[] path = {url(classes), url(runtime), url(locationOf(Product.class))};
    try (URLClassLoader loader = new URLClassLoader(path, ClassLoader.getPlatformClassLoader())) {
      Class<?> type = loader.loadClass(Product.class.getName());
      Object product = type.getConstructor(String.class).newInstance(controller);
      return List.copyOf((List<?>) type.getMethod("run", byte[].class).invoke(product, snapshot));
    }
  }

  private static Path javac(Path sources, Path runtime) throws IOException {
    Path classes = Files.createTempDirectory(scratch, "classes");
    String[] arguments =
        Stream.concat(
                Stream.of("-proc:none", "-cp", runtime.toString(), "-d", classes.toString()),
                filesIn(sources).stream().map(Path::toString))
            .toArray(String[]::new);
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments)).isZero();
    return classes;
  }

  private static List<Path> filesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(Files::isRegularFile).sorted().toList();
    }
  }

  private static Path locationOf(Class<?> type) throws Exception {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }

  private static URL url(Path path) throws IOException {
    return path.toUri().toURL();
  }
}
