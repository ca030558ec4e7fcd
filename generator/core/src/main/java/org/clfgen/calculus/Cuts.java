package org.clfgen.calculus;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;

/** Where to cut formulas so that each piece is of bounded size when it is written as a tree. */
public final class Cuts {
  /** Symja's work grows with the cube of how deep functions and quotients are nested. */
  private static final int DEEPEST = 8;

  private static final Set<Op> FLAT = Set.of(Op.ADD, Op.SUBTRACT, Op.NEGATE, Op.MULTIPLY);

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
    Map<Expr, Integer> depths = new HashMap<>();
    for (Expr node : nodes) {
      int depth = depthOf(node, depths);
      int treeSize = depth < DEEPEST ? sizeOf(node, treeSizes) : Integer.MAX_VALUE;
      treeSizes.put(node, Math.min(treeSize, largestPiece + 1));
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
      if (depth == DEEPEST
          || definitions.contains(node)
          || (uses.getOrDefault(node, 0) > 1 && size >= smallestShared)) {
        cuts.add(node);
      } else {
        sizes.put(node, size);
        depths.put(node, depth);
      }
    }
  }

  private static int depthOf(Expr node, Map<Expr, Integer> depths) {
    boolean nests = !node.operands().isEmpty() && !FLAT.contains(node.op());
    return (nests ? 1 : 0)
        + node.operands().stream().mapToInt(part -> depths.getOrDefault(part, 0)).max().orElse(0);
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
