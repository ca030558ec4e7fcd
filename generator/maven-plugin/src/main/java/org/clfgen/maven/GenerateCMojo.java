package org.clfgen.maven;

import java.io.File;
import javax.inject.Inject;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.clfgen.core.Target;
import org.sonatype.plexus.build.incremental.BuildContext;

/** Checks the project's .clf files, and generates a controller in C from each. */
@Mojo(name = "generate-c", defaultPhase = LifecyclePhase.GENERATE_SOURCES, threadSafe = true)
public final class GenerateCMojo extends GeneratingMojo {
  /** The folder of the .clf files. */
  @Parameter(property = "clfgen.sourceDirectory", defaultValue = "${project.basedir}/src/main/clf")
  private File sourceDirectory;

  /** The folder for the headers and sources. */
  @Parameter(
      property = "clfgen.cOutputDirectory",
      defaultValue = "${project.build.directory}/generated-sources/c")
  private File outputDirectory;

  /** Either <code>double</code> or <code>single</code>. */
  @Parameter(property = "clfgen.precision", defaultValue = "double")
  private String precision;

  /** Whether to add a program with test vectors, to run with your compiler and on your board. */
  @Parameter(property = "clfgen.selfTest", defaultValue = "false")
  private boolean selfTest;

  @Inject
  GenerateCMojo(BuildContext buildContext, MavenProject project, MojoExecution execution) {
    super(buildContext, project, execution);
  }

  @Override
  File sources() {
    return sourceDirectory;
  }

  @Override
  File output() {
    return outputDirectory;
  }

  @Override
  Target target() throws MojoFailureException {
    if (!precision.equals("double") && !precision.equals("single")) {
      throw new MojoFailureException(
          "<precision> must be `double` or `single`, but is `" + precision + "`");
    }
    return new Target.C(precision.equals("single"), selfTest);
  }
}
