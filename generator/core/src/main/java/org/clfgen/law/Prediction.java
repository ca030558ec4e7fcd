package org.clfgen.law;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.clfgen.algebra.Constants;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;
import org.clfgen.model.Model;
import org.clfgen.model.Variable;
import org.clfgen.tune.Survey;

/** Learning from the prediction error: θ̂' gains −ΓΩθ̃, with Ω ⪰ 0 a memory of the regressors. */
final class Prediction {
  /** The rate at which a well excited error dies out, over the speed of prediction. */
  private static final double PULL = 60;

  /** The weight with which an estimate is held at rest, where full excitation has 1. */
  private static final double HOLD = 0.01;

  /** The same at r > 1, where N makes far more of the noise. */
  private static final double HOLD_AGAINST_N = 1;

  /** The uncertainty takes work that grows with the cube of the lumps in one equation. */
  private static final int MOST_FOR_UNCERTAINTY = 24;

  private record Row(
      Regression regression, RowMemory memory, Stillness stillness, Experience experience) {
    <T> List<T> own(List<T> all) {
      return regression.lumps().stream().map(all::get).toList();
    }
  }

  private final Graph graph;
  private final List<Variable> lumps;
  private final List<Expr> estimates;
  private final Expr speed;
  private final Expr hold;
  private final double[] units;
  private final Cells cells;
  private final List<Row> rows = new ArrayList<>();

  /** For each lump, the value to which the memories refer. */
  private final List<Expr> anchors = new ArrayList<>();

  /** For each lump, its estimate when its equations last moved. */
  private final List<Expr> held = new ArrayList<>();

  Prediction(Model model, Learned learned) {
    graph = model.graph();
    lumps = model.plant().unknowns();
    estimates = learned.driven();
    speed = graph.decimal(model.adaptation().prediction());
    boolean normalized = Constants.valueOf(model.adaptation().r().value()) > 1;
    hold = graph.decimal(normalized ? HOLD_AGAINST_N : HOLD);
    units = Regression.units(model);
    cells = new Cells(graph);
    for (int j = 0; j < lumps.size(); j++) {
      anchors.add(
          cells.add(
              "anchor_" + lumps.get(j).name(), model.plant().guesses().get(j), Cell.Lifetime.RUN));
      held.add(
          cells.add(
              "held_" + lumps.get(j).name(), model.plant().guesses().get(j), Cell.Lifetime.KEPT));
    }
    for (Regression row : Regression.of(model, units)) {
      RowMemory memory = new RowMemory(row, speed, cells);
      List<Expr> straying =
          normalized ? row.lumps().stream().map(learned.estimates()::get).toList() : List.of();
      List<Double> guesses = row.lumps().stream().map(model.plant().guesses()::get).toList();
      rows.add(
          new Row(
              row,
              memory,
              new Stillness(row, cells),
              new Experience(row, memory, straying, guesses, cells)));
    }
  }

  List<Cell> cells() {
    return cells.all();
  }

  /**
   * Updates the memories, and returns the change of each estimate, which its range may yet cut
   * short. It is one Gauss–Seidel sweep of the implicit step, which stops at the ranges as it goes.
   * So it is stable at any period.
   */
  List<Expr> sample(LastSample last, Expr dt, Map<Expr, Expr> next) {
    int n = lumps.size();
    List<Expr> moved = distances(estimates, anchors);
    List<List<Expr>> samples = new ArrayList<>();
    List<Expr> formulas = last.between(at(estimates));
    for (int i = 0, from = 0; i < rows.size(); from += samples.get(i++).size()) {
      samples.add(formulas.subList(from, from + rows.get(i).regression().lumps().size() + 1));
    }
    Expr time = last.ifUsable(dt);
    // Each row frees the held values on its own, so at a long step they must share the way.
    Expr crowd = graph.number(mostRowsOfOneLump());
    Expr freeing = RowMemory.share(crowd.times(speed), time).over(crowd);
    Expr[] pulls = filled(n);
    Expr[] freed = filled(n);
    List<Expr> strain = distances(estimates, held);
    Expr[] releases = filled(n);
    List<SortedMap<Integer, Expr>> omega =
        Stream.<SortedMap<Integer, Expr>>generate(TreeMap::new).limit(n).toList();
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      RowMemory memory = row.memory();
      List<Expr> sample = samples.get(i).stream().map(last::ifUsable).toList();
      memory.sample(sample, row.own(moved), time, next);
      List<Expr> w = memory.regressor.stream().map(next::get).toList();
      Stillness.Verdict still =
          row.stillness()
              .sample(
                  memory.regressor,
                  w,
                  memory.inverseShare(last.perSecond()).sqrt(),
                  RowMemory.share(speed, time),
                  next);
      row.experience()
          .sample(w, Objects.requireNonNull(next.get(memory.error)), still.travel(), next);
      Expr along =
          freeing
              .times(RowMemory.weight(still.direction()))
              .times(graph.dot(still.direction(), row.own(strain)));
      List<Integer> own = row.regression().lumps();
      for (int j = 0; j < own.size(); j++) {
        int lump = own.get(j);
        pulls[lump] = pulls[lump].plus(Objects.requireNonNull(next.get(memory.evidence.get(j))));
        freed[lump] = freed[lump].plus(along.times(still.direction().get(j)));
        releases[lump] =
            releases[lump].isZero()
                ? still.release()
                : Limits.atLeast(releases[lump], still.release());
        for (int k = 0; k <= j; k++) {
          omega
              .get(lump)
              .merge(
                  own.get(k),
                  Objects.requireNonNull(next.get(memory.omega.get(j).get(k))),
                  Expr::plus);
        }
      }
    }
    Expr h = graph.decimal(PULL).times(speed).times(time);

