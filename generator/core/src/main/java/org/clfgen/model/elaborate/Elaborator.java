package org.clfgen.model.elaborate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.clfgen.language.Statement;
import org.clfgen.language.SyntaxTree;
import org.clfgen.model.Adaptation;
import org.clfgen.model.Clf;
import org.clfgen.model.Control;
import org.clfgen.model.Goal;
import org.clfgen.model.Model;
import org.clfgen.model.Plant;
import org.clfgen.model.Scenario;
import org.clfgen.model.formula.Context;
import org.clfgen.model.formula.Evaluator;
import org.clfgen.model.formula.Postponed;
import org.clfgen.model.formula.Reporter;
import org.clfgen.model.lump.Lumped;
import org.clfgen.source.Code;
import org.clfgen.source.Outcome;
import org.clfgen.source.Span;

/** Gives a syntax tree its meaning, and reports every error that does not follow from another. */
public final class Elaborator {
  private static final Pattern COMMENT = Pattern.compile("(#|%|//)[^\\n]*");

  private final List<Statement> statements;
  private final Reporter report;
  private final Context context;

  /** Where what concerns the whole file is reported. */
  private final Span top;

  private Elaborator(SyntaxTree tree, Reporter report) {
    this.statements = EquationOrDefinition.told(tree.statements());
    this.report = report;
    this.context = new Context(statements, report);
    this.top = new Span(tree.source(), 0, 0);
  }

  /** The model, or the errors, among them those of the statements that could not be read. */
  public static Outcome<Model> elaborate(SyntaxTree tree, Defaults defaults) {
    Reporter report = new Reporter();
    try {
      return new Outcome<>(new Elaborator(tree, report).model(defaults), report.diagnostics());
    } catch (Reporter.Abandoned e) {
      return Outcome.refused(report.diagnostics());
    }
  }

  private Optional<Model> model(Defaults defaults) {
    if (statements.isEmpty()) {
      report.error(
          Code.MISSING,
          top,
          "the file holds no statements",
          "a file needs `state`, `input`, the equations, `clf` and `control`");
      return Optional.empty();
    }
    Optional<String> packageName =
        has(Statement.PackageName.class)
            ? single(
                "package",
                Statement.PackageName.class,
                (s, evaluator) -> JavaNames.packageName(s.name(), s.span()))
            : report.result(() -> JavaNames.packageName(defaults.packageName(), top));
    Optional<String> name =
        has(Statement.SystemName.class)
            ? single(
                "system",
                Statement.SystemName.class,
                (s, evaluator) -> JavaNames.className(s.name().text(), s.span()))
            : report.result(
                () -> JavaNames.className(JavaNames.fromFileName(defaults.systemName()), top));
    Declarations declarations = new Declarations(context, statements);
    PlantReader plantReader = new PlantReader(context, declarations);
    for (int position = 0; position < statements.size(); position++) {
      plantReader.add(statements.get(position), position);
    }
    Lumped lumped = plantReader.read();
    Plant plant = lumped.plant();
    List<Goal> goals = goals();
    Optional<Clf> clf =
        single(
            "clf",
            Statement.Clf.class,
            (s, evaluator) -> clf(s, new ClfReader(context, evaluator, lumped)));
    Optional<Control> control =
        single(
            "control",
            Statement.Control.class,
            (s, evaluator) -> new ControlReader(context, evaluator, lumped).read(s));
    Optional<Adaptation> adaptation =
        single(
            "adapt",
            Statement.Adapt.class,
            (s, evaluator) -> new AdaptReader(context, evaluator, lumped).read(s));
    List<Scenario> scenarios = scenarios(lumped.machine().physical());
    reportMissingStatements(plant);
    if (report.hasErrors()) {
      return Optional.empty();
    }
    return Optional.of(
        new Model(
            packageName.orElseThrow(),
            name.orElseThrow(),
            context.graph,
            plant,
            clf.orElseThrow(),
            control.orElseThrow(),
            adaptation.orElseGet(() -> new AdaptReader(context, evaluatorAt(0), lumped).none(top)),
            scenarios,
            lumped.translated(plantReader.definitions()),
            context.arithmetic.origins(),
            equations(),
            lumped.machine().with(plantReader.signalRates(), declarations.angles()),
            goals,
            Optional.empty()));
  }

