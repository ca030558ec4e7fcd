package org.clfgen.validate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import javax.tools.ToolProvider;
import org.clfgen.Cases;
import org.clfgen.core.Clfgen;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Changes one rule in the compiler's own source, and generates a controller with that compiler. */
class PlantedFaultsTest {
  private static final String MODEL =
      """
      state x in [-1, 1], y in [-1, 1]
      input u
      unknown a in [-1, 1], b
      x' = y - x
      y' = a*(1 - cos(x))/(2 + y^2) + b*(exp(y) - 1 - y) + x/(2 + y^2) + u
      clf x^2 + y^2/(3 + x)
      control min_norm(rate = 0.5)
      adapt normalized(r = 4)
      """;

  @TempDir Path folder;

  /** Runs in whichever compiler loads it. */
  public static final class Generation implements UnaryOperator<String> {
    @Override
    public String apply(String model) {
      return Clfgen.generate(Cases.analyze(model)).controller().text();
    }
  }

  @Test
  void theCompilerAsItIsPassesAndSaysSoInTheHeader() {
    assertThat(new Generation().apply(MODEL)).contains("Validated: V, u and the rates agree");
  }

  @ParameterizedTest(name = "{0}: {2}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          calculus/Slope            | graph.one() : node.negated() | graph.one() : node
          algebra/FunctionTable     | Expr half = h.over(two);     | Expr half = h;
          accuracy/Remainders       | coefficient(k).plus(h.pow(   | coefficient(k).minus(h.pow(
          optimize/ShareReciprocals | one().over(operands.get(1))  | one().times(operands.get(1))
          """)
  void aWrongRuleIsCaught(String type, String right, String wrong) throws Exception {
    assertCaught(MODEL, type, right, wrong);
  }

  @Test
  void soIsOneInTheTermsOfTracking() throws Exception {
    assertCaught(
        MachineModels.HOIST, "law/Terms", ".rateOf(exact.v())", ".rateOf(exact.v()).negated()");
  }

  private void assertCaught(String model, String type, String right, String wrong)
      throws Exception {
    String source = Files.readString(Path.of("src/main/java/org/clfgen", type + ".java"));
    assertThat(source).as("the rule to change").contains(right);

    try (URLClassLoader compiler = compilerWith(type, source.replace(right, wrong))) {
      Class<?> loaded = compiler.loadClass(Generation.class.getName());
      Object generation = loaded.getConstructor().newInstance();

      assertThatThrownBy(() -> loaded.getMethod("apply", String.class).invoke(generation, model))
          .cause()
          .hasMessageContaining("failed its validation")
          .hasMessageContaining("please report it");
    }
  }

  /** Loads all of clfgen anew, with the changed class, and shares the libraries. */
  private URLClassLoader compilerWith(String type, String source) throws IOException {
    Path file = Files.writeString(folder.resolve(Path.of(type).getFileName() + ".java"), source);
    String[] options = {
      "-proc:none", "-encoding", "UTF-8", "-d", folder.toString(), file.toString()
    };
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, options)).isZero();
    URL[] path = {folder.toUri().toURL(), locationOf(Clfgen.class), locationOf(Cases.class)};
    return new URLClassLoader(path, getClass().getClassLoader()) {
      @Override
      protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (!name.startsWith("org.clfgen.") || name.startsWith("org.clfgen.runtime.")) {
          return super.loadClass(name, resolve);
        }
        Class<?> loaded = findLoadedClass(name);
        return loaded != null ? loaded : findClass(name);
      }
    };
  }

  private static URL locationOf(Class<?> type) {
    return type.getProtectionDomain().getCodeSource().getLocation();
  }
}
