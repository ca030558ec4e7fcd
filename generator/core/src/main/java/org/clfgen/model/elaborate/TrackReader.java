package org.clfgen.model.elaborate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Op;
import org.clfgen.language.OptionNames;
import org.clfgen.language.Statement;
import org.clfgen.model.Goal;
import org.clfgen.model.formula.Context;
import org.clfgen.model.formula.Evaluator;
import org.clfgen.model.formula.Matrix;
import org.clfgen.model.formula.Refusal;
import org.clfgen.model.formula.Reporter;
import org.clfgen.model.formula.Role;
import org.clfgen.source.Code;
import org.clfgen.source.Span;

/** Reads a {@code track} statement. */
record TrackReader(Context context, Evaluator evaluator) {

  List<Goal> read(Statement.Track statement) {
    List<Goal> plain = new ArrayList<>();
    statement.goals().forEach(goal -> context.report.attempt(() -> plain.addAll(scalars(goal))));
    if (context.report.hasErrors()) {
      throw Refusal.silent();
    }
    Options options = new Options(context, evaluator, statement.options(), OptionNames.TRACK);
    List<OptionalDouble> paces = perOutput(options, "pace", plain.size());
    List<OptionalDouble> speeds = perOutput(options, "speed", plain.size());
    List<Goal> goals = new ArrayList<>();
    for (Goal goal : plain) {
      int i = goals.size();
      goals.add(
          new Goal(
              goal.name(), goal.output(), goal.target(), paces.get(i), speeds.get(i), goal.span()));
    }
    return goals;
  }

  private List<Goal> scalars(Statement.Goal goal) {
    Span left = goal.output().span();
    Matrix outputs =
        evaluator.restricted(
            goal.output(), Set.of(Role.STATE), "a tracked output may depend only on states");
    if (!outputs.isVector() || outputs.elements().stream().anyMatch(Expr::isConstant)) {
      throw Refusal.shape(
          left,
          outputs.isVector() ? "holds no state" : "is " + outputs.shape(),
          "write the output, a scalar or a vector in the states, on the left, and its target on the right");
    }
    int count = outputs.elements().size();
    List<Expr> targets =
        evaluator
            .restricted(goal.target(), Set.of(Role.SIGNAL), "a target may depend only on signals")
            .spread(
                count,
                goal.target().span(),
                Reporter.quote(left) + " has " + Reporter.count(count, "element"));
    List<Goal> goals = new ArrayList<>();
    for (Expr output : outputs.elements()) {
      String index = count == 1 ? "" : "[" + (goals.size() + 1) + "]";
      String name = output.op() == Op.VARIABLE ? output.name() : left.excerpt() + index;
      goals.add(
          new Goal(
              name,
              output,
              targets.get(goals.size()),
              OptionalDouble.empty(),
              OptionalDouble.empty(),
              left.to(goal.target().span())));
    }
    return goals;
  }

  private List<OptionalDouble> perOutput(Options options, String name, int count) {
    return options
        .read(
            name,
            formula -> {
              Span span = formula.span();
              List<Double> values =
                  context.valuesOf(
                      evaluator
                          .constant(formula, "`" + name + "`")
                          .spread(
                              count, span, "the statement has " + Reporter.count(count, "output")),
                      span);
              if (values.stream().anyMatch(value -> value <= 0)) {
                throw new Refusal(
                    Code.OPTION, span, "`" + name + "` must be above 0", "use a positive value");
              }
              return values.stream().map(OptionalDouble::of).toList();
            })
        .orElse(Collections.nCopies(count, OptionalDouble.empty()));
  }
}
