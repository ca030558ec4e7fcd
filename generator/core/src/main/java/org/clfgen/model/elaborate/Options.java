package org.clfgen.model.elaborate;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.clfgen.algebra.Expr;
import org.clfgen.language.Expression;
import org.clfgen.language.NearestWord;
import org.clfgen.language.OptionNames;
import org.clfgen.language.Statement;
import org.clfgen.model.Formula;
import org.clfgen.model.formula.Context;
import org.clfgen.model.formula.Evaluator;
import org.clfgen.model.formula.Matrix;
import org.clfgen.model.formula.Refusal;
import org.clfgen.model.formula.Reporter;
import org.clfgen.model.formula.Role;
import org.clfgen.source.Code;
import org.clfgen.source.Span;

/** The options of one statement, by their names in {@link OptionNames}. */
final class Options {
  private final Context context;
  private final Evaluator evaluator;
  private final Map<String, Statement.Option> given = new HashMap<>();
  private final Set<String> misspelt = new HashSet<>();

  /** Reports the options that are unknown or repeated. */
  Options(Context context, Evaluator evaluator, List<Statement.Option> options, OptionNames known) {
    this.context = context;
    this.evaluator = evaluator;
    for (Statement.Option option : options) {
      Span place = option.name().span();
      Optional<String> name = known.find(option.name().text());
      if (name.isEmpty()) {
        Optional<String> meant = NearestWord.nearest(option.name().text(), known.names());
        misspelt.addAll(meant.map(List::of).orElse(known.names()));
        context.report.error(
            Code.OPTION,
            place,
            Reporter.quote(place)
                + " is not an option of `"
                + known.name().toLowerCase(Locale.ROOT)
                + "`",
            Reporter.didYouMean(
                option.name().text(),
                known.names(),
                "it takes " + String.join(", ", known.names())));
      } else if (given.putIfAbsent(name.get(), option) != null) {
        context.report.error(
            Code.DUPLICATE_NAME,
            place,
            "the option " + Reporter.quote(place) + " is already given earlier in these brackets",
            "keep one of the two");
      }
    }
  }

  /** The constant of an enum that a word names, in any letter case. */
  static <E extends Enum<E>> E choice(Span word, E[] choices, String noun) {
    List<String> names =
        Stream.of(choices).map(choice -> choice.name().toLowerCase(Locale.ROOT)).toList();
    int found = names.indexOf(word.text().toLowerCase(Locale.ROOT));
    if (found < 0) {
      throw new Refusal(
          Code.OPTION,
          word,
          Reporter.quote(word) + " is not " + noun,
          Reporter.didYouMean(word.text(), names, "choose one of " + String.join(", ", names)));
    }
    return choices[found];
  }

  Optional<Expression> formula(String name) {
    return Optional.ofNullable(given.get(name)).map(Statement.Option::value);
  }

  /** What a reader makes of an option; nothing if it is absent, or after reporting its error. */
  <T> Optional<T> read(String name, Function<Expression, T> reader) {
    return formula(name).flatMap(formula -> context.report.result(() -> reader.apply(formula)));
  }

  /** Reports the absence of an option that has no default. */
  void require(String name, Span owner, String example) {
    if (!given.containsKey(name) && !misspelt.contains(name)) {
      context.report.error(
          Code.OPTION,
          owner,
          Reporter.quote(owner) + " needs the option `" + name + "`",
          "write it as in `" + owner.excerpt() + "(" + name + " = " + example + ")`");
    }
  }

  /** An option that is a constant above 0. */
  Optional<Formula> positive(String name) {
    return read(
        name,
        formula -> {
          Expr constant = evaluator.scalarConstant(formula, "`" + name + "`");
          double value = context.valueOf(constant, formula.span());
          if (value <= 0) {
            throw new Refusal(
                Code.OPTION,
                formula.span(),
                "`" + name + "` must be above 0, but is " + Reporter.number(value),
                "use a positive value");
          }
          return new Formula(constant, formula.span());
        });
  }

  Optional<Double> positiveValue(String name) {
    return positive(name).map(formula -> context.valueOf(formula.value(), formula.span()));
  }

  /** An option that is a constant of 0 or more for each state, or one for all. */
  Optional<List<Double>> perState(String name) {
    return perElement(name, Role.STATE, false);
  }

  /** An option that is a constant for each state or each input, or one for all. */
  Optional<List<Double>> perElement(String name, Role role, boolean signed) {
    return read(
        name,
        formula -> {
          Matrix constant = evaluator.constant(formula, "`" + name + "`");
          int count = context.names.count(role);
          String noun = role == Role.STATE ? "state" : "input";
          List<Double> values =
              context.valuesOf(
                  constant.spread(
                      count, formula.span(), "the plant has " + Reporter.count(count, noun)),
                  formula.span());
          if (!signed && values.stream().anyMatch(value -> value < 0)) {
            throw new Refusal(
                Code.OPTION,
                formula.span(),
                "`" + name + "` may not be negative",
                "use values of 0 or more");
          }
          return values;
        });
  }
}
