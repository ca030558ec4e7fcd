package org.clfgen.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.util.List;
import javax.lang.model.SourceVersion;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.clfgen.host.FileTrouble;
import org.sonatype.plexus.build.incremental.BuildContext;

/** The settings that all goals share. */
abstract class ClfMojo extends AbstractMojo {
  /**
   * The files to take, as Ant patterns relative to the source folder. A property separates them
   * with commas.
   */
  @Parameter(property = "clfgen.includes", defaultValue = SourceFolder.EVERY_MODEL)
  private List<String> includes = List.of();

  /** The files to leave out, in the same form as <code>includes</code>. */
  @Parameter(property = "clfgen.excludes")
  private List<String> excludes = List.of();

  /**
   * The Java package of a file that lies directly in the source folder and has no <code>package
   * </code> statement.
   */
  @Parameter(property = "clfgen.defaultPackage", defaultValue = "clf.generated")
  private String defaultPackage;

  /** Whether a warning refuses its file and fails the build, as an error does. */
  @Parameter(property = "clfgen.failOnWarning", defaultValue = "false")
  boolean failOnWarning;

  /** Whether to do nothing. Sources that an earlier build generated are still compiled. */
  @Parameter(property = "clfgen.skip", defaultValue = "false")
  private boolean skip;

  private final BuildContext buildContext;

  ClfMojo(BuildContext buildContext) {
    this.buildContext = buildContext;
  }

  @Override
  public void execute() throws MojoExecutionException, MojoFailureException {
    if (skipped()) {
      getLog().info("Skipped");
      return;
    }
    if (!SourceVersion.isName(defaultPackage)) {
      throw new MojoFailureException(
          "The defaultPackage `"
              + defaultPackage
              + "` is not a Java package name. Use one such as com.example.control.");
    }
    try {
      run(new BuildLog(getLog(), buildContext));
    } catch (IOException e) {
      throw new MojoExecutionException(
          "Cannot read or write "
              + FileTrouble.file(e).orElse("a file")
              + ": "
              + FileTrouble.reason(e),
          e);
    } catch (InvalidPathException e) {
      throw new MojoExecutionException(
          "Java cannot name the file "
              + e.getInput()
              + ". If it has letters beyond ASCII, run Maven in a UTF-8 locale, such as"
              + " LC_ALL=C.UTF-8.",
          e);
    }
  }

  abstract void run(BuildLog log) throws IOException, MojoFailureException;

  boolean skipped() {
    return skip;
  }

  List<ModelFile> filesIn(File folder) throws IOException {
    return new SourceFolder(folder.toPath(), includes, excludes, defaultPackage).scan();
  }
}
