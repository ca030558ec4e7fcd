package org.clfgen.model.elaborate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.clfgen.algebra.Expr;
import org.clfgen.language.Expression;
import org.clfgen.language.Statement;
import org.clfgen.model.Range;
import org.clfgen.model.Variable;
import org.clfgen.model.formula.Context;
import org.clfgen.model.formula.Evaluator;
import org.clfgen.model.formula.Names;
import org.clfgen.model.formula.Refusal;
import org.clfgen.model.formula.Reporter;
import org.clfgen.model.formula.Role;
import org.clfgen.source.Code;
import org.clfgen.source.Diagnostic;
import org.clfgen.source.Span;

/** Makes the variables of {@code state}, {@code input}, {@code signal} and {@code unknown}. */
final class Declarations {
  private static final int MAX_STATES = 2000;
  private static final int COST_OF_VARIABLE = 20;
  private static final Range TURN = new Range(-Math.PI, Math.PI);

  private final Context context;
  private final Map<Expr, Double> guesses = new HashMap<>();
  private final List<Variable> angles = new ArrayList<>();
  private final boolean tracks;
  private final boolean startsInMiddle;
  private long states;

  Declarations(Context context, List<Statement> statements) {
    this.context = context;
    tracks =
        statements.stream().anyMatch(Statement.Track.class::isInstance)
            || context.names.isExcused("track");
    startsInMiddle =
        statements.stream()
            .anyMatch(s -> s instanceof Statement.Adapt adapt && AdaptReader.mayPredict(adapt));
  }

  /** The states that wrap. */
  List<Variable> angles() {
    return List.copyOf(angles);
  }

