package org.clfgen.law;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.clfgen.algebra.Clusters;
import org.clfgen.algebra.Constants;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.calculus.Derivatives;
import org.clfgen.model.Machine;
import org.clfgen.model.Model;
import org.clfgen.model.Range;
import org.clfgen.model.Variable;
import org.clfgen.source.Numbers;
import org.clfgen.tune.Survey;

/**
 * One equation as R(θ̂) = w·(θ − θ̂)/unit. It is divided by the size of a force that the model may
 * lack, so a regressor well below 1 teaches little.
 *
 * @param lumps the indices of those that it holds
 * @param names of those lumps
 * @param isBounded whether the range of each is within its unit
 * @param holdsRate for each element of w, whether it holds a derivative
 * @param residual R, in the states, their derivatives, the signals, the inputs and the lumps
 */
record Regression(
    String name,
    List<Integer> lumps,
    List<String> names,
    boolean isBounded,
    List<Expr> w,
    List<Boolean> holdsRate,
    Expr residual) {
  /** That force, as a share of what the lumps' ranges make of the equation over the region. */
  private static final double FLOOR = 0.1;

  /**
   * The unit of each lump. They are in proportion to √Γ among lumps that share an equation, which
   * makes the pull on the estimates Γ times a symmetric matrix, as the guarantee needs.
   */
  static double[] units(Model model) {
    List<Variable> lumps = model.plant().unknowns();
    double[] roots =
        IntStream.range(0, lumps.size())
            .mapToDouble(
                j ->
                    Math.sqrt(
                        Constants.valueOf(
                            Objects.requireNonNull(model.adaptation().gain().get(j).get(j)))))
            .toArray();
    double[] units = roots.clone();
    for (List<List<Integer>> rows : Clusters.of(held(model), row -> row)) {
      List<Integer> cluster = rows.stream().flatMap(List::stream).distinct().toList();
      double common =
          cluster.stream().mapToDouble(j -> Survey.width(lumps.get(j)) / roots[j]).min().orElse(1);
      cluster.forEach(j -> units[j] = common * roots[j]);
    }
    return units;
  }

  /** Of the equations that hold a lump. */
  static List<Regression> of(Model model, double[] units) {
    Graph graph = model.graph();
    Machine machine = model.machine();
    List<Expr> theta = model.plant().theta();
    List<List<Integer>> held = held(model);
    List<List<Expr>> regressors = new ArrayList<>();

    for (int i = 0; i < held.size(); i++) {
      List<Integer> own = held.get(i);
      List<Expr> slopes =
          Derivatives.gradient(machine.residuals().get(i), own.stream().map(theta::get).toList());
      regressors.add(
          IntStream.range(0, own.size())
              .mapToObj(k -> graph.decimal(-units[own.get(k)]).times(slopes.get(k)))
              .toList());
    }
    double[] squares =
        new Survey(model)
            .means(
                regressors.stream()
                    .map(w -> w.isEmpty() ? graph.zero() : graph.dot(w, w))
                    .toList());

    Set<Expr> rates = Set.copyOf(machine.rates());
    List<Regression> rows = new ArrayList<>();
    for (int i = 0; i < held.size(); i++) {
      if (squares[i] > 0) {

        Expr weight = graph.decimal(Numbers.rounded(1 / (FLOOR * Math.sqrt(squares[i])), 6));
        List<Variable> own = held.get(i).stream().map(model.plant().unknowns()::get).toList();
        boolean bounded =
            held.get(i).stream()
                .allMatch(
                    j -> {
                      Range range = model.plant().unknowns().get(j).range();
                      return range.upper() - range.lower() <= 1.001 * units[j];
                    });
        rows.add(
            new Regression(
                model.plant().states().get(i).name(),
                held.get(i),
                own.stream().map(Variable::name).toList(),
                bounded,
                regressors.get(i).stream().map(weight::times).toList(),
                regressors.get(i).stream()
                    .map(w -> !Collections.disjoint(rates, Graph.variablesIn(List.of(w))))
                    .toList(),
                weight.times(machine.residuals().get(i))));
      }
    }
    return rows;
  }

  private static List<List<Integer>> held(Model model) {
    Map<Expr, Integer> places = new HashMap<>();
    model.plant().theta().forEach(lump -> places.put(lump, places.size()));
    return model.machine().residuals().stream()
        .map(
            row ->
                Graph.variablesIn(List.of(row)).stream()
                    .map(places::get)
                    .filter(Objects::nonNull)
                    .sorted()
                    .toList())
        .toList();
  }
}
