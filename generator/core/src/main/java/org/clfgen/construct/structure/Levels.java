package org.clfgen.construct.structure;

import java.util.ArrayList;
import java.util.List;

/** Sorts the states by how many integrations lie between them and the actuated ones. */
public final class Levels {
  private final List<List<Integer>> levels = new ArrayList<>();
  private final List<Integer> unreached;

  public Levels(Equations equations) {
    List<Integer> states = equations.states();
    List<List<Integer>> users = states.stream().<List<Integer>>map(i -> new ArrayList<>()).toList();
    states.forEach(i -> equations.slopes(i).keySet().forEach(j -> users.get(j).add(i)));
    boolean[] reached = new boolean[states.size()];
    List<Integer> level = states.stream().filter(equations::isActuated).toList();
    while (!level.isEmpty()) {
      levels.add(level);
      level.forEach(i -> reached[i] = true);
      level =
          level.stream()
              .flatMap(j -> users.get(j).stream())
              .filter(i -> !reached[i])
              .distinct()
              .sorted()
              .toList();
    }
    unreached = states.stream().filter(i -> !reached[i]).toList();
  }

  public int count() {
    return levels.size();
  }

  /** Level 0 is the actuated states. An equation of level k holds no state below level k − 1. */
  public List<Integer> level(int k) {
    return levels.get(k);
  }

  public List<Integer> unreached() {
    return unreached;
  }
}
