package org.clfgen.model.elaborate;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.clfgen.language.Expression;
import org.clfgen.language.Statement;

/**
 * Settles what {@code name = formula} is when the formula holds a derivative. With a declared name,
 * as in {@code torque = J*speed'}, it is an equation of motion. With any other it is a definition.
 */
final class EquationOrDefinition {
  private EquationOrDefinition() {}

  static List<Statement> told(List<Statement> statements) {
    Set<String> taken = new HashSet<>();
    for (Statement statement : statements) {
      if (statement instanceof Statement.Declaration declaration) {
        declaration.declarators().forEach(d -> taken.add(d.target().name().text()));
      }
    }
    List<Statement> told = new ArrayList<>();
    for (Statement statement : statements) {
      if (statement instanceof Statement.Equation equation
          && equation.left() instanceof Expression.Name name
          && taken.add(name.text())) {
        told.add(new Statement.Definition(equation.span(), name, equation.right()));
      } else if (statement instanceof Statement.Definition definition
          && !taken.add(definition.name().text())
          && callsDdt(definition.value())) {
        told.add(new Statement.Equation(definition.span(), definition.name(), definition.value()));
      } else {
        told.add(statement);
      }
    }
    return told;
  }

  private static boolean callsDdt(Expression formula) {
    return (formula instanceof Expression.Call call
            && call.function().text().equalsIgnoreCase("ddt"))
        || formula.parts().stream().anyMatch(EquationOrDefinition::callsDdt);
  }
}
