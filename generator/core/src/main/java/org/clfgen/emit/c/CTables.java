package org.clfgen.emit.c;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.clfgen.law.Cell;
import org.clfgen.law.ControllerLaw;
import org.clfgen.model.Adaptation;
import org.clfgen.model.Model;
import org.clfgen.model.Range;
import org.clfgen.model.Variable;

/** What a signature is to Java: limits, starts and names, as values for the templates. */
record CTables(Model model, ControllerLaw law, CSyntax syntax) {
  private static final String INDENT = "    ";

  Map<String, Object> values() {
    Map<String, Object> values = new HashMap<>();
    List<Range> inputs = law.inputLimits(model);
    List<Range> estimated = model.plant().unknowns().stream().map(Variable::range).toList();
    values.put("safeInput", ofRanges(inputs, range -> range.clip(0)));
    values.put("inputLower", ofRanges(inputs, Range::lower));
    values.put("inputUpper", ofRanges(inputs, Range::upper));
    values.put("lower", ofRanges(estimated, Range::lower));
    values.put("upper", ofRanges(estimated, Range::upper));
    values.put("estimated", estimated.size());
    values.put("momentum", model.adaptation().law() == Adaptation.Law.MOMENTUM);
    values.put("rho", law.rho().isPresent());
    law.rho().ifPresent(rho -> values.put("rhoLower", syntax.number(rho.window().lower())));
    law.rho().ifPresent(rho -> values.put("rhoUpper", syntax.number(rho.window().upper())));
    values.put("rated", law.ratedSize());
    values.put("learned", law.learnedSize());
    values.put("start", numbers(law.start(model)));
    values.put("sampleCount", cells(Cell.Lifetime.SAMPLE).size());
    values.put("sampleCells", indices(Cell.Lifetime.SAMPLE));
    addSnapshot(values);
    return values;
  }

  private void addSnapshot(Map<String, Object> values) {
    List<String> estimated = model.plant().unknowns().stream().map(Variable::name).toList();
    List<String> kept =
        cells(Cell.Lifetime.KEPT).stream()
            .map(law.extensions().cells()::get)
            .map(Cell::name)
            .toList();
    boolean second = !kept.isEmpty() || law.extensions().physical().isPresent();
    values.put("version", second ? 2 : 1);
    values.put("system", CText.string(model.name()));
    values.put("fingerprintHigh", word(law.fingerprint() >>> 32));
    values.put("fingerprintLow", word(law.fingerprint()));
    values.put("names", strings(estimated));
    values.put("keptCount", kept.size());
    values.put("keptNames", strings(kept));
    values.put("keptCells", indices(Cell.Lifetime.KEPT));
    int words = second ? 8 : 7;
    int texts = textBytes(List.of(model.name())) + textBytes(estimated) + textBytes(kept);
    values.put("snapshotBytes", 4 * words + texts + 8 * (law.ratedSize() + kept.size()));
  }

  private List<Integer> cells(Cell.Lifetime lifetime) {
    List<Cell> cells = law.extensions().cells();
    return IntStream.range(0, cells.size())
        .filter(i -> cells.get(i).lifetime() == lifetime)
        .boxed()
        .toList();
  }

  private String indices(Cell.Lifetime lifetime) {
    return CText.elements(
        cells(lifetime).stream().map(i -> String.valueOf(law.ratedSize() + i)).toList(), INDENT);
  }

  private String ofRanges(List<Range> ranges, ToDoubleFunction<Range> value) {
    return numbers(ranges.stream().map(value::applyAsDouble).toList());
  }

  private String numbers(List<Double> values) {
    return CText.elements(values.stream().map(syntax::number).toList(), INDENT);
  }

  private static String strings(List<String> texts) {
    return CText.elements(texts.stream().map(CText::string).toList(), INDENT);
  }

  private static int textBytes(List<String> texts) {
    return texts.stream().mapToInt(text -> 4 + text.getBytes(UTF_8).length).sum();
  }

  private static String word(long bits) {
    return String.format(Locale.ROOT, "0x%08xu", (int) bits);
  }
}
