package org.clfgen.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.descriptor.PluginDescriptor;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.sonatype.plexus.build.incremental.BuildContext;

/** What {@code generate} and {@code generate-test} share. */
abstract class GeneratingMojo extends ClfMojo {
  /**
   * Whether to go on without a fitting dependency on <code>org.clfgen:clfgen-runtime</code>, for a
   * project that gets the runtime's classes in another way.
   */
  @Parameter(property = "clfgen.skipRuntimeCheck", defaultValue = "false")
  private boolean skipRuntimeCheck;

  private final MavenSession session;
  private final MavenProject project;
  private final MojoExecution execution;

  GeneratingMojo(
      BuildContext buildContext,
      MavenSession session,
      MavenProject project,
      MojoExecution execution) {
    super(buildContext);
    this.session = session;
    this.project = project;
    this.execution = execution;
  }

  abstract File sources();

  abstract File output();

  abstract SourceSet sourceSet();

  @Override
  public void execute() throws MojoExecutionException, MojoFailureException {
    sourceSet().addRoot(project, output());
    JavaLevel.setIfAbsent(
        project, session.getUserProperties(), Runtime.version().feature(), getLog());
    super.execute();
  }

  @Override
  void run(Reporter reporter) throws IOException, MojoFailureException {
    PluginDescriptor plugin = execution.getMojoDescriptor().getPluginDescriptor();
    List<ModelFile> files = filesIn(sources());
    if (files.isEmpty()) {
      getLog().info("No .clf files in " + sources());
    } else if (!skipRuntimeCheck) {
      RuntimeCheck.require(project.getArtifacts(), plugin.getVersion(), sourceSet());
    }
    Request request =
        new Request(
            name(execution.getGoal(), execution.getExecutionId()),
            declaredExecutions(plugin),
            project.getBasedir().toPath(),
            files,
            output().toPath(),
            Path.of(project.getBuild().getDirectory(), "maven-status", "clfgen", "ledger.json"),
            Digests.ofGenerator(plugin.getArtifacts()),
            failOnWarning);
    Generation.Result result = Generation.run(request, claims());
    reporter.changes(result);
    reporter.findings(result.translations(), failOnWarning);
  }

  private Set<String> declaredExecutions(PluginDescriptor plugin) {
    return Stream.ofNullable(project.getPlugin(plugin.getPluginLookupKey()))
        .flatMap(declared -> declared.getExecutions().stream())
        .flatMap(each -> each.getGoals().stream().map(goal -> name(goal, each.getId())))
        .collect(Collectors.toUnmodifiableSet());
  }

  private static String name(String goal, String executionId) {
    return goal + "@" + executionId;
  }

  /** Maven keeps a plugin's context for one module and one build. */
  @SuppressWarnings("unchecked")
  private Claims claims() {
    return (Claims) getPluginContext().computeIfAbsent(Claims.class, key -> new Claims());
  }
}
