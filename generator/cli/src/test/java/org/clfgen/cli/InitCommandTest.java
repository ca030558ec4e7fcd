package org.clfgen.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.ToolProvider;
import org.clfgen.law.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InitCommandTest extends CommandTest {
  @ParameterizedTest
  @ValueSource(strings = {"settle", "sampled"})
  void theStarterSettlesWithoutAWarning(String scenario) throws IOException {
    Path model = folder.resolve("Crane.clf");
    assertThat(clfgen("init", model).code()).isZero();

    Result result = clfgen("simulate", model, "--scenario", scenario, "--json", "--every", 1);

    assertThat(model).content(UTF_8).contains("system Crane\n");
    assertThat(result.err()).isEmpty();
    assertThat(clfgen("check", model, "--json").json().get(0).get("cautions").toString())
        .isEqualTo("[]");
    assertThat(result.json().get(0).at("/summary/finalNorm").asDouble()).isLessThan(1e-3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"my model", "class", "2nd", "a#b"})
  void anyFileNameGivesAValidModel(String name) {
    Path model = folder.resolve(name + ".clf");

    clfgen("init", model);

    assertThat(clfgen("check", model).out()).contains(": ok\n", "Motor: ");
  }

  @Test
  void theProjectCompilesAgainstItsGeneratedCode() throws IOException {
    assertThat(clfgen("init", "--maven", folder, "--package", "org.acme").code()).isZero();
    clfgen("generate", folder.resolve("src/main/clf/Motor.clf"), "-o", folder.resolve("target"));

    List<String> arguments =
        new ArrayList<>(List.of("-proc:none", "-d", folder.resolve("classes").toString()));
    filesIn(folder).stream()
        .filter(name -> name.endsWith(".java"))
        .forEach(name -> arguments.add(folder.resolve(name).toString()));
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, arguments.toArray(String[]::new)))
        .isZero();
    assertThat(filesIn(folder.resolve("classes")))
        .contains("org/acme/Demo.class", "org/acme/MotorTest.class");
    assertThat(folder.resolve("pom.xml"))
        .content(UTF_8)
        .contains("org.acme.Demo")
        .doesNotContain("{{");
  }

  @Test
  void oneExistingFileStopsAllWriting() throws IOException {
    Path pom = write("pom.xml", "mine");

    Result result = clfgen("init", "--maven", folder);

    assertThat(result.code()).isEqualTo(1);
    assertThat(result.err()).contains("pom.xml", "exists already");
    assertThat(pom).hasContent("mine");
    assertThat(filesIn(folder)).containsExactly("pom.xml");
  }
}
