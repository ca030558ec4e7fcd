package org.clfgen.emit.print;

import static org.clfgen.emit.print.CodeStatement.WRAP;
import static org.clfgen.emit.print.RoutinePrinter.SATURATED;
import static org.clfgen.emit.print.RoutinePrinter.WORK;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.clfgen.algebra.Constants;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Op;
import org.clfgen.emit.print.Syntax.Parameter;
import org.clfgen.emit.schedule.Schedule;
import org.clfgen.emit.schedule.Schedule.Line;
import org.clfgen.law.Result;
import org.clfgen.law.Slot;
import org.clfgen.law.Status;
import org.clfgen.law.Step;
import org.jspecify.annotations.Nullable;

/** Prints the lines of one function, or of a loop in it. */
final class StatementPrinter implements Step.Visitor {
  /**
   * What all functions of one routine share.
   *
   * @param stores the expression for each store
   */
  record Context(Syntax syntax, Constants constants, Map<Slot.Store, String> stores) {}

  private final Context context;
  private final Syntax syntax;
  private final Schedule schedule;
  private final Map<Expr, Integer> workSlots;
  private final ExpressionPrinter expressions;
  private final Map<Expr, String> variables = new HashMap<>();
  private final List<CodeStatement> statements = new ArrayList<>();
  private final Scope scope;
  private final SortedMap<String, Parameter> parameters;

  /** The variable that shifts all slots, in a loop. */
  private final @Nullable String counter;

  StatementPrinter(Context context, Schedule schedule, Map<Expr, Integer> workSlots) {
    this(context, schedule, workSlots, null);
  }

  private StatementPrinter(
      Context context,
      Schedule schedule,
      Map<Expr, Integer> workSlots,
      @Nullable StatementPrinter outer) {
    this.context = context;
    this.syntax = context.syntax();
    this.schedule = schedule;
    this.workSlots = workSlots;
    this.expressions = new ExpressionPrinter(syntax, context.constants(), this::holder);
    this.scope = outer == null ? functionScope(context) : outer.scope.inner();
    this.parameters = outer == null ? new TreeMap<>(inOrderOfStores(context)) : outer.parameters;
    this.counter = outer == null ? null : scope.claim("i");
  }

  private static Comparator<String> inOrderOfStores(Context context) {
    List<String> names = new ArrayList<>(new TreeMap<>(context.stores()).values());
    names.add(WORK);
    return Comparator.comparingInt(names::indexOf);
  }

  private static Scope functionScope(Context context) {
    Scope scope = new Scope(context.syntax()::isReserved);
    List.of(WORK, SATURATED).forEach(scope::claim);
    context.stores().values().stream().sorted().forEach(scope::claim);
    return scope;
  }

  /** Reads what the routine needs of some stores now, so that it stands together at the top. */
  void readAhead(Set<Slot.Store> stores) {
    schedule.lines().stream()
        .flatMap(line -> schedule.readBy(line).stream())
        .filter(value -> value.op() == Op.VARIABLE && stores.contains(slot(value).store()))
        .sorted(
            Comparator.comparing((Expr v) -> slot(v).store()).thenComparing(v -> slot(v).index()))
        .forEach(this::load);
  }

  void add(Line line) {
    schedule.readBy(line).forEach(this::load);
    if (line instanceof Schedule.Let let) {
      define(let.value());
    } else if (line instanceof Schedule.Do action) {
      action.step().accept(this);
    }
  }

  /** Adds the call of a part, whose parameters this function then needs too. */
  void call(String call, List<Parameter> passed) {
    passed.forEach(this::use);
    simple(call);
  }

  Syntax.Printed printed() {
    return new Syntax.Printed(List.copyOf(statements), List.copyOf(parameters.values()));
  }

  @Override
  public void remark(Step.Remark step) {
    statements.add(new CodeStatement.Comment(step.text().lines().toList()));
  }

  @Override
  public void write(Step.Write step) {
    simple(place(step.target(), true) + " = " + expressions.value(step.value()));
  }

  @Override
  public void exit(Step.Exit step) {
    String condition =
        switch (step.test()) {
          case NOT_FINITE -> syntax.notFinite(expressions.value(step.value()));
          case NOT_POSITIVE -> expressions.comparison(step.value(), "<=");
          case POSITIVE -> expressions.comparison(step.value(), ">");
        };
    exitIf(condition, step.cleared(), step.result());
  }

  @Override
  public void solveLimits(Step.SolveLimits step) {
    String leverage = store(Slot.Store.LEVERAGE, true);
    simple(
        syntax.solveLimits(expressions.value(step.a()), leverage, store(Slot.Store.INPUT, true)));
  }

