package org.clfgen.model.elaborate;

import java.util.List;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Op;
import org.clfgen.model.Variable;
import org.clfgen.model.formula.Context;
import org.clfgen.model.formula.NotAffine;
import org.clfgen.model.formula.Role;

/** Holds the plant to being affine in the inputs, and says how to make it so. */
record InputAffinity(Context context) {

  void check(List<Variable> states) {
    new Affinity(context, Role.INPUT)
        .faults(states)
        .forEach(
            (state, culprit) ->
                context.report.add(
                    NotAffine.error(context, state, Role.INPUT, culprit)
                        .withHelp(advice(culprit))));
  }

  private String advice(Expr culprit) {
    if (culprit.op() == Op.MIN || culprit.op() == Op.MAX) {
      return "give the actuator's limit as a range instead, as in `input u in [-1, 1]`";
    }
    String input = context.dependence.find(culprit, Role.INPUT).name();
    return "make `%s` the input and work out `%s` from it in your program, or make `%s` a state that a new input drives"
        .formatted(culprit, input, input);
  }
}
