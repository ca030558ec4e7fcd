package org.clfgen.law;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.law.Slot.Store;
import org.clfgen.model.Model;
import org.clfgen.model.Range;

/**
 * Moves the learned state along the law's rates for the time dt, and clamps it to the ranges.
 *
 * <p>The driven vector (θ̂, or â under momentum) advances by h = dt / max(1, dt·leak). Under
 * momentum θ̂ advances by dt / max(1, dt·stiffness). The trace bounds every eigenvalue, so no mode
 * overshoots at any period. ρ advances by the same time as θ̂, since it makes up for what θ̂ does
 * to V.
 *
 * <p>On a fault nothing moves, except that a ρ that is leaving its window starts again at 0: from
 * where it stands, every later step might leave the window too.
 */
final class EulerStep {
  /** Up to this many elements, a loop would be much of a controller's time. */
  private static final int MAX_UNROLLED = 12;

  /** Elements that move alike, by a time that the store {@code decay} limits. */
  private record Run(int offset, int count, Store decay, Range range) {}

  /** The new value of an element, before it is clamped. */
  private record Next(int index, Expr value, Optional<Summation.Sum> compensated) {}

  private final Model model;
  private final Graph graph;
  private final Learned learned;
  private final boolean leaks;
  private final Precision precision;
  private final int size;
  private final Store estimateDecay;
  private final Expr dt;
  private final Map<Store, Expr> decays;
  private final Routine.Builder routine = new Routine.Builder(Map.of());

  private EulerStep(Model model, Learned learned, boolean leaks, Precision precision) {
    this.model = model;
    this.graph = model.graph();
    this.learned = learned;
    this.leaks = leaks;
    this.precision = precision;
    this.size = learned.all().size();
    this.estimateDecay = learned.momentum().isEmpty() ? Store.LEAK : Store.STIFFNESS;
    this.dt = graph.variable("");
    this.decays = Map.of(Store.LEAK, graph.variable(""), Store.STIFFNESS, graph.variable(""));
  }

  /** The routine takes dt as its argument, and ends with a {@link Fault}. */
  static Routine of(Model model, Learned learned, boolean leaks, Precision precision) {
    return new EulerStep(model, learned, leaks, precision).build();
  }

  private Routine build() {
    int count = learned.estimates().size();
    List<Step> moves = new ArrayList<>();
    if (count <= MAX_UNROLLED) {
      List<Expr> all = new ArrayList<>();
      for (Run run : runs()) {
        for (int i = run.offset(); i < run.offset() + run.count(); i++) {
          Next next = next(routine, i, run.decay());
          all.add(routine.name(learned.all().get(i).name(), next.value()));
          moves.addAll(move(next, run.range()));
        }
      }
      routine.add(overflow(graph.sum(all)));
    } else {
      routine.add(overflow(0, count, estimateDecay));
      if (!learned.momentum().isEmpty()) {
        routine.add(overflow(count, count, Store.LEAK));
      }
      runs().forEach(run -> moves.addAll(moves(run)));
    }
    if (!learned.rho().isEmpty()) {
      moves.addAll(rho());
    }
    moves.forEach(routine::add);
    return routine.add(new Step.End(Fault.NONE)).build();
  }

  private List<Run> runs() {
    List<Range> ranges = model.plant().unknowns().stream().map(v -> v.range()).toList();
    List<Run> runs = new ArrayList<>();
    for (int from = 0, to = 1; from < ranges.size(); from = to++) {
      while (to < ranges.size() && ranges.get(to).equals(ranges.get(from))) {
        to++;
      }
      runs.add(new Run(from, to - from, estimateDecay, ranges.get(from)));
    }
    for (Run run : learned.momentum().isEmpty() ? List.<Run>of() : List.copyOf(runs)) {
      runs.add(new Run(ranges.size() + run.offset(), run.count(), Store.LEAK, run.range()));
    }
    return runs;
  }

  private Step overflow(int offset, int count, Store decay) {
    Routine.Builder body = new Routine.Builder(Map.of());
    return new Step.ForEach(count, body.add(overflow(next(body, offset, decay).value())).build());
  }

  private static Step overflow(Expr value) {
    return new Step.Exit(Step.Test.NOT_FINITE, value, Fault.OVERFLOW);
  }

  private List<Step> moves(Run run) {
    if (run.count() > MAX_UNROLLED) {
      Routine.Builder body = new Routine.Builder(Map.of());
      move(next(body, run.offset(), run.decay()), run.range()).forEach(body::add);
      return List.of(new Step.ForEach(run.count(), body.build()));
    }
    List<Step> moves = new ArrayList<>();
    for (int i = run.offset(); i < run.offset() + run.count(); i++) {
      moves.addAll(move(next(routine, i, run.decay()), run.range()));
    }
    return moves;
  }

  /** Adds the tests of the new ρ, and returns the steps that write it. */
  private List<Step> rho() {
    Range window = RhoWindow.of(model.adaptation(), precision);
    Next next = next(routine, size - 1, estimateDecay);
    Expr rho = routine.name("rho", next.value());
    List<Slot> cleared = new ArrayList<>(List.of(new Slot(Store.LEARNED, next.index())));
    next.compensated().ifPresent(sum -> cleared.add(carry(next.index())));
    Expr below = graph.decimal(window.lower()).minus(rho);
    Expr above = rho.minus(graph.decimal(window.upper()));
    routine
        .add(new Step.Exit(Step.Test.POSITIVE, below, Fault.OMEGA_COLLAPSED, cleared))
        .add(new Step.Exit(Step.Test.POSITIVE, above, Fault.OMEGA_RAN_AWAY, cleared))
        .add(overflow(rho));
    return move(next, Range.ALL);
  }

  private Next next(Routine.Builder within, int index, Store decay) {
    Expr value = graph.variable("");
    Expr rate = graph.variable("");
    within.read(new Slot(Store.LEARNED, index), value).read(new Slot(Store.RATE, index), rate);
    Expr change = time(within, decay).times(rate);
    if (precision == Precision.DOUBLE) {
      return new Next(index, value.plus(change), Optional.empty());
    }
    Expr carry = graph.variable("");
    within.read(carry(index), carry);
    Summation.Sum sum = Summation.Sum.of(value, change, carry);
    return new Next(index, sum.total(), Optional.of(sum));
  }

  private Slot carry(int index) {
    return new Slot(Store.LEARNED, size + index);
  }

  private Expr time(Routine.Builder within, Store decay) {
    within.read(Store.ARGUMENT, List.of(dt));
    if (decay == Store.LEAK && !leaks) {
      return dt;
    }
    Expr rate = decays.getOrDefault(decay, graph.zero());
    within.read(decay, List.of(rate));
    return within.name(
        decay == estimateDecay ? "time" : "momentumTime",
        dt.times(rate).minus(graph.one()).ifPositive(graph.one().over(rate), dt));
  }

  private List<Step> move(Next moved, Range range) {
    Expr clamped = Limits.clip(moved.value(), range);
    List<Step> writes = new ArrayList<>();
    if (moved.compensated().isPresent()) {
      Expr lost = moved.compensated().get().carry(clamped, graph.zero());
      writes.add(new Step.Write(carry(moved.index()), lost));
    }
    writes.add(new Step.Write(new Slot(Store.LEARNED, moved.index()), clamped));
    return writes;
  }
}
