package org.clfgen.construct.method;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.construct.structure.Equations;
import org.clfgen.construct.structure.GainBlock;
import org.clfgen.construct.structure.GainMatrix;
import org.clfgen.construct.structure.Levels;
import org.clfgen.construct.structure.OutputChain;
import org.clfgen.construct.structure.Pivots;
import org.clfgen.construct.text.Obstacle;

/**
 * Reads chains off the structure of the equations, whatever the order of the states.
 *
 * <p>Each state takes one of the level below as its virtual input. If the gains between each two
 * levels can be inverted, the map from the states to the chains is block triangular and regular. A
 * state that nobody takes starts a chain, and one that finds no virtual input is internal.
 */
final class Cascade {
  private final Equations equations;
  private final Levels levels;

  /** By state, its virtual input. */
  private final Map<Integer, Integer> next = new TreeMap<>();

  /** By state of a chain, its level. */
  private final Map<Integer, Integer> members = new TreeMap<>();

  /** By internal state that the chains act on, why it is not in one. */
  private final Map<Integer, Obstacle> driven = new TreeMap<>();

  Cascade(Equations equations) throws Obstacle {
    this.equations = equations;
    levels = new Levels(equations);
    List<List<Integer>> crowded = equations.inputPivots().crowded();
    if (!crowded.isEmpty()) {
      throw new Obstacle(
          equations.shortOfInputs(crowded.get(0)),
          "choose the states so that each input ends one chain of them, or name the outputs with `output = …`");
    }
    for (int k = 0; k < levels.count(); k++) {
      link(k);
    }
  }

  /** Strict feedback: each virtual input enters its equation times a gain that is free of it. */
  void requireAffine() throws Obstacle {
    for (Map.Entry<Integer, Integer> link : next.entrySet()) {
      Expr gain = equations.slopes(link.getKey()).get(link.getValue());
      if (gain != null
          && Graph.variablesIn(List.of(gain)).contains(equations.symbol(link.getValue()))) {
        throw new Obstacle(
            equations.name(link.getKey()) + "' is not affine in " + equations.name(link.getValue()),
            "use method = linearization, which allows that");
      }
    }
  }

  NormalForm normalForm() throws Obstacle {
    Set<Integer> taken = new HashSet<>(next.values());
    List<OutputChain> chains = new ArrayList<>();
    members.forEach(
        (state, level) -> {
          if (!taken.contains(state)) {
            chains.add(OutputChain.from(equations, state, level + 1));
          }
        });
    List<Integer> internal =
        equations.states().stream().filter(i -> !members.containsKey(i)).toList();
    QuadraticSum energy = internalEnergy(equations, internal, driven);
    requireNoShortcut(taken);
    return new NormalForm(chains, usesUnknowns(), internal, energy, List.copyOf(driven.keySet()));
  }

  /**
   * The Lyapunov function of the internal states.
   *
   * @param driven what to say instead of calling a slow mode uncontrollable, by state
   */
  static QuadraticSum internalEnergy(
      Equations equations, List<Integer> internal, Map<Integer, Obstacle> driven) throws Obstacle {
    return StableMotion.lyapunov(
        equations.states().stream().map(equations::coordinate).toList(),
        equations.a(),
        internal,
        equations.rate(),
        Weights.NONE,
        (mode, block) ->
            block.stream()
                .filter(driven::containsKey)
                .findFirst()
                .map(driven::get)
                .orElseGet(() -> mode.obstacle("uncontrollable", equations.remedyForMode(block))));
  }

