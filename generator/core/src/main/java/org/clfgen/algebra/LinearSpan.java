package org.clfgen.algebra;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.hipparchus.fraction.BigFraction;

/**
 * A growing basis of sparse vectors of values at {@link GenericPoint}s. It finds exact linear
 * relations among formulas without expanding them.
 *
 * @param <K> what names a vector
 */
public final class LinearSpan<K> {
  private static final BigInteger PRIME = GenericPoint.PRIME;

  /** A residue is a fraction this short by chance once in 2⁶⁰. */
  private static final int FRACTION_BITS = 230;

  /** A vector of the echelon form, 1 at its pivot, as a combination of the basis. */
  private record Row<K>(SortedMap<Long, BigInteger> entries, Map<K, BigInteger> combination) {}

  private final Map<Long, Row<K>> byPivot = new HashMap<>();

  /**
   * The rational combination of the basis that gives a vector. If there is none, the vector joins
   * the basis.
   */
  public Optional<Map<K, BigFraction>> express(K name, Map<Long, BigInteger> vector) {
    return reduce(Optional.of(name), vector);
  }

  /** The rational combination of the basis that gives a vector. The basis stays as it is. */
  public Optional<Map<K, BigFraction>> find(Map<Long, BigInteger> vector) {
    return reduce(Optional.empty(), vector);
  }

  private Optional<Map<K, BigFraction>> reduce(Optional<K> name, Map<Long, BigInteger> vector) {
    SortedMap<Long, BigInteger> rest = new TreeMap<>();
    addMultiple(rest, BigInteger.ONE, vector);
    Map<K, BigInteger> combination = new LinkedHashMap<>();
    while (!rest.isEmpty()) {
      BigInteger lead = Objects.requireNonNull(rest.get(rest.firstKey()));
      Row<K> row = byPivot.get(rest.firstKey());
      if (row == null) {
        if (name.isEmpty()) {
          return Optional.empty();
        }
        BigInteger inverse = lead.modInverse(PRIME);
        Row<K> added = new Row<>(new TreeMap<>(), new LinkedHashMap<>());
        addMultiple(added.entries(), inverse, rest);
        addMultiple(added.combination(), inverse.negate(), combination);
        added.combination().put(name.get(), inverse);
        byPivot.put(rest.firstKey(), added);
        return Optional.empty();
      }
      addMultiple(rest, lead.negate(), row.entries());
      addMultiple(combination, lead, row.combination());
    }
    Map<K, BigFraction> weights = new LinkedHashMap<>();
    combination.forEach((key, residue) -> fraction(residue).ifPresent(w -> weights.put(key, w)));
    return Optional.of(weights).filter(found -> found.size() == combination.size());
  }

  private static <I> void addMultiple(
      Map<I, BigInteger> sum, BigInteger factor, Map<I, BigInteger> vector) {
    vector.forEach(
        (at, value) -> {
          BigInteger total =
              sum.getOrDefault(at, BigInteger.ZERO).add(factor.multiply(value)).mod(PRIME);
          sum.compute(at, (key, old) -> total.signum() == 0 ? null : total);
        });
  }

  /** Rational reconstruction, by the extended Euclidean algorithm. */
  private static Optional<BigFraction> fraction(BigInteger residue) {
    BigInteger[] older = {PRIME, BigInteger.ZERO};
    BigInteger[] newer = {residue, BigInteger.ONE};
    while (newer[0].bitLength() > FRACTION_BITS) {
      BigInteger[] division = older[0].divideAndRemainder(newer[0]);
      BigInteger[] next = {division[1], older[1].subtract(division[0].multiply(newer[1]))};
      older = newer;
      newer = next;
    }
    return newer[1].bitLength() > FRACTION_BITS
        ? Optional.empty()
        : Optional.of(new BigFraction(newer[0], newer[1]));
  }
}
