package org.clfgen.model.formula;

import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.clfgen.language.NearestWord;
import org.clfgen.source.Code;
import org.clfgen.source.Diagnostic;
import org.clfgen.source.Numbers;
import org.clfgen.source.Span;

/** Collects the diagnostics of one elaboration. */
public final class Reporter {
  private static final int MAX_DIAGNOSTICS = 101;

  /** Ends the elaboration, since going on would cost too much or help nobody. */
  public static final class Abandoned extends RuntimeException {
    private static final long serialVersionUID = 1;

    private Abandoned() {
      super(null, null, false, false);
    }
  }

  private final Set<Diagnostic> diagnostics = new LinkedHashSet<>();
  private int errors;

  public void add(Diagnostic diagnostic) {
    if (!diagnostic.isError() && diagnostics.size() >= MAX_DIAGNOSTICS) {
      return;
    }
    if (diagnostics.add(diagnostic) && diagnostic.isError() && ++errors == MAX_DIAGNOSTICS) {
      throw new Abandoned();
    }
  }

  public void error(Code code, Span span, String message, String help) {
    add(Diagnostic.error(code, span, message).withHelp(help));
  }

  public Abandoned abandon(Diagnostic reason) {
    add(reason);
    return new Abandoned();
  }

  /** Does one step, whose error does not keep the next from being tried. */
  public void attempt(Runnable step) {
    try {
      step.run();
    } catch (Refusal refusal) {
      refusal.error().ifPresent(this::add);
    }
  }

  /** The result of a step, or nothing after an error. */
  public <T> Optional<T> result(Supplier<T> step) {
    try {
      return Optional.of(step.get());
    } catch (Refusal refusal) {
      refusal.error().ifPresent(this::add);
      return Optional.empty();
    }
  }

  public boolean hasErrors() {
    return errors > 0;
  }

  /** In the order of the text. */
  public List<Diagnostic> diagnostics() {
    return diagnostics.stream()
        .sorted(
            Comparator.comparing((Diagnostic d) -> d.span().source().name())
                .thenComparingInt(d -> d.span().start()))
        .toList();
  }

  public static String quote(Span span) {
    return "`" + span.excerpt() + "`";
  }

  /** Such as "1 state" or "3 states". */
  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  public static String number(double value) {
    return Numbers.text(value, 12);
  }

  /** The first few names, quoted. */
  public static String list(List<String> names) {
    int shown = 5;
    String first = names.stream().limit(shown).collect(Collectors.joining("`, `", "`", "`"));
    return names.size() > shown ? first + " and " + (names.size() - shown) + " more" : first;
  }

  public static String didYouMean(String word, Collection<String> known, String otherwise) {
    return NearestWord.nearest(word, known)
        .map(name -> "did you mean `" + name + "`?")
        .orElse(otherwise);
  }
}
