package org.clfgen.model.elaborate;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;
import org.clfgen.language.Expression;
import org.clfgen.language.OptionNames;
import org.clfgen.language.Statement;
import org.clfgen.model.Adaptation;
import org.clfgen.model.Adaptation.Law;
import org.clfgen.model.Formula;
import org.clfgen.model.formula.Context;
import org.clfgen.model.formula.Evaluator;
import org.clfgen.model.formula.Matrix;
import org.clfgen.model.formula.Refusal;
import org.clfgen.model.formula.Role;
import org.clfgen.model.lump.Lumped;
import org.clfgen.source.Code;
import org.clfgen.source.Diagnostic;
import org.clfgen.source.Span;

/** Reads the {@code adapt} statement. */
final class AdaptReader {
  private static final long DEFAULT_DAMPING = 4;

  /** The proof that Q never rises needs a damping above this. */
  private static final double LEAST_DAMPING = 2;

  private final Context context;
  private final Graph graph;
  private final Expr rho;
  private final Evaluator evaluator;
  private final Gain gain;

  AdaptReader(Context context, Evaluator outside, Lumped lumped) {
    gain = new Gain(context, lumped);
    this.context = context;
    graph = context.graph;
    rho = context.dependence.variable("rho", Role.RHO);
    evaluator = outside.with(rho);
  }

  /** Whether a statement asks for what came with {@code prediction}, and so for its defaults. */
  static boolean mayPredict(Statement.Adapt statement) {
    return isAuto(statement)
        || statement.options().stream()
            .anyMatch(o -> o.name().text().equalsIgnoreCase("prediction"));
  }

  private static boolean isAuto(Statement.Adapt statement) {
    return statement.law().text().equalsIgnoreCase("auto");
  }

  Adaptation read(Statement.Adapt statement) {
    Span word = statement.law().span();
    Options options = new Options(context, evaluator, statement.options(), OptionNames.ADAPT);
    if (isAuto(statement)) {
      Set<String> open =
          Stream.of("r", "gain", "epsilon", "prediction")
              .filter(name -> options.formula(name).isEmpty())
              .collect(Collectors.toSet());
      open.add("law");
      return withDefaults(Law.NORMALIZED, options, Set.copyOf(open), statement.span());
    }
    Optional<Law> law =
        context.report.result(() -> Options.choice(word, Law.values(), "an estimation law"));
    if (law.isPresent() && law.get() != Law.STANDARD) {
      options.require("r", word, "2");
    }
    Adaptation adaptation =
        withDefaults(law.orElse(Law.MOMENTUM), options, Set.of(), statement.span());
    if (law.isEmpty()) {
      throw Refusal.silent();
    }
    return adaptation;
  }

  /** For a plant without unknowns, which needs no {@code adapt}. */
  Adaptation none(Span place) {
    return withDefaults(
        Law.STANDARD,
        new Options(context, evaluator, List.of(), OptionNames.ADAPT),
        Set.of(),
        place);
  }

  private Adaptation withDefaults(Law law, Options options, Set<String> open, Span span) {
    Formula r = r(law, options, span);
    List<SortedMap<Integer, Expr>> gains =
        options
            .read("gain", formula -> gain.of(evaluator.constant(formula, "`gain`"), formula))
            .orElseGet(gain::identity);
    double prediction = options.read("prediction", this::prediction).orElse(0.0);
    if ((prediction > 0 || open.contains("prediction"))
        && gains.stream().anyMatch(row -> row.size() > 1)) {
      context.report.error(
          Code.OPTION,
          options.formula("gain").orElseThrow().span(),
          "learning from the prediction error needs a diagonal `gain`",
          "give its diagonal as a vector, or write `prediction = 0`");
    }
    return new Adaptation(
        law,
        r,
        gains,
        options.positive("epsilon").map(Formula::value).orElse(graph.one()),
        rho,
        options.read("omega", this::omega).orElseGet(() -> new Formula(rho.apply(Op.EXP), span)),
        damping(law, options),
        options.perState("deadzone").orElse(List.of()),
        options.read("leak", this::leak).orElse(new Formula(graph.zero(), span)),
        span,
        prediction,
        open,
        Optional.empty());
  }

  private double prediction(Expression formula) {
    double speed =
        context.valueOf(evaluator.scalarConstant(formula, "`prediction`"), formula.span());
    if (speed < 0) {
      throw new Refusal(
          Code.OPTION,
          formula.span(),
          "`prediction` may not be negative",
          "give the speed of learning in 1/s, such as the `rate`, or 0 to turn it off");
    }
    return speed;
  }

  private Formula r(Law law, Options options, Span statement) {
    Formula one = new Formula(graph.one(), statement);
    Formula r = options.positive("r").orElse(one);
    if (law != Law.STANDARD || r.value().isOne()) {
      return r;
    }
    // A file may keep its r while it tries each law, but a sweep over r would compare nothing.
    boolean inFile = r.span().source().equals(statement.source());
    String message = "the `standard` law has r = 1, so this r has no effect";
    context.report.add(
        (inFile
                ? Diagnostic.warning(Code.OPTION, r.span(), message)
                : Diagnostic.error(Code.OPTION, r.span(), message))
            .withHelp("use `adapt normalized` for any other r"));
    return one;
  }

  private Formula omega(Expression formula) {
    Matrix value =
        evaluator.restricted(formula, Set.of(Role.RHO), "`omega` may depend only on `rho`");
    Formula omega = new Formula(value.asScalar(formula.span(), "`omega`"), formula.span());
    new OmegaCheck(context, omega, rho).run();
    return omega;
  }

  private Expr damping(Law law, Options options) {
    Optional<Formula> given = options.positive("damping");
    if (given.isEmpty()) {
      return graph.number(DEFAULT_DAMPING);
    }
    Span span = given.get().span();
    if (law != Law.MOMENTUM) {
      context.report.error(
          Code.OPTION,
          span,
          "only the `momentum` law takes `damping`",
          "remove it, or use `adapt momentum`");
    } else if (context.valueOf(given.get().value(), span) <= LEAST_DAMPING) {
      context.report.add(
          Diagnostic.warning(
                  Code.OPTION, span, "with a `damping` of 2 or less, convergence is not guaranteed")
              .withHelp("use a value above 2; the default is 4"));
    }
    return given.get().value();
  }

  private Formula leak(Expression formula) {
    Matrix value =
        evaluator.restricted(formula, Set.of(Role.STATE), "`leak` may depend only on states");
    Expr leak = value.asScalar(formula.span(), "`leak`");
    if (leak.isConstant() && context.valueOf(leak, formula.span()) < 0) {
      throw new Refusal(
          Code.OPTION, formula.span(), "`leak` may not be negative", "use a value of 0 or more");
    }
    return new Formula(leak, formula.span());
  }
}
