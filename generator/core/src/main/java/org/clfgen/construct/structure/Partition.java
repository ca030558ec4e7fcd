package org.clfgen.construct.structure;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Sorts indices into the smallest blocks that keep all joined ones together. */
public final class Partition {
  private final List<Integer> members;
  private final Map<Integer, Integer> parents = new HashMap<>();

  public Partition(Collection<Integer> members) {
    this.members = List.copyOf(members);
  }

  public void join(int one, int other) {
    int root = root(one);
    int otherRoot = root(other);
    if (root != otherRoot) {
      parents.put(Math.max(root, otherRoot), Math.min(root, otherRoot));
    }
  }

  /** Joins the members that have a key in common, such as rows that share a column. */
  public Partition joinSharing(Function<Integer, Collection<Integer>> keys) {
    Map<Integer, Integer> firstOwners = new HashMap<>();
    for (int member : members) {
      keys.apply(member)
          .forEach(key -> join(member, firstOwners.computeIfAbsent(key, k -> member)));
    }
    return this;
  }

  /** The blocks, and the members of each, in the order in which the members were given. */
  public List<List<Integer>> blocks() {
    Map<Integer, List<Integer>> blocks = new LinkedHashMap<>();
    members.forEach(i -> blocks.computeIfAbsent(root(i), root -> new ArrayList<>()).add(i));
    return List.copyOf(blocks.values());
  }

  private int root(int member) {
    int root = member;
    while (parents.containsKey(root)) {
      root = parents.get(root);
    }
    if (root != member) {
      parents.put(member, root);
    }
    return root;
  }
}
