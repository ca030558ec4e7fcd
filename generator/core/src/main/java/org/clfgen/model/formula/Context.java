package org.clfgen.model.formula;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.language.Statement;
import org.clfgen.source.Span;

/** What all the statements of one file share while it is elaborated. */
public final class Context {
  public final Reporter report;
  public final Names names;
  public final ScalarAlgebra arithmetic;
  public final Graph graph;
  public final Budget budget;
  public final MatrixAlgebra algebra;
  public final Dependence dependence;
  public final Assignments equations;
  public final Differentiation differentiation;

  /** The varying matrices that {@code inv} was given, each with its inverse. */
  public final Map<Matrix, Matrix> inverses = new LinkedHashMap<>();

  public Context(List<Statement> statements, Reporter report) {
    this.report = report;
    names = new Names(statements, report);
    arithmetic = new ScalarAlgebra(report);
    graph = arithmetic.graph;
    budget = arithmetic.budget;
    algebra = new MatrixAlgebra(arithmetic);
    dependence = new Dependence(graph);
    equations =
        new Assignments(
            names,
            Set.of(Role.STATE, Role.SIGNAL),
            "only a `state` or a `signal` has a derivative; `ddt(e)` gives that of a formula");
    differentiation = new Differentiation(arithmetic, algebra, dependence, equations);
  }

  public double valueOf(Expr constant, Span span) {
    return arithmetic.constants.valueOf(constant, span);
  }

  public List<Double> valuesOf(List<Expr> constants, Span span) {
    budget.spend(constants.size(), span);
    return constants.stream().map(constant -> valueOf(constant, span)).toList();
  }
}
