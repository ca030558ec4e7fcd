package org.clfgen.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.descriptor.PluginDescriptor;
import org.apache.maven.project.MavenProject;
import org.clfgen.core.Target;
import org.sonatype.plexus.build.incremental.BuildContext;

/** What the goals that write code share. */
abstract class GeneratingMojo extends ClfMojo {
  final MavenProject project;

  private final MojoExecution execution;

  GeneratingMojo(BuildContext buildContext, MavenProject project, MojoExecution execution) {
    super(buildContext);
    this.project = project;
    this.execution = execution;
  }

  abstract File sources();

  abstract File output();

  abstract Target target() throws MojoFailureException;

  /** Fails if the project could not use the code of this version of the plugin. */
  void requireFitFor(String version) throws MojoFailureException {}

  @Override
  void run(BuildLog log) throws IOException, MojoFailureException {
    PluginDescriptor plugin = execution.getMojoDescriptor().getPluginDescriptor();
    List<ModelFile> files = filesIn(sources());
    if (files.isEmpty()) {
      getLog().info("No .clf files in " + sources());
    } else {
      requireFitFor(plugin.getVersion());
    }
    Request request =
        new Request(
            name(execution.getGoal(), execution.getExecutionId()),
            declaredExecutions(plugin),
            project.getBasedir().toPath(),
            files,
            target(),
            output().toPath(),
            Path.of(project.getBuild().getDirectory(), "maven-status", "clfgen", "ledger.json"),
            Digests.ofGenerator(plugin.getArtifacts()),
            failOnWarning);
    Generation.Result result = Generation.run(request, claims());
    log.changes(result);
    log.findings(result.translations(), failOnWarning);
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
