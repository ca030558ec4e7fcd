package org.clfgen.simulate;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.clfgen.core.Analysis;
import org.clfgen.core.Clfgen;
import org.clfgen.core.Settings;
import org.clfgen.host.Workers;
import org.clfgen.source.Source;

/** One file, checked under each combination of the swept values. */
public record Sweep(List<Map<String, String>> settings, List<Analysis> analyses) {
  public static Sweep check(Source source, List<Map<String, String>> settings) {
    String packageName = Settings.DEFAULT.defaultPackage();
    return new Sweep(
        settings,
        Workers.map(settings, each -> Clfgen.analyze(source, new Settings(packageName, each))));
  }

  /**
   * Generates and compiles every combination, all of which must have passed the checks.
   *
   * @param scenario an index into the model's scenarios
   */
  public List<Variant> compile(int scenario) {
    List<Program> programs = MemoryCompiler.compile(Workers.map(analyses, Clfgen::generate));
    return IntStream.range(0, analyses.size())
        .mapToObj(i -> Variant.of(settings.get(i), analyses.get(i), programs.get(i), scenario))
        .toList();
  }
}
