package org.clfgen.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.clfgen.core.Analysis;
import org.clfgen.core.Clfgen;
import org.clfgen.core.Settings;
import org.clfgen.core.Target;
import org.clfgen.emit.SourceFile;
import org.clfgen.host.AtomicFile;
import org.clfgen.host.FileTrouble;
import org.clfgen.host.Ownership;
import org.clfgen.host.Workers;
import org.clfgen.source.Diagnostic;
import org.clfgen.source.Outcome;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "generate",
    customSynopsis = "clfgen generate [OPTIONS] FILE... -o DIR",
    description = "Checks the files, then writes their Java or C. Writes nothing if one fails.",
    footer = {
      "  clfgen generate Motor.clf -o src/main/java",
      "  clfgen generate models/*.clf -o build/clf --package com.example.control",
      "  clfgen generate Motor.clf -o firmware --language c --precision single"
    })
final class GenerateCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FILE", arity = "1..*", description = "The .clf files.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      required = true,
      description = "The folder for the sources. Under it, each Java package gets its own.")
  private Path output = Path.of("");

  @Mixin private final TargetOptions targets = new TargetOptions();
  @Mixin private final PackageOptions packages = new PackageOptions();
  @Mixin private final SetOption set = new SetOption();

  private final Terminal terminal;
  private final Map<Path, String> texts = new LinkedHashMap<>();
  private final Map<String, Path> claims = new HashMap<>();
  private int exitCode = ExitCode.DONE;

  private record Result(int exitCode, List<Diagnostic> diagnostics, List<SourceFile> sources) {}

  GenerateCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    Map<String, String> overrides = set.settings().overrides();
    packages.validate();
    Target target = targets.target();
    Set<Path> seen = new HashSet<>();
    Workers.forEach(
        files.stream().filter(file -> seen.add(file.toAbsolutePath().normalize())).toList(),
        file ->
            Attempt.on(
                file, () -> generate(file, new Settings(packages.of(file), overrides), target)),
        attempt -> {
          attempt.value().ifPresent(result -> accept(attempt.file(), result));
          attempt.failure().ifPresent(this::report);
        });
    if (exitCode == ExitCode.DONE) {
      write();
    } else {
      terminal.note("clfgen: nothing was written");
    }
    return exitCode;
  }

  private static Result generate(Path file, Settings settings, Target target) {
    Analysis analysis = Models.analyze(file, settings);
    if (!analysis.ok()) {
      return new Result(Models.exitCode(analysis), analysis.diagnostics(), List.of());
    }
    Outcome<List<SourceFile>> code = Clfgen.generate(analysis, target);
    List<Diagnostic> diagnostics = new ArrayList<>(analysis.diagnostics());
    diagnostics.addAll(code.diagnostics());
    return new Result(
        code.value().isPresent() ? ExitCode.DONE : ExitCode.FAILED,
        diagnostics,
        code.value().orElse(List.of()));
  }

  private void accept(Path file, Result result) {
    result.diagnostics().forEach(terminal::show);
    exitCode = Math.max(exitCode, result.exitCode());
    for (SourceFile source : result.sources()) {
      Path earlier = claims.putIfAbsent(Ownership.portableName(source.path()), file);
      if (earlier != null) {
        report(
            Failure.at(
                file.toString(),
                String.format(
                    "the %s clashes with one from %s; give one of them another `system` name%s",
                    source.title().replace("`", ""),
                    earlier,
                    source.path().endsWith(".java") ? " or `package`" : "")));
        return;
      }
      add(file, output.resolve(source.path()), source.text());
    }
  }

  private void report(Failure failure) {
    exitCode = Math.max(exitCode, terminal.report(failure));
  }

  private void add(Path file, Path path, String text) {
    OutputFile.requireDistinct(path, files);
    try {
      if (Ownership.isHandWritten(path, text)) {
        report(
            Failure.at(
                file.toString(),
                "its code would replace "
                    + path
                    + ", which clfgen did not write; move that file away, or choose another name"
                    + " with `system`"));
      }
    } catch (IOException e) {
      throw Failure.unwritable(path, e);
    }
    texts.put(path, text);
  }

  private void write() {
    try {
      AtomicFile.update(texts);
    } catch (IOException e) {
      throw Failure.unwritable(FileTrouble.file(e).map(Path::of).orElse(output), e);
    }
    texts.keySet().forEach(path -> terminal.result(path.toString()));
  }
}
