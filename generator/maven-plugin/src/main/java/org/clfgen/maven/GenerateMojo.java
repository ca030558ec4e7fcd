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

/** Checks the project's .clf files, and generates a controller and a plant in Java from each. */
@Mojo(
    name = "generate",
    defaultPhase = LifecyclePhase.GENERATE_SOURCES,
    requiresDependencyCollection = ResolutionScope.TEST,
    threadSafe = true)
public final class GenerateMojo extends JavaMojo {
  /** The folder of the .clf files. A subfolder names the package of the files in it. */
  @Parameter(property = "clfgen.sourceDirectory", defaultValue = "${project.basedir}/src/main/clf")
  private File sourceDirectory;

  /** The folder for the Java sources. It is compiled with the project. */
  @Parameter(
      property = "clfgen.outputDirectory",
      defaultValue = "${project.build.directory}/generated-sources/clf")
  private File outputDirectory;

  @Inject
  GenerateMojo(
      BuildContext buildContext,
      MavenSession session,
      MavenProject project,
      MojoExecution execution) {
    super(buildContext, session, project, execution);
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
  SourceSet sourceSet() {
    return SourceSet.MAIN;
  }
}
