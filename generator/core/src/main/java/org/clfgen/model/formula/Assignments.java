package org.clfgen.model.formula;

import com.google.common.collect.Maps;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.clfgen.algebra.Expr;
import org.clfgen.language.Expression;
import org.clfgen.language.Statement;
import org.clfgen.model.Formula;
import org.clfgen.model.Variable;
import org.clfgen.source.Code;
import org.clfgen.source.Span;

/** Formulas given to variables, each at most once: the plant's equations, or a block in braces. */
public final class Assignments {
  private final Names names;
  private final Set<Role> roles;
  private final String rule;
  private final Map<Expr, Span> claimed = new HashMap<>();
  private final Map<Expr, Formula> formulas = new HashMap<>();

  /** Names that a faulty target may have meant. */
  private final Set<String> excused = new HashSet<>();

  /**
   * Starts with none.
   *
   * @param rule says that only variables of these roles can be given a formula here
   */
  public Assignments(Names names, Set<Role> roles, String rule) {
    this.names = names;
    this.roles = roles;
    this.rule = rule;
  }

  /** Gives the variables of a target the formulas that a function makes for them. */
  public void assign(
      Statement.Target target,
      Expression value,
      Evaluator evaluator,
      Function<List<Variable>, List<Expr>> elaborate) {
    List<Variable> variables;
    try {
      variables = resolve(target, evaluator);
    } catch (Refusal refusal) {
      excused.add(target.name().text());
      refusal.error().flatMap(error -> names.nearest(target.name().text())).ifPresent(excused::add);
      evaluator.reportUndefinedNames(value);
      throw refusal;
    }
    List<Expr> values;
    try {
      values = elaborate.apply(variables);
    } catch (Refusal refusal) {
      variables.forEach(variable -> claimed.put(variable.symbol(), target.span()));
      throw refusal;
    }
    for (int i = 0; i < variables.size(); i++) {
      claimed.put(variables.get(i).symbol(), target.span());
      formulas.put(variables.get(i).symbol(), new Formula(values.get(i), value.span()));
    }
  }

  /** An entry in braces, whose value a function gives from the role of the target. */
  public void assign(
      Statement.Assignment entry, Evaluator evaluator, Function<Role, Matrix> elaborate) {
    Statement.Target target = entry.target();
    assign(
        target,
        entry.value(),
        evaluator,
        variables -> {
          Role role = names.find(target.name().text()).flatMap(found -> found.role).orElseThrow();
          String size =
              Reporter.quote(target.span()) + " has " + Reporter.count(variables.size(), "element");
          return elaborate.apply(role).spread(variables.size(), entry.value().span(), size);
        });
  }

  private List<Variable> resolve(Statement.Target target, Evaluator evaluator) {
    Names.Entry entry = names.resolve(target.name(), Integer.MAX_VALUE);
    if (entry.role.filter(roles::contains).isEmpty()) {
      throw new Refusal(
          Code.MISPLACED,
          target.name().span(),
          Reporter.quote(target.name().span())
              + " is "
              + entry.kind()
              + ", and cannot be given a value here",
          rule);
    }
    int size = entry.value().size();
    List<Variable> variables =
        target.index().isEmpty()
            ? entry.variables()
            : List.of(
                entry
                    .variables()
                    .get(
                        evaluator
                            .operand(target.index().get())
                            .index(size, target.name().span(), "element")));
    for (Variable variable : variables) {
      Span earlier = claimed.get(variable.symbol());
      if (earlier != null) {
        throw new Refusal(
            Code.DUPLICATE_NAME,
            target.span(),
            "`" + variable.name() + "` is already given on line " + earlier.line(),
            "keep one of the two");
      }
    }
    return variables;
  }

  public void replace(Variable variable, Formula equivalent) {
    claimed.putIfAbsent(variable.symbol(), equivalent.span());
    formulas.put(variable.symbol(), equivalent);
  }

  /** Keeps a variable whose formula an error has spoilt from being reported as absent. */
  public void excuse(Variable variable) {
    excused.add(variable.declaredName());
  }

  public Optional<Formula> formulaOf(Expr variable) {
    return Optional.ofNullable(formulas.get(variable));
  }

  Map<Expr, Expr> values() {
    return Maps.transformValues(formulas, Formula::value);
  }

  /** How many variables have a formula. */
  int size() {
    return formulas.size();
  }

  /** Whether some statement was about this variable, even one with an error. */
  boolean mentions(Variable variable) {
    return claimed.containsKey(variable.symbol()) || excused.contains(variable.declaredName());
  }

  /** What nothing was said about: the name of a whole vector, or those of its elements. */
  public List<String> absent(Names.Entry entry) {
    List<String> absent =
        entry.variables().stream().filter(v -> !mentions(v)).map(Variable::name).toList();
    return absent.size() > 1 && absent.size() == entry.variables().size()
        ? List.of(entry.name.text())
        : absent;
  }

  public List<String> absent(Role role) {
    return names.declared(role).flatMap(entry -> absent(entry).stream()).toList();
  }
}
