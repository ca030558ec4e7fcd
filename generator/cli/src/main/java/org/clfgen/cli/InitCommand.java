package org.clfgen.cli;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import javax.lang.model.SourceVersion;
import org.clfgen.core.Clfgen;
import org.clfgen.core.Settings;
import org.clfgen.source.Source;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "init",
    description = "Writes a starter model, or a small Maven project. Never overwrites a file.",
    footer = {
      "  clfgen init",
      "  clfgen init Crane.clf",
      "  clfgen init --maven my-project --package com.acme.control"
    })
final class InitCommand implements Callable<Integer> {
  private static final String MODEL = "Motor";
  private static final String EXTENSION = ".clf";

  @Parameters(
      paramLabel = "PATH",
      arity = "0..1",
      description = "A .clf file, or the folder to write into (default: the working folder).")
  private Path path = Path.of("");

  @Option(
      names = {"--maven", "--project"},
      description = "Writes a whole Maven project, with a control loop and a test.")
  private boolean maven;

  @Option(
      names = "--package",
      paramLabel = "NAME",
      description = "The Java package (default: com.example.control).")
  private String packageName = "com.example.control";

  private final Terminal terminal;

  InitCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    PackageOptions.requirePackage(packageName);
    boolean namesFile = path.toString().endsWith(EXTENSION);
    if (maven && namesFile) {
      throw Failure.usage("--maven writes a project, so it needs a folder and not " + path);
    }
    Path model =
        namesFile ? path : path.resolve((maven ? "src/main/clf/" : "") + MODEL + EXTENSION);
    Map<Path, String> files = new LinkedHashMap<>();
    files.put(model, starter(model));
    if (maven) {
      addProject(files);
    }
    for (Path file : files.keySet()) {
      if (Files.exists(file, NOFOLLOW_LINKS)) {
        throw Failure.at(file.toString(), "it exists already, so nothing was written");
      }
    }
    files.forEach(InitCommand::create);
    files.keySet().forEach(file -> terminal.result(file.toString()));
    terminal.note("Next: clfgen simulate " + quoted(model) + " --report report.html");
    if (maven) {
      terminal.note("      mvn -f " + quoted(path.resolve("pom.xml")) + " verify");
    }
    return ExitCode.DONE;
  }

  /** The model is named after its file, where the checks accept that name. */
  private String starter(Path model) {
    String file = String.valueOf(model.getFileName());
    String name = file.substring(0, file.length() - EXTENSION.length());
    String text = fill("Model.clf", name);
    boolean fits =
        name.equals(MODEL)
            || (SourceVersion.isIdentifier(name)
                && Clfgen.analyze(new Source(file, text), Settings.DEFAULT).ok());
    return fits ? text : fill("Model.clf", MODEL);
  }

  private void addProject(Map<Path, String> files) {
    String folder = "/java/" + packageName.replace('.', '/') + "/";
    files.put(path.resolve("pom.xml"), fill("pom.xml", MODEL));
    files.put(path.resolve("src/main" + folder + "Demo.java"), fill("Demo.java.txt", MODEL));
    files.put(
        path.resolve("src/test" + folder + "MotorTest.java"), fill("MotorTest.java.txt", MODEL));
  }

  private String fill(String template, String system) {
    return RootCommand.RESOURCES.filled(
        "init/" + template,
        Map.of("package", packageName, "system", system, "version", RootCommand.version()));
  }

  private static void create(Path file, String text) {
    try {
      Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Files.writeString(file, text, StandardOpenOption.CREATE_NEW);
    } catch (IOException e) {
      throw Failure.unwritable(file, e);
    }
  }

  private static String quoted(Path file) {
    return file.toString().matches("[\\p{L}\\w./\\\\:-]+") ? file.toString() : "\"" + file + "\"";
  }
}