  private void link(int k) throws Obstacle {
    if (k == 0) {
      levels.level(0).forEach(i -> members.put(i, 0));
      return;
    }
    Map<Integer, SortedMap<Integer, Expr>> offers = new HashMap<>();
    for (int i : levels.level(k)) {
      SortedMap<Integer, Expr> offer = new TreeMap<>(equations.slopes(i));
      offer.keySet().retainAll(members.keySet());
      offers.put(i, offer);
    }
    GainMatrix gains =
        new GainMatrix(
            i -> offers.getOrDefault(i, new TreeMap<>()),
            equations::name,
            equations::name,
            equations.region());
    // The least stable states choose first, since they could not do without.
    List<Integer> rows =
        levels.level(k).stream()
            .filter(i -> !managesAlone(i, gains))
            .sorted(Comparator.comparingDouble(i -> -selfGain(i)))
            .toList();
    Pivots pivots = Pivots.of(rows, gains);
    pivots.requireRegular();
    next.putAll(pivots.columns());
    pivots.columns().keySet().forEach(i -> members.put(i, k));
    for (List<Integer> rivals : pivots.crowded()) {
      rivals.stream()
          .filter(i -> !next.containsKey(i))
          .forEach(i -> driven.put(i, rivalry(rivals, gains)));
    }
    levels.level(k).stream()
        .filter(i -> !next.containsKey(i))
        .forEach(i -> driven.putIfAbsent(i, rivalry(List.of(i), gains)));
  }

  /** A state that decays by itself needs no virtual input, and is better off without a bad one. */
  private boolean managesAlone(int state, GainMatrix gains) {
    List<Integer> offered = List.copyOf(gains.row().apply(state).keySet());
    return offered.isEmpty()
        || (-2 * selfGain(state) >= equations.rate()
            && !new GainBlock(gains, List.of(state), offered).hasGainThatKeepsSign());
  }

  private double selfGain(int state) {
    return equations.a().get(state).get(state);
  }

  private Obstacle rivalry(List<Integer> rivals, GainMatrix gains) {
    List<Integer> offered =
        rivals.stream().flatMap(i -> gains.row().apply(i).keySet().stream()).distinct().toList();
    return new Obstacle(
        rivals.size() == 1
            ? "no state with a gain that keeps its sign links "
                + equations.derivatives(rivals)
                + " to an input"
            : equations.derivatives(rivals.stream().sorted().toList())
                + " have only "
                + equations.names(offered)
                + " to drive them, so they form no chain",
        "choose the states so that each is driven by one of its own, or name the outputs with `output = …`");
  }

  /** An internal state that carries a virtual input back into a chain changes the chain's gains. */
  private void requireNoShortcut(Set<Integer> virtualInputs) throws Obstacle {
    Set<Integer> feeding =
        next.keySet().stream()
            .flatMap(i -> equations.slopes(i).keySet().stream())
            .collect(Collectors.toSet());
    for (Map.Entry<Integer, Obstacle> internal : driven.entrySet()) {
      if (feeding.contains(internal.getKey())
          && equations.slopes(internal.getKey()).keySet().stream()
              .anyMatch(virtualInputs::contains)) {
        throw internal.getValue();
      }
    }
  }

  /** Goes through the equations that {@code ddt} brings into V, where no signal may stand. */
  private boolean usesUnknowns() throws Obstacle {
    int[] derivatives = new int[equations.states().size()];
    next.keySet().forEach(i -> derivatives[i] = members.getOrDefault(i, 0));
    Deque<Integer> pending = new ArrayDeque<>(next.keySet());
    boolean found = false;
    while (!pending.isEmpty()) {
      int state = pending.remove();
      List<Expr> variables = equations.variablesOf(state);
      Optional<Expr> signal = variables.stream().filter(equations.region()::isSignal).findFirst();
      if (signal.isPresent()) {
        throw Outputs.signalIn(equations.name(state) + "'", signal.get());
      }
      found |= variables.stream().anyMatch(equations.region()::isUnknown);
      for (int j : equations.slopes(state).keySet()) {
        if (derivatives[j] < derivatives[state] - 1) {
          derivatives[j] = derivatives[state] - 1;
          pending.add(j);
        }
      }
    }
    return found;
  }
}
