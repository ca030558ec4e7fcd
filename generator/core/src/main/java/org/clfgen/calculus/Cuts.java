package org.clfgen.calculus;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;

/** Where to cut formulas so that each piece is of bounded size when it is written as a tree. */
public final class Cuts {
  private final int largestPiece;
  private final Map<Expr, Integer> treeSizes = new HashMap<>();
  private final Set<Expr> cuts = new HashSet<>();

  /**
   * Cuts at the definitions, at shared parts, and where a piece would grow too large.
   *
   * @param smallestShared in nodes; less is repeated in each piece that uses it
   */
  public Cuts(List<Expr> formulas, Set<Expr> definitions, int smallestShared, int largestPiece) {
    this.largestPiece = largestPiece;
    List<Expr> nodes = Graph.reachable(formulas);
    Map<Expr, Integer> uses = new HashMap<>();
    nodes.forEach(node -> node.operands().forEach(part -> uses.merge(part, 1, Integer::sum)));
    Map<Expr, Integer> sizes = new HashMap<>();
    for (Expr node : nodes) {
      treeSizes.put(node, Math.min(sizeOf(node, treeSizes), largestPiece + 1));
      List<Expr> largestFirst =
          node.operands().stream()
              .sorted(Comparator.comparing(part -> -sizes.getOrDefault(part, 1)))
              .toList();
      for (Expr part : largestFirst) {
        if (sizeOf(node, sizes) > largestPiece && !part.operands().isEmpty()) {
          cuts.add(part);
          sizes.remove(part);
        }
      }
      int size = sizeOf(node, sizes);
      if (definitions.contains(node)
          || (uses.getOrDefault(node, 0) > 1 && size >= smallestShared)) {
        cuts.add(node);
      } else {
        sizes.put(node, size);
      }
    }
  }

  private static int sizeOf(Expr node, Map<Expr, Integer> sizes) {
    int size = 1;
    for (Expr part : node.operands()) {
      size += sizes.getOrDefault(part, 1);
    }
    return size;
  }

  /** Whether a formula is small enough without any cut. */
  public boolean isWhole(Expr formula) {
    return treeSizes.getOrDefault(formula, 1) <= largestPiece;
  }

  public boolean isCut(Expr part) {
    return cuts.contains(part);
  }
}
