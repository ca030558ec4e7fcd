package org.clfgen.language;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.clfgen.language.Expression.Name;
import org.clfgen.language.Statement.Option;
import org.clfgen.source.Code;
import org.clfgen.source.Diagnostic;
import org.clfgen.source.Outcome;
import org.clfgen.source.Source;
import org.clfgen.source.Span;

/**
 * Changes options and constants of a file from outside it, for {@code --set key=value}.
 *
 * <p>A key is a name, which may be qualified: {@code adapt.gain}, {@code control.rate}, {@code
 * clf.Q}, {@code scenario.step} for every scenario, {@code regulate.step} for the one of that name,
 * and {@code constant.k} for a definition.
 */
public final class Overrides {
  private static final String CONSTANT = "constant";

  /** Something that a key can set, in the statement at a position. */
  private record Slot(int position, String owner, String name) {
    String key() {
      return owner + "." + name;
    }
  }

  private final List<Statement> statements;
  private final List<Slot> slots = new ArrayList<>();
  private final Set<String> varying = new HashSet<>();
  private final List<Diagnostic> errors = new ArrayList<>();

  private Overrides(SyntaxTree tree) {
    statements = new ArrayList<>(tree.statements());
    for (Statement statement : statements) {
      if (statement instanceof Statement.Declaration declaration) {
        declaration.declarators().forEach(d -> varying.add(d.target().name().text()));
      }
    }
    for (int position = 0; position < statements.size(); position++) {
      addSlots(position, statements.get(position));
    }
  }

  /** The tree with each key set to its value, which is the text of a formula. */
  public static Outcome<SyntaxTree> apply(SyntaxTree tree, Map<String, String> values) {
    Overrides overrides = new Overrides(tree);
    new TreeMap<>(values).forEach(overrides::set);
    return overrides.errors.isEmpty()
        ? Outcome.of(new SyntaxTree(tree.source(), overrides.statements), List.of())
        : Outcome.refused(overrides.errors);
  }

  private void addSlots(int position, Statement statement) {
    if (statement instanceof Statement.Definition definition) {
      if (definition.value().findName(varying::contains).isPresent()) {
        varying.add(definition.name().text());
      } else {
        slots.add(new Slot(position, CONSTANT, definition.name().text()));
      }
    } else if (statement instanceof Statement.AutoClf) {
      addOptions(position, OptionNames.CLF);
    } else if (statement instanceof Statement.Control) {
      addOptions(position, OptionNames.CONTROL);
    } else if (statement instanceof Statement.Adapt) {
      addOptions(position, OptionNames.ADAPT);
    } else if (statement instanceof Statement.Track) {
      addOptions(position, OptionNames.TRACK);
    } else if (statement instanceof Statement.Scenario) {
      addOptions(position, OptionNames.SCENARIO);
    }
  }

  private void addOptions(int position, OptionNames options) {
    String owner = options.name().toLowerCase(Locale.ROOT);
    options.names().forEach(name -> slots.add(new Slot(position, owner, name)));
  }

  private void set(String key, String text) {
    Span place = new Span(new Source("--set " + key, key.replace('\r', ' ')), 0, key.length());
    Outcome<Expression> value = Parser.parseFormula(new Source("--set " + key, text));
    errors.addAll(value.diagnostics());
    List<Slot> found = find(key);
    List<String> meanings = found.stream().map(Slot::key).distinct().toList();
    if (found.isEmpty()) {
      errors.add(unknownKey(place));
    } else if (meanings.size() > 1) {
      errors.add(
          Diagnostic.error(Code.OPTION, place, "`" + key + "` has more than one meaning here")
              .withHelp(meanings.stream().collect(Collectors.joining("` or `", "write `", "`"))));
    } else {
      value.value().ifPresent(formula -> found.forEach(slot -> fill(slot, place, formula)));
    }
  }

  private List<Slot> find(String key) {
    int dot = key.lastIndexOf('.');
    String name = key.substring(dot + 1);
    List<Slot> owned =
        slots.stream().filter(slot -> dot < 0 || owns(key.substring(0, dot), slot)).toList();
    List<Slot> exact = owned.stream().filter(slot -> slot.name().equals(name)).toList();
    if (exact.isEmpty()) {
      return owned.stream()
          .filter(slot -> !slot.owner().equals(CONSTANT) && slot.name().equalsIgnoreCase(name))
          .toList();
    }
    return dot < 0 ? exact.stream().filter(slot -> !passesOnConstant(slot, exact)).toList() : exact;
  }

  private boolean owns(String owner, Slot slot) {
    return slot.owner().equalsIgnoreCase(owner)
        || (statements.get(slot.position()) instanceof Statement.Scenario scenario
            && scenario.name().text().equals(owner));
  }

  /** After {@code rate = 2} and {@code min_norm(rate = rate)}, both meanings are one. */
  private boolean passesOnConstant(Slot slot, List<Slot> rivals) {
    return rivals.stream().anyMatch(rival -> rival.owner().equals(CONSTANT))
        && options(statements.get(slot.position())).stream()
            .filter(option -> option.name().text().equalsIgnoreCase(slot.name()))
            .anyMatch(option -> option.value() instanceof Name n && n.text().equals(slot.name()));
  }

  private Diagnostic unknownKey(Span place) {
    String key = place.text();
    if (varying.contains(key)) {
      return Diagnostic.error(
              Code.OPTION, place, "`" + key + "` is not a constant, so it cannot be set")
          .withHelp("give the value a name in the file, such as `k = 1`, and set that");
    }
    List<String> known =
        slots.stream().map(key.contains(".") ? Slot::key : Slot::name).distinct().toList();
    Optional<String> nearest =
        NearestWord.nearest(key, known).map(name -> "did you mean `" + name + "`?");
    String some = known.stream().limit(40).collect(Collectors.joining(", "));
    return Diagnostic.error(
            Code.OPTION, place, "`" + key + "` is neither an option nor a constant of this file")
        .withHelp(nearest.orElse("these can be set: " + some));
  }

  private void fill(Slot slot, Span place, Expression value) {
    Statement old = statements.get(slot.position());
    List<Option> options = new ArrayList<>(options(old));
    options.removeIf(option -> option.name().text().equalsIgnoreCase(slot.name()));
    options.add(new Option(new Name(place, slot.name()), value));
    Statement changed;
    if (old instanceof Statement.Definition s) {
      changed = new Statement.Definition(s.span(), s.name(), value);
    } else if (old instanceof Statement.Control s) {
      changed = new Statement.Control(s.span(), s.law(), options, s.inputs());
    } else if (old instanceof Statement.Adapt s) {
      changed = new Statement.Adapt(s.span(), s.law(), options);
    } else if (old instanceof Statement.Track s) {
      changed = new Statement.Track(s.span(), options, s.goals());
    } else if (old instanceof Statement.Scenario s) {
      changed = new Statement.Scenario(s.span(), s.name(), options, s.values());
    } else {
      changed = new Statement.AutoClf(old.span(), options);
    }
    statements.set(slot.position(), changed);
  }

  private static List<Option> options(Statement statement) {
    return statement instanceof Statement.Configurable configurable
        ? configurable.options()
        : List.of();
  }
}
