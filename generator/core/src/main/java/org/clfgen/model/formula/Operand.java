package org.clfgen.model.formula;

import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.clfgen.algebra.Expr;
import org.clfgen.language.Expression;
import org.clfgen.language.Expression.Name;
import org.clfgen.source.Code;
import org.clfgen.source.Span;

/**
 * A formula with its value, to be held to what its place demands.
 *
 * @param builtIns the variables that hide the user's names there
 */
public record Operand(
    Context context, Map<String, Expr> builtIns, Expression formula, Matrix value) {

  /** The value, once each constant in it is known to fit in a double. */
  Matrix screened() {
    if (!(formula instanceof Name)) {
      context.budget.read(value.size() / 4, formula.span());
      for (Expr element : value.elements()) {
        if (!element.isZero()) {
          context.arithmetic.constants.screen(element, formula.span());
        }
      }
    }
    return value;
  }

  Matrix constant(String subject) {
    return restricted(Set.of(), subject + " must be a constant");
  }

  /**
   * The value, which may depend only on variables of some roles.
   *
   * @param rule says so, such as "V may depend only on states and unknowns"
   */
  Matrix restricted(Set<Role> allowed, String rule) {
    context.budget.read(value.size() / 4, formula.span());
    Optional<Expr> intruder = context.dependence.intruder(screened().elements(), allowed);
    if (intruder.isEmpty()) {
      return value;
    }
    Set<String> seen = new HashSet<>();
    Optional<Name> carrier =
        formula.findName(name -> seen.add(name) && intruderIn(name, allowed).isPresent());
    Expr variable =
        carrier.flatMap(name -> intruderIn(name.text(), allowed)).orElse(intruder.get());
    Span place = carrier.map(Name::span).orElse(formula.span());
    Role role = context.dependence.roleOf(variable);
    boolean declared =
        carrier
            .flatMap(name -> context.names.find(name.text()))
            .flatMap(entry -> entry.role)
            .isPresent();
    String cause =
        builtIns.containsKey(place.text())
            ? " is the built-in variable here"
            : declared
                ? " is " + role.withArticle()
                : " depends on " + context.dependence.describe(variable);
    throw new Refusal(
        Code.MISPLACED,
        place,
        rule + ", but " + Reporter.quote(place) + cause,
        advice(role, allowed));
  }

  private Optional<Expr> intruderIn(String name, Set<Role> allowed) {
    return Optional.ofNullable(builtIns.get(name))
        .map(Matrix::scalar)
        .or(() -> context.names.find(name).flatMap(Names.Entry::known))
        .flatMap(known -> context.dependence.intruder(known.elements(), allowed));
  }

  private static String advice(Role intruder, Set<Role> allowed) {
    if (intruder == Role.RHO || intruder == Role.TIME) {
      return "`rho` varies only in `omega`, and `t` only in a signal, where `diff(e, t)` is the derivative; both hide your own names";
    }
    if (!allowed.contains(Role.STATE)) {
      return "use a number, or a definition that is made of numbers";
    }
    return switch (intruder) {
      case INPUT -> "leave the input out, and any `ddt` of a state whose equation has it";
      case SIGNAL -> "say what follows the signal with `track`, as in `track x = ref`";
      default -> "write it in the states alone";
    };
  }

  /** A whole number of 1 or more. */
  public long size(String subject) {
    double size = wholeNumber(subject);
    if (size < 1) {
      throw new Refusal(
          Code.SHAPE,
          formula.span(),
          subject + " is " + Reporter.number(size),
          "it must be at least 1");
    }
    return (long) size;
  }

  /** The place, from 0, that an index stands for among {@code count} elements, rows or columns. */
  int index(int count, Span owner, String noun) {
    double index = wholeNumber("an index");
    if (index < 1 || index > count) {
      throw new Refusal(
          Code.SHAPE,
          formula.span(),
          Reporter.quote(owner)
              + " has "
              + Reporter.count(count, noun)
              + ", so there is no "
              + noun
              + " "
              + Reporter.number(index),
          "indices start at 1");
    }
    return (int) index - 1;
  }

  private double wholeNumber(String subject) {
    Expr number = constant(subject).asScalar(formula.span(), subject);
    double rounded = context.valueOf(number, formula.span());
    if (number.isNumber() ? !number.isInteger() : rounded != Math.rint(rounded)) {
      throw new Refusal(
          Code.SHAPE,
          formula.span(),
          subject + " must be a whole number, but " + Reporter.quote(formula.span()) + " is not",
          "use 1, 2, 3 and so on");
    }
    return rounded;
  }
}
