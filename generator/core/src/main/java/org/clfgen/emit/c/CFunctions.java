package org.clfgen.emit.c;

import static org.clfgen.emit.print.CodeStatement.WRAP;
import static org.clfgen.emit.print.RoutinePrinter.WORK;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.clfgen.emit.print.CodeStatement;
import org.clfgen.emit.print.RoutinePrinter;
import org.clfgen.law.Precision;
import org.clfgen.law.Routine;
import org.clfgen.law.Slot.Store;

/** Turns routines into the static functions of one file, each with the parameters that it uses. */
final class CFunctions extends CSyntax {
  private static final String LEVERAGE = name(Store.LEVERAGE);

  private final RoutinePrinter printer = new RoutinePrinter(this);
  private final List<String> definitions = new ArrayList<>();
  private final Set<String> publicNames;
  private final int inputs;

  CFunctions(Precision precision, Set<String> publicNames, int inputs) {
    super(precision);
    this.publicNames = publicNames;
    this.inputs = inputs;
  }

  /**
   * How to call a function.
   *
   * @param parameters named as their stores are, and with {@code *} for a scalar that is written
   */
  record Call(String function, List<String> parameters) {
    /** Each argument is the variable of its parameter's name, unless it is among the others. */
    String with(Map<String, String> others) {
      List<String> arguments = new ArrayList<>(parameters);
      arguments.replaceAll(name -> others.getOrDefault(name, name.replace('*', '&')));
      return function + "(" + String.join(", ", arguments) + ")";
    }

    boolean uses(String parameter) {
      return parameters.contains(parameter) || parameters.contains("*" + parameter);
    }
  }

  static String name(Store store) {
    return store.name().toLowerCase(Locale.ROOT);
  }

  /** Defines {@code clf_name}. {@code renamed} has the stores that do not go by their own names. */
  Call define(String result, String name, Routine routine, Map<Store, String> renamed) {
    Map<Store, String> stores = new EnumMap<>(Store.class);
    routine.stores().forEach(store -> stores.put(store, renamed.getOrDefault(store, name(store))));
    RoutinePrinter.Body body = printer.print(name, routine, stores);
    List<CodeStatement> statements = new ArrayList<>();
    List<Parameter> parameters = new ArrayList<>();
    for (Parameter parameter : body.printed().parameters()) {
      if (parameter.name().equals(WORK)) {
        statements.add(new CodeStatement.Simple(type() + " " + WORK + "[" + body.workSize() + "]"));
      } else if (parameter.name().equals(LEVERAGE)) {
        statements.add(new CodeStatement.Simple(type() + " " + LEVERAGE + "[" + inputs + "]"));
      } else {
        parameters.add(parameter);
      }
    }
    statements.addAll(body.printed().statements());
    return define(result, name, new Printed(statements, parameters));
  }

  /** In an order in which each stands before its callers. */
  List<String> definitions() {
    return definitions;
  }

  @Override
  public boolean isReserved(String name) {
    return CNames.isReserved(name)
        || publicNames.contains(name)
        || name.equals(name(Store.LEAK))
        || name.equals(name(Store.STIFFNESS));
  }

  @Override
  public String part(String name, Printed part) {
    return define("void", name, part).with(Map.of());
  }

  private Call define(String result, String name, Printed body) {
    String function = "clf_" + name.replaceAll("([A-Z])", "_$1").toLowerCase(Locale.ROOT);
    List<String> declared = body.parameters().stream().map(this::declaration).toList();
    String list = declared.isEmpty() ? "void" : String.join("," + WRAP, declared);
    String head = CText.wrapped("static " + result + " " + function + "(" + list + ") {", "    ");
    definitions.add(head + "\n" + CText.body(body.statements()) + "\n}");
    return new Call(function, body.parameters().stream().map(Parameter::name).toList());
  }

  private String declaration(Parameter parameter) {
    return parameter.scalar()
        ? type() + " " + parameter.name()
        : (parameter.written() ? "" : "const ") + type() + " *" + parameter.name();
  }
}