  @Override
  public void exitIfUnsolved() {
    exitIf(SATURATED, List.of(), Status.SATURATED);
  }

  @Override
  public void forEach(Step.ForEach step) {
    Schedule lines = new Schedule(step.body());
    StatementPrinter body = new StatementPrinter(context, lines, Map.of(), this);
    lines.lines().forEach(body::add);
    statements.add(body.loop(step.count(), body.statements));
  }

  @Override
  public void end(Step.End step) {
    simple("return " + syntax.constant(step.result()));
  }

  @Override
  public void returnValue(Step.Return step) {
    simple("return " + expressions.value(step.value()));
  }

  private void exitIf(String condition, List<Slot> cleared, Result result) {
    List<CodeStatement> body = new ArrayList<>();
    for (int from = 0, to = 1; from < cleared.size(); from = to++) {
      Slot first = cleared.get(from);
      while (to < cleared.size()
          && cleared.get(to).equals(new Slot(first.store(), first.index() + to - from))) {
        to++;
      }
      body.add(clearing(first, to - from));
    }
    body.add(new CodeStatement.Simple("return " + syntax.constant(result)));
    statements.add(new CodeStatement.Block("if (" + condition + ")", body));
  }

  private CodeStatement clearing(Slot first, int count) {
    StatementPrinter lines =
        count == 1 ? this : new StatementPrinter(context, schedule, Map.of(), this);
    CodeStatement zero =
        new CodeStatement.Simple(lines.place(first, true) + " = " + syntax.number(0));
    return count == 1 ? zero : lines.loop(count, List.of(zero));
  }

  private CodeStatement loop(int count, List<CodeStatement> body) {
    return new CodeStatement.Block(
        "for (int %1$s = 0; %1$s < %2$s; %1$s++)".formatted(counter, count), body);
  }

  private void simple(String text) {
    statements.add(new CodeStatement.Simple(text));
  }

  private void define(Expr value) {
    if (!variables.containsKey(value)) {
      boolean read = value.op() == Op.VARIABLE;
      declare(value, read ? place(slot(value), false) : expressions.definition(value));
    }
    if (workSlots.containsKey(value)) {
      simple(work(value, true) + " = " + variables.get(value));
    }
  }

  /** Gives a variable to a value that comes from outside this function. */
  private void load(Expr value) {
    if (!variables.containsKey(value)) {
      declare(value, workSlots.containsKey(value) ? work(value, false) : place(slot(value), false));
    }
  }

  private @Nullable String holder(Expr node) {
    boolean readInPlace = node.op() == Op.VARIABLE && !schedule.isHeld(node);
    return readInPlace ? place(slot(node), false) : variables.get(node);
  }

  private void declare(Expr value, String definition) {
    String name = scope.variable(descriptiveName(value));
    variables.put(value, name);
    simple(syntax.real() + " " + name + " =" + WRAP + definition);
  }

  /** Such as {@code drift} or {@code sin_x1}; empty if there is none. */
  private String descriptiveName(Expr value) {
    String given = givenName(value);
    if (value.op() == Op.VARIABLE && slot(value).store() == Slot.Store.APPLIED) {
      return "applied_" + given;
    }
    boolean function = value.op().arity() == 1 && value.op() != Op.NEGATE;
    return given.isEmpty() && function && !givenName(value.operand(0)).isEmpty()
        ? value.op().functionName() + "_" + givenName(value.operand(0))
        : given;
  }

  private String givenName(Expr value) {
    return value.op() == Op.VARIABLE
        ? value.name()
        : schedule.routine().names().getOrDefault(value, "");
  }

  private Slot slot(Expr variable) {
    return Objects.requireNonNull(schedule.routine().reads().get(variable), variable.name());
  }

  private String place(Slot slot, boolean written) {
    String store = store(slot.store(), written);
    if (slot.store().isScalar()) {
      return store;
    }
    if (counter == null) {
      return store + "[" + slot.index() + "]";
    }
    return store + "[" + counter + (slot.index() == 0 ? "" : " + " + slot.index()) + "]";
  }

  private String work(Expr value, boolean written) {
    use(new Parameter(WORK, false, written));
    return WORK + "[" + workSlots.get(value) + "]";
  }

  private String store(Slot.Store store, boolean written) {
    String name = Objects.requireNonNull(context.stores().get(store), store.name());
    use(new Parameter(name, store.isScalar(), written));
    return name;
  }

  private void use(Parameter parameter) {
    parameters.merge(parameter.name(), parameter, (one, other) -> one.written() ? one : other);
  }
}
