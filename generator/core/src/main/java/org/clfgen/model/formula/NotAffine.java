package org.clfgen.model.formula;

import java.util.function.Function;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Op;
import org.clfgen.model.Variable;
import org.clfgen.source.Code;
import org.clfgen.source.Diagnostic;
import org.clfgen.source.Span;

/** Words the refusal of an equation that is not affine in the unknowns, or in the inputs. */
public final class NotAffine {
  private NotAffine() {}

  /** The error, placed at the innermost part that is at fault where the equation shows it. */
  public static Diagnostic error(Context context, Variable state, Role role, Expr culprit) {
    Span equation = context.equations.formulaOf(state.symbol()).orElseThrow().span();
    Span origin = context.arithmetic.origins().getOrDefault(culprit, equation);
    boolean inside =
        origin.source().equals(equation.source())
            && origin.start() >= equation.start()
            && origin.end() <= equation.end();
    String message =
        "`%s'` is not affine in the %ss: %s%s"
            .formatted(
                state.name(),
                role.noun,
                cause(culprit, part -> context.dependence.find(part, role).name()),
                inside ? "" : ", in " + Reporter.quote(origin) + " on line " + origin.line());
    return Diagnostic.error(Code.NOT_AFFINE, inside ? origin : equation, message);
  }

  private static String cause(Expr culprit, Function<Expr, String> name) {
    if (culprit.op() == Op.MULTIPLY) {
      return "it multiplies `%s` by `%s`"
          .formatted(name.apply(culprit.operand(0)), name.apply(culprit.operand(1)));
    }
    if (culprit.op() == Op.DIVIDE) {
      return "it divides by `" + name.apply(culprit.operand(1)) + "`";
    }
    boolean power = culprit.op() == Op.POWER;
    if (power && culprit.operand(1).isNumber() && !culprit.operand(1).isNonNegative()) {
      return "it divides by `" + name.apply(culprit.operand(0)) + "`";
    }
    return "`%s` stands inside `%s`"
        .formatted(
            name.apply(culprit),
            power || culprit.op().isChoice() ? culprit : culprit.op().functionName());
  }
}
