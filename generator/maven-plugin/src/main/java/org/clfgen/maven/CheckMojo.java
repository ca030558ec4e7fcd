package org.clfgen.maven;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import javax.inject.Inject;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.sonatype.plexus.build.incremental.BuildContext;

/**
 * Checks every .clf file of the project and its tests, and logs the vanishing degree and the
 * verdicts on the CLF. Writes nothing.
 */
@Mojo(name = "check", defaultPhase = LifecyclePhase.VALIDATE, threadSafe = true)
public final class CheckMojo extends ClfMojo {
  /** The folder of the .clf files. */
  @Parameter(property = "clfgen.sourceDirectory", defaultValue = "${project.basedir}/src/main/clf")
  private File sourceDirectory;

  /** The folder of the tests' .clf files. */
  @Parameter(
      property = "clfgen.testSourceDirectory",
      defaultValue = "${project.basedir}/src/test/clf")
  private File testSourceDirectory;

  @Inject
  CheckMojo(BuildContext buildContext) {
    super(buildContext);
  }

  @Override
  void run(BuildLog log) throws IOException, MojoFailureException {
    List<ModelFile> files = new ArrayList<>(filesIn(sourceDirectory));
    files.addAll(filesIn(testSourceDirectory));
    if (files.isEmpty()) {
      getLog().info("No .clf files in " + sourceDirectory + " or " + testSourceDirectory);
    }
    List<Translation> translations =
        new Claims().settle(Translator.onEach(files, Translator::translate));
    log.summaries(translations);
    log.findings(translations, failOnWarning);
  }
}
