package org.clfgen.algebra;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The connected components of things that are linked by the keys they share. */
public final class Clusters {
  private Clusters() {}

  /** The items in groups that share no key, each in the given order. */
  public static <T> List<List<T>> of(List<T> items, Function<T, ? extends Collection<?>> keys) {
    int[] parent = IntStream.range(0, items.size()).toArray();
    Map<Object, Integer> owners = new HashMap<>();
    for (int i = 0; i < items.size(); i++) {
      for (Object key : keys.apply(items.get(i))) {
        Integer owner = owners.putIfAbsent(key, i);
        if (owner != null) {
          parent[root(parent, i)] = root(parent, owner);
        }
      }
    }
    Map<Integer, List<T>> groups = new LinkedHashMap<>();
    for (int i = 0; i < items.size(); i++) {
      groups.computeIfAbsent(root(parent, i), key -> new ArrayList<>()).add(items.get(i));
    }
    return List.copyOf(groups.values());
  }

  private static int root(int[] parent, int item) {
    int at = item;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }
}
