package org.clfgen.construct.method;

import java.util.List;
import org.clfgen.construct.structure.Coordinate;
import org.clfgen.construct.structure.Mode;
import org.clfgen.construct.structure.Partition;
import org.clfgen.construct.structure.Row;
import org.clfgen.construct.text.Obstacle;
import org.clfgen.source.Numbers;

/** The Lyapunov function of coordinates that must decay on their own, by ż = Az. */
final class StableMotion {
  /** Words a mode that is too slow, given the coordinates of its block. */
  interface Complaint {
    Obstacle about(Mode mode, List<Integer> block);
  }

  private StableMotion() {}

  /** The function of some of the coordinates, with the others at 0. */
  static QuadraticSum lyapunov(
      List<Coordinate> z,
      List<Row> a,
      List<Integer> members,
      double rate,
      Weights weights,
      Complaint complaint)
      throws Obstacle {
    Partition partition = Weights.tied(weights.q(), members);
    boolean[] isMember = new boolean[z.size()];
    members.forEach(i -> isMember[i] = true);
    members.forEach(
        i ->
            a.get(i).columns().stream()
                .filter(j -> isMember[j])
                .forEach(j -> partition.join(i, j)));
    QuadraticSum sum = new QuadraticSum();
    Forms forms = new Forms();
    for (List<Integer> block : partition.blocks()) {
      Forms.requireSolvable(block.size());
      List<Coordinate> coordinates = block.stream().map(z::get).toList();
      double[][] blockA = Row.dense(a, block, block);
      Mode mode = Mode.slowest(blockA, coordinates.stream().map(Coordinate::text).toList());
      if (block.size() == 1 && mode.largestRate() >= Numbers.rounded(rate, 10)) {
        sum.addSquare(coordinates.get(0));
      } else if (mode.largestRate() > rate) {
        sum.add(forms.lyapunov(blockA, rate / 2, weights.onStates(block)), coordinates);
      } else {
        throw complaint.about(mode, block);
      }
    }
    return sum;
  }

  /** The function of all coordinates of a loop that the user's law has closed. */
  static QuadraticSum ofClosedLoop(List<Coordinate> z, List<Row> a, double rate, Weights weights)
      throws Obstacle {
    return lyapunov(
        z,
        a,
        Row.indices(z.size()),
        rate,
        weights,
        (mode, block) ->
            mode.obstacle(
                "explicitly controlled",
                "raise the gains of the law, or " + Obstacle.USE_MIN_NORM));
  }
}
