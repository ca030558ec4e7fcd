package org.clfgen.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assumptions.assumeThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the archive's script through a link, from a read-only folder with spaces in its path. */
@DisabledOnOs(OS.WINDOWS)
class ArchiveIT {
  private static final String ARCHIVE = System.getProperty("archive");
  private static final String ROOT = Path.of(ARCHIVE).getFileName().toString();
  private static final String MODEL =
      """
      state x
      input u
      unknown theta
      x' = theta*sin(x)^2 + u
      clf x^2
      control min_norm(rate = 1)
      adapt normalized(r = 2)
      scenario settle(duration = 1) { x = 1, theta = 2 }
      """;

  @TempDir static Path scratch;
  private static Path home;

  private record Run(int exitCode, String out, String err) {}

  @BeforeAll
  static void unpack() throws Exception {
    Path tools = Files.createDirectory(scratch.resolve("my tools"));
    assertThat(run("tar", "-xzf", ARCHIVE + ".tar.gz", "-C", tools.toString()).exitCode()).isZero();
    home = tools.resolve(ROOT);
    run("chmod", "-R", "a-w", home.toString());
    Files.createSymbolicLink(
        scratch.resolve("clfgen"), scratch.relativize(home).resolve("bin/clfgen"));
    Files.writeString(scratch.resolve("Drift.clf"), MODEL);
  }

  @AfterAll
  static void allowCleaning() throws Exception {
    run("chmod", "-R", "u+w", home.toString());
  }

  @Test
  void simulatesWithoutNoiseFromLibraries() throws Exception {
    Run run = run("./clfgen", "simulate", "Drift.clf", "--json", "--report", "my report.html");

    assertThat(run.out()).startsWith("{").contains("\"estimate\"");
    assertThat(run.err()).doesNotContain("SLF4J", "StatusLogger", "Exception");
    assertThat(run.exitCode()).isZero();
    assertThat(scratch.resolve("my report.html")).content().contains("uPlot");
  }

  /** From a plain path, since the JVM archives no class from a jar whose path has a space. */
  @Test
  void loadsSymjaFromTheCachedClassData() throws Exception {
    run("tar", "-xzf", ARCHIVE + ".tar.gz");
    Path cache = scratch.resolve("my cache");

    Run run =
        run(
            "env",
            "CLFGEN_CACHE=" + cache,
            "CLFGEN_OPTS=-Xlog:class+load:file=loaded",
            ROOT + "/bin/clfgen",
            "check",
            "Drift.clf");

    assertThat(run.exitCode()).isZero();
    assertThat(namesIn(cache)).singleElement().asString().endsWith(".jsa");
    assertThat(Files.readAllLines(scratch.resolve("loaded")))
        .filteredOn(line -> line.contains(" org.matheclipse.core.expression.F "))
        .singleElement()
        .asString()
        .contains("shared objects file");
  }

  /** The stand-in for Java kills the script and all its shells in the first training. */
  @Test
  void trainsAgainAfterAKill() throws Exception {
    Path java = Files.createDirectories(scratch.resolve("stand-in/bin")).resolve("java");
    Files.writeString(
        java,
        """
        #!/bin/sh
        case $* in
          *DumpLoadedClassList*) mkdir "$JAVA_HOME/killed" && kill -KILL 0 ;;
          -Xshare:dump*) echo whole >classes.jsa ;;
          *.Main*) echo "$*" ;;
        esac
        exit 0
        """);
    assertThat(java.toFile().setExecutable(true)).isTrue();
    Path cache = scratch.resolve("cache after a kill");
    assumeThat(run("sh", "-c", "command -v setsid").exitCode()).as("setsid is there").isZero();
    String[] command = {
      "setsid",
      "-w",
      "env",
      "JAVA_HOME=" + scratch.resolve("stand-in"),
      "CLFGEN_CACHE=" + cache,
      "./clfgen",
      "check"
    };

    assertThat(run(command).exitCode()).isNotZero();
    assertThat(run(command).out()).contains("-XX:SharedArchiveFile=" + cache);
    assertThat(namesIn(cache)).singleElement().asString().endsWith(".jsa");
  }

