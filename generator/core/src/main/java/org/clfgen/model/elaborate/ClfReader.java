package org.clfgen.model.elaborate;

import java.util.List;
import java.util.Set;
import org.clfgen.algebra.Expr;
import org.clfgen.language.Expression;
import org.clfgen.language.OptionNames;
import org.clfgen.language.Statement;
import org.clfgen.model.Clf;
import org.clfgen.model.Formula;
import org.clfgen.model.formula.Context;
import org.clfgen.model.formula.Definiteness;
import org.clfgen.model.formula.Evaluator;
import org.clfgen.model.formula.Matrix;
import org.clfgen.model.formula.Refusal;
import org.clfgen.model.formula.Role;
import org.clfgen.model.lump.Lumped;
import org.clfgen.source.Span;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;

/** Reads the {@code clf} statement. */
record ClfReader(Context context, Evaluator evaluator, Lumped lumped) {

  Clf written(Statement.GivenClf statement, boolean tracks) {
    Span span = statement.value().span();
    Matrix value =
        evaluator.restricted(
            statement.value(),
            tracks
                ? Set.of(Role.STATE, Role.SIGNAL, Role.UNKNOWN)
                : Set.of(Role.STATE, Role.UNKNOWN),
            "V may depend only on states" + (tracks ? ", signals" : "") + " and unknowns");
    return new Clf.Written(lumped.translated(value.asScalar(span, "V"), span), statement.span());
  }

  Clf auto(Statement.AutoClf statement) {
    Options options = new Options(context, evaluator, statement.options(), OptionNames.CLF);
    return new Clf.Auto(
        options.read(
            "method",
            word -> Options.choice(word.span(), Clf.Method.values(), "a method of `clf auto`")),
        options.read("Q", formula -> weight(formula, "`Q`", false)),
        options.read("R", formula -> weight(formula, "`R`", true)),
        options.read("output", this::outputs).orElse(List.of()),
        options.positive("scale").map(Formula::value),
        statement.span());
  }

  /** A symmetric matrix; a vector stands for its diagonal. */
  private RealMatrix weight(Expression formula, String name, boolean definite) {
    Span span = formula.span();
    Matrix value = evaluator.constant(formula, name);
    Matrix square = value.isVector() ? context.algebra.diagonal(List.of(value), span) : value;
    if (!square.isSquare()) {
      throw Refusal.shape(
          span,
          "is " + value.shape() + ", but " + name + " must be square",
          "give a scalar, a diagonal as a vector, or a symmetric matrix");
    }
    double[][] entries = context.arithmetic.constants.valuesOf(square, span);
    if (definite) {
      Definiteness.requirePositiveDefinite(entries, name, span);
    } else {
      Definiteness.requirePositiveSemidefinite(entries, name, span);
    }
    return new Array2DRowRealMatrix(entries, false);
  }

  private List<Expr> outputs(Expression formula) {
    Matrix value =
        evaluator.restricted(formula, Set.of(Role.STATE), "`output` may depend only on states");
    if (!value.isVector()) {
      throw Refusal.shape(
          formula.span(),
          "is " + value.shape() + ", but `output` must be a vector",
          "give one formula for each input");
    }
    return value.elements();
  }
}
