package org.clfgen.maven;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import org.apache.maven.model.Plugin;
import org.apache.maven.plugin.logging.SystemStreamLog;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JavaLevelTest {
  private final MavenProject project = new MavenProject();

  private final List<String> warnings = new ArrayList<>();

  @ParameterizedTest
  @CsvSource({
    "3.1, verbose, true, 8",
    "3.10.1, verbose, true, 8",
    "3.11.0, verbose, true, ",
    "3.1, release, 17, 17",
    "3.8.1, release, 11, ",
    "3.1, source, 17, "
  })
  void isSetOnlyWhereTheCompilerWouldFail(String version, String name, String value, String level) {
    addCompiler(version);
    project.getProperties().setProperty("maven.compiler." + name, value);

    assertThat(targetOnJdk17()).isEqualTo(level);
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"source, 11, ", "release, 17, 17", "release, 11, "})
  void theCompilersOwnConfigurationStands(String name, String value, String level) {
    Xpp3Dom configuration = new Xpp3Dom("configuration");
    configuration.addChild(new Xpp3Dom(name));
    configuration.getChild(name).setValue(value);
    addCompiler("3.1").setConfiguration(configuration);

    assertThat(targetOnJdk17()).isEqualTo(level);
  }

  @Test
  void anOlderReleaseIsNotWeakenedToSourceAndTarget() {
    addCompiler("3.1");
    project.getProperties().setProperty("maven.compiler.release", "8");

    assertThat(targetOnJdk17()).isNull();
    assertThat(warnings).singleElement().asString().contains("release 8", "3.6 or later");
  }

  private String targetOnJdk17() {
    JavaLevel.setIfAbsent(
        project,
        new Properties(),
        17,
        new SystemStreamLog() {
          @Override
          public void warn(CharSequence message) {
            warnings.add(message.toString());
          }
        });
    return project.getProperties().getProperty("maven.compiler.target");
  }

  private Plugin addCompiler(String version) {
    Plugin compiler = new Plugin();
    compiler.setArtifactId("maven-compiler-plugin");
    compiler.setVersion(version);
    project.getBuild().addPlugin(compiler);
    return compiler;
  }
}