  private List<Goal> goals() {
    List<Goal> goals = new ArrayList<>();
    for (int position = 0; position < statements.size(); position++) {
      if (statements.get(position) instanceof Statement.Track track) {
        TrackReader reader = new TrackReader(context, evaluatorAt(position));
        afterPlant(() -> reader.read(track)).ifPresent(goals::addAll);
      }
    }
    return List.copyOf(goals);
  }

  private Clf clf(Statement.Clf statement, ClfReader reader) {
    return statement instanceof Statement.GivenClf given
        ? reader.written(given, has(Statement.Track.class) || context.names.isExcused("track"))
        : reader.auto((Statement.AutoClf) statement);
  }

  private List<Scenario> scenarios(Plant plant) {
    Map<String, Span> taken = new HashMap<>();
    List<Scenario> scenarios = new ArrayList<>();
    for (int position = 0; position < statements.size(); position++) {
      if (statements.get(position) instanceof Statement.Scenario scenario) {
        Span name = scenario.name().span();
        Span earlier = taken.putIfAbsent(scenario.name().text(), name);
        if (earlier != null) {
          report.error(
              Code.DUPLICATE_NAME,
              name,
              Reporter.quote(name) + " is already a scenario, from line " + earlier.line(),
              "choose another name");
        }
        ScenarioReader reader = new ScenarioReader(context, plant, evaluatorAt(position));
        afterPlant(() -> reader.read(scenario)).ifPresent(scenarios::add);
      }
    }
    return List.copyOf(scenarios);
  }

  /** Reads the statement of a kind that a file may have only once. */
  private <S extends Statement, T> Optional<T> single(
      String keyword, Class<S> kind, BiFunction<S, Evaluator, T> reader) {
    int[] found =
        IntStream.range(0, statements.size())
            .filter(i -> kind.isInstance(statements.get(i)))
            .toArray();
    if (found.length == 0) {
      return Optional.empty();
    }
    S first = kind.cast(statements.get(found[0]));
    for (int i = 1; i < found.length; i++) {
      report.error(
          Code.DUPLICATE_NAME,
          statements.get(found[i]).span(),
          "there is already "
              + (keyword.equals("adapt") ? "an `" : "a `")
              + keyword
              + "` statement, on line "
              + first.span().line(),
          "keep one of the two");
    }
    return afterPlant(() -> reader.apply(first, evaluatorAt(found[0])));
  }

  private <T> Optional<T> afterPlant(Supplier<T> reader) {
    try {
      return report.result(reader);
    } catch (Postponed forEver) {
      // Any other cause is an equation that is missing or has an error, which has been reported.
      if (!report.hasErrors()) {
        forEver.ifCircular.ifPresent(report::add);
      }
      return Optional.empty();
    }
  }

  private Evaluator evaluatorAt(int position) {
    return new Evaluator(context, position, Map.of());
  }

  private boolean has(Class<? extends Statement> kind) {
    return statements.stream().anyMatch(kind::isInstance);
  }

  private boolean declares(Statement.Kind kind) {
    return statements.stream()
        .anyMatch(s -> s instanceof Statement.Declaration d && d.kind() == kind);
  }

  private void reportMissingStatements(Plant plant) {
    require(declares(Statement.Kind.STATE), "state", "state x");
    require(declares(Statement.Kind.INPUT), "input", "input u");
    require(has(Statement.Clf.class), "clf", "clf auto");
    require(has(Statement.Control.class), "control", "control min_norm(rate = 1)");
    require(has(Statement.Adapt.class) || plant.unknowns().isEmpty(), "adapt", "adapt auto");
  }

  private void require(boolean present, String keyword, String example) {
    if (!present && !context.names.isExcused(keyword)) {
      int end = top.source().text().stripTrailing().length();
      report.error(
          Code.MISSING,
          new Span(top.source(), end, end),
          "the file has no `" + keyword + "` statement",
          "add one, such as `" + example + "`");
    }
  }

  private List<String> equations() {
    return statements.stream()
        .filter(
            s ->
                !(s instanceof Statement.Scenario
                    || s instanceof Statement.PackageName
                    || s instanceof Statement.SystemName))
        .map(statement -> withoutComments(statement.span().text()))
        .toList();
  }

  private static String withoutComments(String text) {
    return COMMENT
        .matcher(text)
        .replaceAll("")
        .lines()
        .map(String::stripTrailing)
        .filter(line -> !line.isEmpty())
        .collect(Collectors.joining("\n"));
  }
}
