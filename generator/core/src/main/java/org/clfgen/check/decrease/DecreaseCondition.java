package org.clfgen.check.decrease;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;
import org.clfgen.calculus.Derivatives;
import org.clfgen.calculus.Flow;
import org.clfgen.check.numeric.Bounds;
import org.clfgen.check.numeric.Region;
import org.clfgen.model.Control;
import org.clfgen.model.Model;

/**
 * The decrease condition: change + λV ≤ 0 wherever b = 0.
 *
 * @param slopes Vₓ
 * @param change V̇ without an input, or under the explicit law
 * @param b ∂V̇/∂u; empty under the explicit law, which must hold everywhere
 */
public record DecreaseCondition(Expr v, Expr rate, List<Expr> slopes, Expr change, List<Expr> b) {
  public static DecreaseCondition of(Model model, List<Expr> slopes) {
    Graph graph = model.graph();
    List<Expr> rates = model.plant().rates();
    List<Expr> formulas =
        new ArrayList<>(List.of(graph.dot(slopes, rates).plus(alongSignals(model))));
    if (!isExplicit(model)) {
      formulas.addAll(Derivatives.pullBack(rates, slopes, model.plant().u()));
    }
    formulas = Graph.substitute(formulas, fixedInputs(model));
    return new DecreaseCondition(
        model.v(),
        model.control().rate().value(),
        slopes,
        formulas.get(0),
        formulas.subList(1, formulas.size()));
  }

  /**
   * The same condition with less to compute, and less noise. Where b = 0, the slope of V by a state
   * that has an input to itself is 0, so that state's rate drops out. So do factors of b that are
   * never 0.
   */
  DecreaseCondition simplified(Model model, Region region) {
    if (b.isEmpty()) {
      return this;
    }
    Graph graph = model.graph();
    Bounds bounds = new Bounds(region);
    Map<Expr, Integer> direct = Actuation.direct(model.plant(), bounds);
    List<Expr> rates = new ArrayList<>(Graph.substitute(model.plant().rates(), fixedInputs(model)));
    List<Expr> equations = new ArrayList<>();
    List<Expr> u = model.plant().u();
    for (int j = 0; j < u.size(); j++) {
      Integer state = direct.get(u.get(j));
      if (state != null) {
        rates.set(state, graph.zero());
      }
      equations.add(vanishingFactor(state != null ? slopes.get(state) : b.get(j), bounds));
    }
    return new DecreaseCondition(
        v, rate, slopes, graph.dot(slopes, rates).plus(alongSignals(model)), equations);
  }

  /** The change of a V that holds signals. */
  private static Expr alongSignals(Model model) {
    Map<Expr, Expr> rates = model.machine().signalRates();
    return rates.isEmpty() ? model.graph().zero() : new Flow(rates).rateOf(model.v());
  }

  private static Expr vanishingFactor(Expr product, Bounds bounds) {
    Expr factor = product;
    while (factor.op() == Op.MULTIPLY) {
      List<Expr> mayVanish =
          factor.operands().stream().filter(part -> bounds.of(part).contains(0)).toList();
      if (mayVanish.size() != 1) {
        break;
      }
      factor = mayVanish.get(0);
    }
    return factor;
  }

  public static boolean isExplicit(Model model) {
    return model.control().law() == Control.Law.EXPLICIT;
  }

  /** The explicit law, or else 0 for each input. */
  static Map<Expr, Expr> fixedInputs(Model model) {
    Map<Expr, Expr> inputs = new HashMap<>();
    List<Expr> u = model.plant().u();
    for (int j = 0; j < u.size(); j++) {
      inputs.put(
          u.get(j),
          isExplicit(model) ? model.control().inputs().get(j).value() : model.graph().zero());
    }
    return inputs;
  }

  /** a, which is what the input has to make up for. */
  public Expr unforced() {
    return change.plus(rate.times(v));
  }

  /** The change, V, then b. */
  List<Expr> formulas() {
    List<Expr> formulas = new ArrayList<>(List.of(change, v));
    formulas.addAll(b);
    return formulas;
  }
}
