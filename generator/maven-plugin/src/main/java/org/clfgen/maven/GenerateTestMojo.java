package org.clfgen.maven;

import java.io.File;
import javax.inject.Inject;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.apache.maven.project.MavenProject;
import org.sonatype.plexus.build.incremental.BuildContext;

/** Does the same as generate, for .clf files that only the project's tests use. */
@Mojo(
    name = "generate-test",
    defaultPhase = LifecyclePhase.GENERATE_TEST_SOURCES,
    requiresDependencyCollection = ResolutionScope.TEST,
    threadSafe = true)
public final class GenerateTestMojo extends JavaMojo {
  /** The folder of the tests' .clf files. A subfolder names the package of the files in it. */
  @Parameter(
      property = "clfgen.testSourceDirectory",
      defaultValue = "${project.basedir}/src/test/clf")
  private File testSourceDirectory;

  /** The folder for the Java sources. It is compiled with the project's tests. */
  @Parameter(
      property = "clfgen.testOutputDirectory",
      defaultValue = "${project.build.directory}/generated-test-sources/clf")
  private File testOutputDirectory;

  /** Whether the build leaves out the tests, and with them this goal. */
  @Parameter(property = "maven.test.skip", defaultValue = "false")
  private boolean skipTestSources;

  @Inject
  GenerateTestMojo(
      BuildContext buildContext,
      MavenSession session,
      MavenProject project,
      MojoExecution execution) {
    super(buildContext, session, project, execution);
  }

  @Override
  boolean skipped() {
    return super.skipped() || skipTestSources;
  }

  @Override
  File sources() {
    return testSourceDirectory;
  }

  @Override
  File output() {
    return testOutputDirectory;
  }

  @Override
  SourceSet sourceSet() {
    return SourceSet.TEST;
  }
}
