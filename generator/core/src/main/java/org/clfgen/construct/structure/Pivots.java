package org.clfgen.construct.structure;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.clfgen.construct.text.Obstacle;

/**
 * Pairs rows of a {@link GainMatrix} with the columns that steer them. Earlier rows choose first.
 *
 * @param columns by row, for the rows that have one
 * @param crowded the groups of rows that share columns and have too few of them
 * @param singularity where in the region the chosen columns cannot steer their rows
 */
public record Pivots(
    Map<Integer, Integer> columns, List<List<Integer>> crowded, Optional<Obstacle> singularity) {

  public static Pivots of(List<Integer> rows, GainMatrix gains) {
    Map<Integer, Integer> columns = new TreeMap<>();
    List<List<Integer>> crowded = new ArrayList<>();
    for (List<Integer> block : blocks(rows, gains)) {
      List<Integer> offered =
          block.stream()
              .flatMap(i -> gains.row().apply(i).keySet().stream())
              .distinct()
              .sorted()
              .toList();
      List<OptionalInt> chosen = new GainBlock(gains, block, offered).choosePivots();
      for (int i = 0; i < block.size(); i++) {
        int row = block.get(i);
        chosen.get(i).ifPresent(column -> columns.put(row, column));
      }
      if (chosen.contains(OptionalInt.empty())) {
        crowded.add(block);
      }
    }
    Optional<Obstacle> singularity =
        blocks(rows.stream().filter(columns::containsKey).toList(), gains).stream()
            .map(block -> new GainBlock(gains, block, block.stream().map(columns::get).toList()))
            .flatMap(block -> block.singularity().stream())
            .findFirst();
    return new Pivots(columns, crowded, singularity);
  }

  public void requireRegular() throws Obstacle {
    if (singularity.isPresent()) {
      throw singularity.get();
    }
  }

  private static List<List<Integer>> blocks(List<Integer> rows, GainMatrix gains) {
    return new Partition(rows).joinSharing(i -> gains.row().apply(i).keySet()).blocks();
  }
}