    List<Expr> steps = new ArrayList<>();
    List<Expr> changes = new ArrayList<>();
    for (int j = 0; j < n; j++) {
      Expr unit = graph.decimal(units[j]);
      Expr rest =
          held.get(j).plus(unit.times(RowMemory.toward(freed[j], strain.get(j), releases[j])));
      next.put(held.get(j), rest);
      next.put(anchors.get(j), estimates.get(j));
      Expr pull = pulls[j].plus(hold.times(rest.minus(estimates.get(j)).over(unit)));
      for (Map.Entry<Integer, Expr> entry : omega.get(j).headMap(j).entrySet()) {
        pull = pull.minus(entry.getValue().times(steps.get(entry.getKey())));
      }
      Expr stiffness = omega.get(j).getOrDefault(j, graph.zero()).plus(hold);
      // Divided apart from the pull, which waits for the lumps before it.
      Expr gain = unit.times(h).over(graph.one().plus(h.times(stiffness)));
      changes.add(gain.times(pull));
      steps.add(Limits.step(estimates.get(j), changes.get(j), lumps.get(j).range()).over(unit));
    }
    return changes;
  }

  /**
   * Puts in the rates of the memories in continuous time, and returns those of the estimates.
   *
   * @param motion the true value of each state's derivative
   */
  List<Expr> rates(Map<Expr, Expr> motion, Map<Expr, Expr> rates) {
    List<Expr> moved = distances(estimates, anchors);
    Iterator<Expr> now = Graph.substitute(at(anchors), motion).iterator();
    Expr[] pulls = filled(lumps.size());
    for (Row row : rows) {
      RowMemory memory = row.memory();
      List<Integer> own = row.regression().lumps();
      memory.rates(Stream.generate(now::next).limit(own.size() + 1L).toList(), rates);
      Expr travel =
          graph.sum(
              memory.regressor.stream()
                  .map(w -> Objects.requireNonNull(rates.get(w)).apply(Op.ABS))
                  .toList());
      row.experience().rates(memory.regressor, memory.errorAfter(row.own(moved)), travel, rates);
      List<Expr> evidence = memory.evidenceAfter(row.own(moved));
      IntStream.range(0, own.size())
          .forEach(j -> pulls[own.get(j)] = pulls[own.get(j)].plus(evidence.get(j)));
    }
    return IntStream.range(0, pulls.length)
        .mapToObj(
            j -> graph.decimal(PULL).times(speed).times(graph.decimal(units[j])).times(pulls[j]))
        .toList();
  }

  /** A standard deviation for each lump, from the equation that knows it best. */
  List<Expr> deviations() {
    List<Expr> moved = distances(estimates, anchors);
    List<Double> priors =
        IntStream.range(0, lumps.size())
            .mapToObj(j -> Math.pow(Survey.width(lumps.get(j)) / 2 / units[j], 2))
            .toList();
    Expr[] least = new Expr[lumps.size()];
    for (Row row : rows) {
      List<Integer> own = row.regression().lumps();
      if (own.size() <= MOST_FOR_UNCERTAINTY) {
        List<Expr> variances =
            row.experience().variances(row.own(priors), row.memory().errorAfter(row.own(moved)));
        for (int j = 0; j < own.size(); j++) {
          int lump = own.get(j);
          Expr deviation =
              graph
                  .decimal(units[lump])
                  .times(variances.get(j).sqrt())
                  .plus(row.experience().stray(j));
          least[lump] = least[lump] == null ? deviation : least[lump].min(deviation);
        }
      }
    }
    return IntStream.range(0, least.length)
        .mapToObj(j -> least[j] == null ? graph.decimal(Survey.width(lumps.get(j)) / 2) : least[j])
        .toList();
  }

  private long mostRowsOfOneLump() {
    int[] counts = new int[lumps.size()];
    rows.forEach(row -> row.regression().lumps().forEach(j -> counts[j]++));
    return IntStream.of(counts).reduce(1, Math::max);
  }

  /** Row after row, the regressor and then the residual at some values of the lumps. */
  private List<Expr> at(List<Expr> values) {
    Map<Expr, Expr> replaced = new HashMap<>();
    IntStream.range(0, lumps.size())
        .forEach(j -> replaced.put(lumps.get(j).symbol(), values.get(j)));
    return Graph.substitute(
        rows.stream()
            .map(Row::regression)
            .flatMap(row -> Stream.concat(row.w().stream(), Stream.of(row.residual())))
            .toList(),
        replaced);
  }

  private List<Expr> distances(List<Expr> to, List<Expr> from) {
    return IntStream.range(0, lumps.size())
        .mapToObj(j -> to.get(j).minus(from.get(j)).over(graph.decimal(units[j])))
        .toList();
  }

  private Expr[] filled(int count) {
    return Collections.nCopies(count, graph.zero()).toArray(Expr[]::new);
  }
}
