package org.clfgen.maven;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.clfgen.emit.SourceFile;
import org.clfgen.host.AtomicFile;
import org.clfgen.host.Ownership;
import org.clfgen.maven.Ledger.Entry;
import org.clfgen.maven.Ledger.Output;
import org.clfgen.source.Code;
import org.clfgen.source.Outcome;
import org.clfgen.source.Source;

/**
 * Brings an output folder up to date with the .clf files of one execution.
 *
 * <p>Stale outputs go first, then the ledger is saved, then the new outputs are written. So the
 * ledger knows every output that exists, wherever a build is killed; and since outputs are compared
 * with their digests, the next build finds what is left to do.
 */
final class Generation {
  /**
   * What was done.
   *
   * @param translated how many files went through the compiler; the others were up to date
   */
  record Result(
      List<Translation> translations, int translated, List<Path> written, List<Path> removed) {}

  private record Work(Translation translation, String inputs, boolean translated) {}

  private final Request request;
  private final Ledger before;
  private final Map<Path, SourcePlace> outputsBefore;
  private final Map<String, Entry> ownBySource = new HashMap<>();

  private Generation(Request request, Ledger before) {
    this.request = request;
    this.before = before;
    this.outputsBefore = outputs(before);
    before.entries().stream().filter(this::isOwn).forEach(e -> ownBySource.put(e.source(), e));
  }

  static Result run(Request request, Claims claims) throws IOException {
    return new Generation(request, Ledger.read(request.ledger())).run(claims);
  }

  private Result run(Claims claims) throws IOException {
    List<Work> work = Translator.onEach(request.files(), this::reuseOrTranslate);
    List<Translation> translations = claims.settle(work.stream().map(Work::translation).toList());
    List<Entry> entries = new ArrayList<>(entriesOfOtherExecutions());
    List<SourceFile> files = new ArrayList<>();
    for (int i = 0; i < work.size(); i++) {
      Translation translation = translations.get(i);
      if (translation.accepted(request.failOnWarning())) {
        entries.add(entry(translation, work.get(i).inputs()));
        files.addAll(translation.outputs());
      } else {
        // Its last good classes stay, so that one slip does not mark every use of them in an IDE.
        earlier(translation.file()).ifPresent(entries::add);
      }
    }
    Ledger after = new Ledger(entries);
    List<Path> removed = removeAllBut(after);
    if (!after.equals(before)) {
      after.write(request.ledger());
    }
    int translated = (int) work.stream().filter(Work::translated).count();
    return new Result(translations, translated, write(files), removed);
  }

  private Work reuseOrTranslate(ModelFile file) throws IOException {
    Outcome<Source> text = Translator.read(file);
    String inputs =
        Digests.of(
            request.generator(),
            file.path().toString(),
            file.defaultPackage(),
            request.target().toString(),
            request.outputDirectory().toString(),
            text.value().map(Source::text).orElse(""));
    Optional<Translation> reused = reuse(file, inputs);
    return reused.isPresent()
        ? new Work(reused.get(), inputs, false)
        : new Work(
            spareOthersFiles(Translator.translate(file, text, request.target())), inputs, true);
  }

  /** The last translation, if neither its inputs nor its outputs have changed since. */
  private Optional<Translation> reuse(ModelFile file, String inputs) throws IOException {
    Optional<Entry> entry = earlier(file).filter(e -> e.inputs().equals(inputs));
    if (entry.isEmpty()) {
      return Optional.empty();
    }
    List<SourceFile> files = new ArrayList<>();
    for (Output output : entry.get().outputs()) {
      Optional<String> text = AtomicFile.read(place(entry.get(), output).path());
      if (text.isEmpty() || !Digests.of(text.get()).equals(output.digest())) {
        return Optional.empty();
      }
      files.add(SourceFile.of(output.path(), text.get()));
    }
    return Optional.of(new Translation(file, "up to date", entry.get().warnings(), files));
  }

  private Translation spareOthersFiles(Translation translation) throws IOException {
    for (SourceFile source : translation.outputs()) {
      SourcePlace place = place(source);
      if (!outputsBefore.containsKey(place.path())
          && Ownership.isHandWritten(place.path(), source.text())) {
        return translation.refusedBy(
            BuildMessage.about(
                translation.file(),
                Code.DUPLICATE_NAME,
                "its code would replace " + place.path() + ", which clfgen did not write",
                "move that file away, or choose another name with `system`"));
      }
    }
    return translation;
  }

  /** A deleted file's entry goes in any case, since its execution may never run again. */
  private List<Entry> entriesOfOtherExecutions() {
    return before.entries().stream()
        .filter(entry -> !isOwn(entry) && Files.exists(absolute(entry.source())))
        .toList();
  }

  private List<Path> removeAllBut(Ledger after) throws IOException {
    Map<Path, SourcePlace> kept = outputs(after);
    List<Path> removed = new ArrayList<>();
    for (SourcePlace output : outputsBefore.values()) {
      if (!kept.containsKey(output.path()) && output.remove()) {
        removed.add(output.path());
      }
    }
    return removed;
  }

  private List<Path> write(List<SourceFile> files) throws IOException {
    Map<Path, String> texts = new LinkedHashMap<>();
    files.forEach(source -> texts.put(place(source).path(), source.text()));
    return AtomicFile.update(texts);
  }

  private Entry entry(Translation translation, String inputs) {
    return new Entry(
        request.execution(),
        relative(translation.file().path()),
        inputs,
        relative(request.outputDirectory()),
        translation.outputs().stream()
            .map(c -> new Output(c.path(), Digests.of(c.text())))
            .toList(),
        translation.findings());
  }

  /**
   * An execution takes over from one that was renamed, or run once from the command line, where
   * both have the same file and folder. Else the old entry would keep stale classes alive.
   */
  private boolean isOwn(Entry entry) {
    return entry.execution().equals(request.execution())
        || (!request.declaredExecutions().contains(entry.execution())
            && entry.folder().equals(relative(request.outputDirectory()))
            && request.files().stream().anyMatch(f -> relative(f.path()).equals(entry.source())));
  }

  private Optional<Entry> earlier(ModelFile file) {
    return Optional.ofNullable(ownBySource.get(relative(file.path())));
  }

  private Map<Path, SourcePlace> outputs(Ledger ledger) {
    Map<Path, SourcePlace> outputs = new LinkedHashMap<>();
    ledger.entries().stream()
        .flatMap(entry -> entry.outputs().stream().map(output -> place(entry, output)))
        .forEach(place -> outputs.put(place.path(), place));
    return outputs;
  }

  private SourcePlace place(Entry entry, Output output) {
    return new SourcePlace(absolute(entry.folder()), output.path());
  }

  private SourcePlace place(SourceFile source) {
    Path folder = request.outputDirectory().normalize();
    return new SourcePlace(folder, source.path());
  }

  private Path absolute(String relative) {
    return request.baseDirectory().resolve(relative).normalize();
  }

  /** A path outside the module stays as it is: it does not move with a copy. */
  private String relative(Path path) {
    Path base = request.baseDirectory().normalize();
    Path normal = path.normalize();
    return (normal.startsWith(base) ? base.relativize(normal) : normal).toString();
  }
}
