package org.clfgen.validate;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.clfgen.law.Status;

/**
 * What a controller computes at one point.
 *
 * @param status empty where it rests on a tie, so that either is right
 * @param vectors by name, the elements by index. One that is left out is 0.
 */
record Results(Optional<Status> status, Map<String, Map<Integer, BigDecimal>> vectors) {
  static final String V = "V";
  static final String INPUT = "u";
  static final String RATES = "the rates";
  static final String LEAK = "the leak";
  static final String STIFFNESS = "the stiffness";
  static final String PLANT = "the plant's derivative";

  /** The accuracy that generated code promises, here asked of each element. */
  private static final BigDecimal OF_ELEMENT = new BigDecimal("1e-6");

  /** For an element that is near a change of sign. */
  private static final BigDecimal OF_LARGEST = new BigDecimal("1e-9");

  private static final BigDecimal LEAST_NORMAL = BigDecimal.valueOf(Double.MIN_NORMAL);
  private static final MathContext ROUGH = new MathContext(12);

  static Results of(String name, List<BigDecimal> vector) {
    return new Results(Optional.empty(), Map.of(name, indexed(vector)));
  }

  static Map<Integer, BigDecimal> indexed(List<BigDecimal> vector) {
    Map<Integer, BigDecimal> elements = new TreeMap<>();
    vector.forEach(element -> elements.put(elements.size(), element));
    return elements;
  }

  /** How these results differ from the reference's, in the vectors that they have. */
  Optional<String> differenceFrom(Results reference) {
    return differenceFrom(reference, this, reference);
  }

  /**
   * Likewise, but allows for what changes with the number of digits. That is how a value that is
   * exactly 0 shows.
   */
  Optional<String> differenceFrom(Results reference, Results coarser, Results coarserReference) {
    for (String name : vectors.keySet()) {
      Map<Integer, BigDecimal> expected = reference.vectors.getOrDefault(name, Map.of());
      BigDecimal largest =
          expected.values().stream().map(BigDecimal::abs).reduce(LEAST_NORMAL, BigDecimal::max);
      BigDecimal floor = OF_LARGEST.multiply(largest, ROUGH).max(LEAST_NORMAL);
      Set<Integer> indices = new TreeSet<>(expected.keySet());
      indices.addAll(vectors.get(name).keySet());
      for (int i : indices) {
        BigDecimal noise =
            gap(coarser, name, i).add(reference.gap(coarserReference, name, i), ROUGH);
        BigDecimal allowed =
            OF_ELEMENT
                .multiply(reference.get(name, i).abs(), ROUGH)
                .add(floor, ROUGH)
                .add(noise.add(noise), ROUGH);
        if (gap(reference, name, i).compareTo(allowed) > 0) {
          return Optional.of(
              "element %d of %s is %s, but should be %s"
                  .formatted(
                      i + 1, name, get(name, i).round(ROUGH), reference.get(name, i).round(ROUGH)));
        }
      }
    }
    return reference
        .status
        .filter(expected -> !status.equals(reference.status))
        .map(expected -> "the status is " + status.orElseThrow() + ", but should be " + expected);
  }

  private BigDecimal gap(Results other, String name, int index) {
    return get(name, index).subtract(other.get(name, index), ROUGH).abs();
  }

  private BigDecimal get(String name, int index) {
    return vectors.getOrDefault(name, Map.of()).getOrDefault(index, BigDecimal.ZERO);
  }
}