  void declare(Statement.Declarator declarator, Role role, Evaluator evaluator) {
    Statement.Target target = declarator.target();
    Optional<Names.Entry> entry = context.names.madeBy(target.name());
    if (entry.isEmpty()) {
      return;
    }
    long size =
        target
            .index()
            .map(
                length ->
                    evaluator
                        .operand(length)
                        .size("the length of " + Reporter.quote(target.name().span())))
            .orElse(1L);
    if (role == Role.STATE && size > MAX_STATES - states) {
      throw context.report.abandon(
          Diagnostic.error(
                  Code.LIMIT,
                  target.span(),
                  "with " + Reporter.quote(target.span()) + " there are more than 2,000 states")
              .withHelp("split the plant into parts with a file each"));
    }
    context.budget.spend(COST_OF_VARIABLE * Math.min(size, Integer.MAX_VALUE), target.span());
    int count = (int) size;
    String length =
        Reporter.quote(target.name().span()) + " has " + Reporter.count(count, "element");
    List<Range> ranges =
        declarator
            .range()
            .flatMap(
                bounds ->
                    context.report.result(() -> ranges(bounds, role, count, length, evaluator)))
            .orElse(Collections.nCopies(count, declarator.wraps() ? TURN : Range.ALL));
    Optional<List<Double>> starts =
        declarator
            .guess()
            .flatMap(
                guess ->
                    context.report.result(() -> guesses(guess, role, ranges, length, evaluator)));
    List<Variable> variables = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int index = target.index().isPresent() ? i + 1 : 0;
      String name = target.name().text();
      Expr symbol = context.dependence.variable(index == 0 ? name : name + "[" + index + "]", role);
      variables.add(
          new Variable(
              context.arithmetic.written(symbol, target.span()),
              name,
              index,
              ranges.get(i),
              target.span()));
      guesses.put(symbol, starts.isPresent() ? starts.get().get(i) : defaultGuess(ranges.get(i)));
    }
    if (declarator.wraps()) {
      context.report.attempt(() -> wrap(variables, role));
    }
    states += role == Role.STATE ? count : 0;
    entry.get().declare(variables);
  }

  private double defaultGuess(Range range) {
    return startsInMiddle && range.isBounded() ? range.middle() : range.clip(0);
  }

  private void wrap(List<Variable> variables, Role role) {
    Span span = variables.get(0).span();
    if (role != Role.STATE) {
      throw new Refusal(
          Code.OPTION,
          span,
          "only a state wraps, but " + Reporter.quote(span) + " is " + role.withArticle(),
          "remove `wraps`; the target of an angle that wraps may be in any turn");
    }
    if (variables.stream().anyMatch(v -> !v.range().isBounded())) {
      throw new Refusal(
          Code.OPTION,
          span,
          "the range of an angle that wraps is one turn, so it must be finite",
          "write `in [-pi, pi]` or `in [0, 360]`");
    }
    angles.addAll(variables);
  }

  double guessOf(Variable unknown) {
    return Objects.requireNonNull(guesses.get(unknown.symbol()));
  }

  private List<Range> ranges(
      Statement.Bounds bounds, Role role, int count, String length, Evaluator evaluator) {
    List<Double> lows = ends(bounds.low(), count, length, evaluator);
    List<Double> highs = ends(bounds.high(), count, length, evaluator);
    List<Range> ranges = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Range range = new Range(lows.get(i), highs.get(i));
      boolean mayBePoint = (role == Role.UNKNOWN || role == Role.SIGNAL) && range.isLimited();
      if (range.lower() > range.upper() || (range.lower() == range.upper() && !mayBePoint)) {
        throw new Refusal(
            Code.OPTION,
            bounds.span(),
            "the range " + text(range) + " leaves no room",
            "write the lower end first, and a higher one second");
      }
      if (role == Role.STATE && !tracks && !range.contains(0)) {
        throw new Refusal(
            Code.OPTION,
            bounds.span(),
            "the range " + text(range) + " leaves out 0, where the controller takes every state",
            "say where the machine should go instead, as in `track height = 1`");
      }
      ranges.add(range);
    }
    return ranges;
  }

  private List<Double> ends(Expression end, int count, String length, Evaluator evaluator) {
    if (end instanceof Expression.Infinity) {
      return Collections.nCopies(count, Double.POSITIVE_INFINITY);
    }
    if (end instanceof Expression.Negation minus
        && minus.operand() instanceof Expression.Infinity) {
      return Collections.nCopies(count, Double.NEGATIVE_INFINITY);
    }
    return context.valuesOf(
        evaluator.constant(end, "the end of a range").spread(count, end.span(), length),
        end.span());
  }

  private List<Double> guesses(
      Expression guess, Role role, List<Range> ranges, String length, Evaluator evaluator) {
    if (role != Role.UNKNOWN) {
      throw new Refusal(
          Code.OPTION,
          guess.span(),
          role.withArticle() + " takes no guess",
          "only an `unknown` has one; starting states belong in a scenario");
    }
    List<Double> values =
        context.valuesOf(
            evaluator.constant(guess, "a guess").spread(ranges.size(), guess.span(), length),
            guess.span());
    for (int i = 0; i < values.size(); i++) {
      if (!ranges.get(i).contains(values.get(i))) {
        throw new Refusal(
            Code.OPTION,
            guess.span(),
            "the guess "
                + Reporter.number(values.get(i))
                + " is outside the range "
                + text(ranges.get(i)),
            "the estimate never leaves its range: move the guess, or widen the range");
      }
    }
    warnIfUnexamined(values, ranges, guess);
    return values;
  }

  private void warnIfUnexamined(List<Double> values, List<Range> ranges, Expression guess) {
    for (int i = 0; i < values.size(); i++) {
      Range examined = ranges.get(i).examined();
      if (!examined.contains(values.get(i))) {
        String message =
            "the guess "
                + Reporter.number(values.get(i))
                + " is outside "
                + text(examined)
                + ", which is all that the checks examine";
        context.report.add(
            Diagnostic.warning(Code.OPTION, guess.span(), message)
                .withHelp("give the unknown a range with two finite ends that holds the guess"));
        return;
      }
    }
  }

  static String text(Range range) {
    return "[" + Reporter.number(range.lower()) + ", " + Reporter.number(range.upper()) + "]";
  }
}
