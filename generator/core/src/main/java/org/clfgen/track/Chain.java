package org.clfgen.track;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.GenericPoint;
import org.clfgen.algebra.Graph;
import org.clfgen.calculus.Derivatives;
import org.clfgen.calculus.Flow;
import org.clfgen.model.Goal;
import org.clfgen.model.Model;
import org.clfgen.model.Plant;
import org.clfgen.source.Code;

/**
 * An output and its derivatives along the plant, up to the first that an input acts on.
 *
 * @param derivatives y, ẏ and so on; only the last holds inputs
 */
record Chain(Goal goal, List<Expr> derivatives) {

  static Chain of(Goal goal, Model model) {
    Plant plant = model.plant();
    Map<Expr, Expr> field = new HashMap<>(model.machine().signalRates());
    IntStream.range(0, plant.x().size())
        .forEach(i -> field.put(plant.states().get(i).symbol(), plant.dynamics().get(i).value()));
    Flow flow = new Flow(field);
    GenericPoint generic = new GenericPoint(1);
    Map<Expr, Expr> noInput = Maps.toMap(plant.u(), u -> model.graph().zero());
    List<Expr> derivatives = new ArrayList<>(List.of(goal.output()));
    while (derivatives.size() <= Math.min(plant.states().size(), Reference.MAX_ORDER)) {
      Expr next = flow.rateOf(derivatives.get(derivatives.size() - 1));
      if (!Derivatives.gradient(next, plant.u()).stream().allMatch(generic::vanishes)) {
        derivatives.add(next);
        return new Chain(goal, List.copyOf(derivatives));
      }
      derivatives.add(Graph.substitute(next, noInput));
    }
    throw plant.states().size() > Reference.MAX_ORDER
        ? new Unfit(
            Code.LIMIT,
            goal.span(),
            "no input acts on `"
                + goal.name()
                + "` or its first "
                + Reference.MAX_ORDER
                + " derivatives",
            "track an output that is nearer to an input")
        : new Unfit(
            Code.NO_CLF,
            goal.span(),
            "no input acts on `" + goal.name() + "` or on any of its derivatives",
            "track an output that an input moves, or add the input to the equations");
  }

  /** The relative degree. */
  int order() {
    return derivatives.size() - 1;
  }

  /** The derivative that the inputs set. */
  Expr top() {
    return derivatives.get(order());
  }

  /** The derivatives below the top. */
  List<Expr> lower() {
    return derivatives.subList(0, order());
  }
}
