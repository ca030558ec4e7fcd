package org.clfgen.construct.method;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.clfgen.construct.structure.Partition;
import org.clfgen.model.Clf;
import org.hipparchus.linear.RealMatrix;

/** The user's Q and R. Where only one is given the other is the identity. */
public record Weights(Optional<RealMatrix> q, Optional<RealMatrix> r) {
  static final Weights NONE = new Weights(Optional.empty(), Optional.empty());

  public static Weights of(Clf.Auto request) {
    return new Weights(request.q(), request.r());
  }

  boolean areGiven() {
    return q.isPresent() || r.isPresent();
  }

  double[][] onStates(List<Integer> states) {
    return block(q, states);
  }

  double[][] onInputs(List<Integer> inputs) {
    return block(r, inputs);
  }

  /** Joins the members that an entry off the diagonal of a weight ties together. */
  static Partition tied(Optional<RealMatrix> weight, List<Integer> members) {
    Partition partition = new Partition(members);
    if (weight.isPresent() && weight.get().getRowDimension() > 1) {
      for (int i : members) {
        members.stream()
            .filter(j -> weight.get().getEntry(i, j) != 0)
            .forEach(j -> partition.join(i, j));
      }
    }
    return partition;
  }

  static double[][] diagonal(int size, IntToDoubleFunction entry) {
    double[][] matrix = new double[size][size];
    for (int i = 0; i < size; i++) {
      matrix[i][i] = entry.applyAsDouble(i);
    }
    return matrix;
  }

  private static double[][] block(Optional<RealMatrix> weight, List<Integer> members) {
    if (weight.isEmpty() || weight.get().getRowDimension() == 1) {
      return diagonal(members.size(), i -> weight.map(w -> w.getEntry(0, 0)).orElse(1.0));
    }
    int[] indices = members.stream().mapToInt(i -> i).toArray();
    return weight.get().getSubMatrix(indices, indices).getData();
  }
}
