package org.clfgen.model.formula;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.clfgen.language.Expression.Name;
import org.clfgen.language.NearestWord;
import org.clfgen.language.Statement;
import org.clfgen.model.Variable;
import org.clfgen.source.Code;
import org.jspecify.annotations.Nullable;

/** The names of a file. A declared name holds everywhere in it, and a definition below its line. */
public final class Names {
  /** Enough for any file with honest mistakes; each search reads every name. */
  private static final int MAX_SEARCHED = 4000;

  /** A name, and what is known of it so far. */
  public static final class Entry {
    public final Name name;
    final int position;

    /** Empty for a definition. */
    public final Optional<Role> role;

    private boolean settled;
    private @Nullable Matrix value;
    private List<Variable> variables = List.of();

    private Entry(Name name, int position, Optional<Role> role) {
      this.name = name;
      this.position = position;
      this.role = role;
    }

    public void define(Matrix defined) {
      value = defined;
      settled = true;
    }

    public void declare(List<Variable> declared) {
      variables = declared;
      define(new Matrix(declared.size(), 1, declared.stream().map(Variable::symbol).toList()));
    }

    /** Ends the wait for the value. If there is none by now, its statement had an error. */
    public void settle() {
      settled = true;
    }

    Optional<Matrix> known() {
      return Optional.ofNullable(value);
    }

    Matrix value() {
      if (!settled) {
        throw new Postponed(Optional.empty());
      }
      return known().orElseThrow(Refusal::silent);
    }

    /** Empty if the declaration had an error. */
    List<Variable> variables() {
      return variables;
    }

    String kind() {
      return role.map(Role::withArticle).orElse("a definition");
    }
  }

  private final Reporter report;
  private final Map<String, Entry> entries = new LinkedHashMap<>();
  private final List<Entry> declarations = new ArrayList<>();

  /** Words whose absence is explained by an error that has been reported. */
  private final Set<String> excused = new HashSet<>();

  private final Set<String> undefined = new HashSet<>();
  private final Set<Role> damaged = EnumSet.noneOf(Role.class);

  Names(List<Statement> statements, Reporter report) {
    this.report = report;
    for (int position = 0; position < statements.size(); position++) {
      Statement statement = statements.get(position);
      if (statement instanceof Statement.Definition definition) {
        add(new Entry(definition.name(), position, Optional.empty()));
      } else if (statement instanceof Statement.Declaration declaration) {
        for (Statement.Declarator declarator : declaration.declarators()) {
          add(
              new Entry(
                  declarator.target().name(), position, Optional.of(Role.of(declaration.kind()))));
        }
      } else if (statement instanceof Statement.Unreadable unreadable) {
        report.add(unreadable.error());
        excused.addAll(unreadable.subjects());
      }
    }
  }

  private void add(Entry entry) {
    Entry earlier = entries.putIfAbsent(entry.name.text(), entry);
    if (earlier == null) {
      entry.role.ifPresent(role -> declarations.add(entry));
    } else {
      entry.role.ifPresent(damaged::add);
      String name = entry.name.span().excerpt();
      boolean lostPrime = entry.role.isEmpty() && earlier.role.equals(Optional.of(Role.STATE));
      if (lostPrime) {
        excused.add(entry.name.text());
      }
      report.error(
          Code.DUPLICATE_NAME,
          entry.name.span(),
          "`"
              + name
              + "` is already "
              + earlier.kind()
              + ", from line "
              + earlier.name.span().line(),
          lostPrime
              ? "write `"
                  + name
                  + "' = ...` for its derivative; a starting value belongs in a scenario"
              : "choose another name; a name has one meaning in the whole file");
    }
  }

  /** The entry that this very declaration or definition made, unless the name was taken. */
  public Optional<Entry> madeBy(Name name) {
    return find(name.text()).filter(entry -> entry.name.equals(name));
  }

  public Optional<Entry> find(String name) {
    return Optional.ofNullable(entries.get(name));
  }

  /** The entry of a name that is used in the statement at a position. */
  Entry resolve(Name name, int position) {
    Entry entry = entries.get(name.text());
    if (entry != null && (entry.role.isPresent() || entry.position < position)) {
      return entry;
    }
    if (excused.contains(name.text()) || !undefined.add(name.text())) {
      throw Refusal.silent();
    }
    String quoted = Reporter.quote(name.span());
    if (entry == null) {
      throw new Refusal(
          Code.UNDEFINED_NAME, name.span(), quoted + " is not defined", advice(name.text()));
    }
    throw entry.position == position
        ? new Refusal(
            Code.UNDEFINED_NAME,
            name.span(),
            quoted + " is used in its own definition",
            "give the new value another name")
        : new Refusal(
            Code.UNDEFINED_NAME,
            name.span(),
            quoted + " is used before its definition on line " + entry.name.span().line(),
            "move the definition above this statement");
  }

  Optional<String> nearest(String name) {
    return NearestWord.nearest(name, entries.keySet().stream().limit(MAX_SEARCHED).toList());
  }

  private String advice(String name) {
    if (name.endsWith("ᵀ")) {
      return "write `transpose(A)` for a transpose";
    }
    return switch (name) {
      case "t" ->
          "`t` is built in only in a scenario; elsewhere, declare a `signal` for what changes with time";
      case "ρ" -> "write `rho`, which is built in only in the options of `adapt`";
      case "rho" -> "`rho` is built in only in the options of `adapt`";
      case "e" -> "write `exp(x)` for the exponential function";
      case "Pi", "PI" -> "did you mean `pi`?";
      case "Inf", "INF" -> "did you mean `inf`?";
      default ->
          Functions.isFunction(name)
              ? "to call the function, write `" + name + "(x)`"
              : nearest(name)
                  .map(near -> "did you mean `" + near + "`?")
                  .orElse(
                      "declare it as a `state`, `input`, `signal` or `unknown`, or define it above with `name = formula`");
    };
  }

  /** Whether a statement with an error may have been about this name, or had this keyword. */
  public boolean isExcused(String word) {
    return excused.contains(word);
  }

  public Stream<Entry> all() {
    return entries.values().stream();
  }

  public Stream<Entry> declared(Role role) {
    return declarations.stream().filter(entry -> entry.role.equals(Optional.of(role)));
  }

  public List<Variable> variables(Role role) {
    return declared(role).flatMap(entry -> entry.variables.stream()).toList();
  }

  /** How many variables have a role. Nothing is held against a count that an error has spoilt. */
  public int count(Role role) {
    if (damaged.contains(role)
        || excused.contains(role.noun)
        || declared(role).anyMatch(entry -> entry.value == null)) {
      throw Refusal.silent();
    }
    return variables(role).size();
  }
}
