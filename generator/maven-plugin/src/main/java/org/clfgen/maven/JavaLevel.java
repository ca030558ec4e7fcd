package org.clfgen.maven;

import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.stream.Stream;
import org.apache.maven.artifact.versioning.ComparableVersion;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.plugin.logging.Log;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/**
 * Lets a project that names no Java level compile generated code. The compiler plugin that Maven
 * 3.8 picks would ask for Java 5, which no JDK that runs clfgen accepts.
 */
final class JavaLevel {
  private static final String COMPILER = "org.apache.maven.plugins:maven-compiler-plugin";
  private static final String PREFIX = "maven.compiler.";
  private static final String OF_GENERATED_CODE = "8";
  private static final ComparableVersion FIRST_WITH_RELEASE = new ComparableVersion("3.6");
  private static final ComparableVersion FIRST_TO_DEFAULT_TO_8 = new ComparableVersion("3.11");

  private JavaLevel() {}

  /**
   * Sets the level where nothing that the compiler heeds does.
   *
   * <p>A compiler plugin before 3.6 ignores {@code release}. Source and target mean the same only
   * on the JDK of that release; on a later one they would let calls of its newer API through.
   *
   * @param jdk the feature release of the running JDK
   */
  static void setIfAbsent(MavenProject project, Properties commandLine, int jdk, Log log) {
    Plugin compiler = project.getPlugin(COMPILER);
    if (compiler == null || compiler.getVersion() == null) {
      return;
    }
    Properties given = new Properties();
    given.putAll(project.getProperties());
    given.putAll(commandLine);
    ComparableVersion version = new ComparableVersion(compiler.getVersion());
    boolean heedsRelease = version.compareTo(FIRST_WITH_RELEASE) >= 0;
    if (version.compareTo(FIRST_TO_DEFAULT_TO_8) >= 0
        || !named(compiler, given, "source", "target").isEmpty()
        || (heedsRelease && !named(compiler, given, "release").isEmpty())) {
      return;
    }
    List<String> releases =
        heedsRelease ? List.of() : named(compiler, given, "release", "testRelease");
    String level = releases.isEmpty() ? OF_GENERATED_CODE : Integer.toString(jdk);
    if (releases.stream().allMatch(level::equals)) {
      project.getProperties().setProperty(PREFIX + "source", level);
      project.getProperties().setProperty(PREFIX + "target", level);
      log.info("maven.compiler.source and .target are not set; using " + level);
    } else {
      log.warn(
          String.format(
              "maven-compiler-plugin %s cannot compile for release %s, and will ask for Java 5."
                  + " Name version 3.6 or later of it in the pom.",
              version, String.join(" and ", releases)));
    }
  }

  /** The values of these settings: from the compiler's configurations, or else the properties. */
  private static List<String> named(Plugin compiler, Properties given, String... names) {
    List<String> values = new ArrayList<>();
    for (String name : names) {
      List<String> configured =
          Stream.concat(
                  Stream.of(compiler.getConfiguration()),
                  compiler.getExecutions().stream().map(PluginExecution::getConfiguration))
              .flatMap(
                  all -> Stream.ofNullable(all instanceof Xpp3Dom xml ? xml.getChild(name) : null))
              .map(setting -> String.valueOf(setting.getValue()))
              .toList();
      values.addAll(
          configured.isEmpty()
              ? Stream.ofNullable(given.getProperty(PREFIX + name)).toList()
              : configured);
    }
    return values.stream().map(String::strip).distinct().toList();
  }
}