  @Test
  void theRuntimeIsAModuleThatJlinkTakes() throws Exception {
    Path jdk = Path.of(System.getProperty("java.home"));
    assumeThat(jdk.resolve("jmods")).isDirectory();
    Path runtime = home.resolve("lib").resolve(ROOT.replace("clfgen", "clfgen-runtime") + ".jar");

    Run link =
        run(
            jdk.resolve("bin/jlink").toString(),
            "-p",
            runtime.toString(),
            "--add-modules",
            "org.clfgen.runtime",
            "--output",
            "image");

    assertThat(link.exitCode()).as(link.out()).isZero();
    assertThat(run("image/bin/java", "--describe-module", "org.clfgen.runtime").out())
        .contains("exports org.clfgen.runtime");
    try (FileSystem jar = FileSystems.newFileSystem(runtime)) {
      assertThat(jar.getPath("module-info.class")).as("where Java 8 would look").doesNotExist();
    }
  }

  @Test
  void runsWhereNoCacheCanBeMade() throws Exception {
    Run run =
        run("env", "CLFGEN_CACHE=Drift.clf/cache", "./clfgen", "check", "--json", "Drift.clf");

    assertThat(run.out()).containsPattern("\"ok\": ?true");
    assertThat(run.err()).isEmpty();
    assertThat(run.exitCode()).isZero();
  }

  @Test
  void passesOnArgumentsAndTheExitCode() throws Exception {
    Run run = run("./clfgen", "check", "no such file.clf");

    assertThat(run.err()).contains("no such file.clf");
    assertThat(run.exitCode()).isEqualTo(2);
  }

  @Test
  void namesAMissingJava() throws Exception {
    Run run = run("env", "JAVA_HOME=nowhere", "./clfgen", "--version");

    assertThat(run.err()).contains("there is no java");
    assertThat(run.exitCode()).isEqualTo(1);
  }

  @Test
  void listsEveryThirdPartyJarAndHoldsItsNotice() throws IOException {
    List<MatchResult> listed =
        Pattern.compile("(?m)^\\S+:(\\S+):(\\S+)\\n +(.+)$")
            .matcher(Files.readString(home.resolve("licenses/THIRD-PARTY.txt")))
            .results()
            .toList();
    List<String> texts = namesIn(home.resolve("licenses"));

    assertThat(namesIn(home.resolve("lib")))
        .filteredOn(jar -> !jar.startsWith("clfgen-"))
        .containsExactlyInAnyOrderElementsOf(
            listed.stream().map(each -> each.group(1) + "-" + each.group(2) + ".jar").toList());
    assertThat(listed)
        .filteredOn(each -> each.group(3).matches("MIT|BSD.*"))
        .extracting(each -> each.group(1))
        .isNotEmpty()
        .allMatch(
            name -> texts.stream().anyMatch(text -> name.startsWith(text.replace(".txt", ""))));
  }

  @Test
  void theZipHoldsTheSameFiles() throws IOException {
    try (FileSystem zip = FileSystems.newFileSystem(Path.of(ARCHIVE + ".zip"))) {
      for (String folder : List.of("bin", "lib", "licenses")) {
        assertThat(namesIn(zip.getPath(ROOT, folder))).isEqualTo(namesIn(home.resolve(folder)));
      }
      assertThat(Files.readString(zip.getPath(ROOT, "bin/clfgen.bat"))).startsWith("@echo off\r\n");
    }
  }

  private static List<String> namesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }

  private static Run run(String... command) throws IOException, InterruptedException {
    Path out = scratch.resolve("out");
    Path err = scratch.resolve("err");
    ProcessBuilder process = new ProcessBuilder(command).directory(scratch.toFile());
    process.redirectOutput(out.toFile()).redirectError(err.toFile());
    // The JVM announces these on standard error.
    process.environment().keySet().removeIf(name -> name.matches(".*JAVA.*_OPTIONS"));
    process.environment().put("CLFGEN_CACHE", "");
    int exitCode = process.start().waitFor();
    return new Run(exitCode, Files.readString(out), Files.readString(err));
  }
}
