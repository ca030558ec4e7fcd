package org.clfgen.maven;

import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.clfgen.core.Target;
import org.sonatype.plexus.build.incremental.BuildContext;

/** What {@code generate} and {@code generate-test} do so that their classes compile. */
abstract class JavaMojo extends GeneratingMojo {
  /**
   * Whether to go on without a fitting dependency on <code>org.clfgen:clfgen-runtime</code>, for a
   * project that gets the runtime's classes in another way.
   */
  @Parameter(property = "clfgen.skipRuntimeCheck", defaultValue = "false")
  private boolean skipRuntimeCheck;

  private final MavenSession session;

  JavaMojo(
      BuildContext buildContext,
      MavenSession session,
      MavenProject project,
      MojoExecution execution) {
    super(buildContext, project, execution);
    this.session = session;
  }

  abstract SourceSet sourceSet();

  @Override
  public void execute() throws MojoExecutionException, MojoFailureException {
    sourceSet().addRoot(project, output());
    JavaLevel.setIfAbsent(
        project, session.getUserProperties(), Runtime.version().feature(), getLog());
    super.execute();
  }

  @Override
  Target target() {
    return Target.JAVA;
  }

  @Override
  void requireFitFor(String version) throws MojoFailureException {
    if (!skipRuntimeCheck) {
      RuntimeCheck.require(project.getArtifacts(), version, sourceSet());
    }
  }
}
